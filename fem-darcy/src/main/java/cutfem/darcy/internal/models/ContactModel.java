package cutfem.darcy.internal.models;

import cutfem.api.field.ScalarField;
import cutfem.api.model.InterfaceLaw;
import cutfem.api.model.InterfaceModel;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;

/** A change of material, perhaps with a skin. */
public final class ContactModel extends Plugin<InterfaceModel> {
  private static final Option<ScalarField> RESISTANCE =
      Option.field("resistance", "eta in [p] = eta u.n")
          .in(Range.atLeast(0))
          .orElse(ScalarField.of(0));

  public ContactModel() {
    super(
        InterfaceModel.class,
        "contact",
        "A change of material: the flux is continuous",
        RESISTANCE);
  }

  @Override
  public InterfaceModel create(Options options) {
    return viscosity -> new InterfaceLaw.Contact(options.get(RESISTANCE));
  }
}
