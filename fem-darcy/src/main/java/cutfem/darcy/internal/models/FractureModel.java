package cutfem.darcy.internal.models;

import cutfem.api.field.ScalarField;
import cutfem.api.model.InterfaceLaw;
import cutfem.api.model.InterfaceModel;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;

/**
 * A thin layer with its own pressure and flux. It is a conduit or a barrier as its permeability
 * says.
 */
public final class FractureModel extends Plugin<InterfaceModel> {
  private static final Option<ScalarField> APERTURE =
      Option.field("aperture", "the fracture's width").in(Range.above(0));
  private static final Option<ScalarField> PERMEABILITY =
      Option.field("permeability", "along the fracture").in(Range.above(0));
  private static final Option<ScalarField> NORMAL_PERMEABILITY =
      Option.field("normal_permeability", "across it, if that differs")
          .in(Range.above(0))
          .optional();
  private static final Option<ScalarField> SOURCE =
      Option.field("source", "inflow per unit length or area").orElse(ScalarField.of(0));

  private static final Option<ScalarField> STORAGE =
      Option.field("storage", "per unit of its volume, with time")
          .in(Range.atLeast(0))
          .orElse(ScalarField.of(0));
  private static final Option<ScalarField> POROSITY =
      Option.field("porosity", "the share of it that holds fluid, for a tracer")
          .in(Range.above(0).atMost(1))
          .orElse(ScalarField.of(1));

  public FractureModel() {
    super(
        InterfaceModel.class,
        "fracture",
        "A conduit or barrier whose pressure and flux are solved for",
        APERTURE,
        PERMEABILITY,
        NORMAL_PERMEABILITY,
        SOURCE,
        PrescribedPressureModel.XI,
        STORAGE,
        POROSITY);
  }

  @Override
  public InterfaceModel create(Options options) {
    return viscosity ->
        new InterfaceLaw.Fracture(
            options.get(APERTURE),
            options.get(PERMEABILITY).over(ScalarField.of(viscosity)),
            options
                .find(NORMAL_PERMEABILITY)
                .orElse(options.get(PERMEABILITY))
                .over(ScalarField.of(viscosity)),
            options.get(SOURCE),
            options.get(PrescribedPressureModel.XI),
            options.get(STORAGE),
            options.get(POROSITY));
  }
}
