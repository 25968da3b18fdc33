package cutfem.networks.internal;

import cutfem.api.field.ScalarField;
import cutfem.api.geometry.InterfaceGeometry;
import cutfem.api.geometry.Shape;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;

/** An interface given as the zero set of a formula. */
public final class LevelSetGeometry extends Plugin<InterfaceGeometry> {
  private static final Option<ScalarField> FORMULA =
      Option.field("formula", "a function that changes sign at the interface");

  public LevelSetGeometry() {
    super(
        InterfaceGeometry.class,
        "level-set",
        "The zero set of a formula's piecewise linear interpolant",
        FORMULA);
  }

  @Override
  public InterfaceGeometry create(Options options) {
    return mesh -> new Shape.LevelSet(options.get(FORMULA));
  }
}
