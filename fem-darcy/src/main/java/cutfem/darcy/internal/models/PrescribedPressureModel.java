package cutfem.darcy.internal.models;

import cutfem.api.field.ScalarField;
import cutfem.api.model.InterfaceLaw;
import cutfem.api.model.InterfaceModel;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;

/** The paper's interface: a fracture whose pressure is given. */
public final class PrescribedPressureModel extends Plugin<InterfaceModel> {
  static final Option<Double> XI =
      Option.number("xi", "the closure parameter in {p} = p^ + xi eta [u.n]")
          .in(Range.above(0).atMost(0.25))
          .orElse(0.25);
  private static final Option<ScalarField> PRESSURE =
      Option.field("pressure", "the pressure p^ in the interface");
  private static final Option<ScalarField> RESISTANCE =
      Option.field("resistance", "eta in [p] = eta {u.n}").in(Range.atLeast(0));

  public PrescribedPressureModel() {
    super(
        InterfaceModel.class,
        "prescribed-pressure",
        "A fracture whose pressure is given",
        PRESSURE,
        RESISTANCE,
        XI);
  }

  @Override
  public InterfaceModel create(Options options) {
    return viscosity ->
        new InterfaceLaw.PrescribedPressure(
            options.get(PRESSURE), options.get(RESISTANCE), options.get(XI));
  }
}
