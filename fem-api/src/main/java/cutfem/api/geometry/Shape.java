package cutfem.api.geometry;

import cutfem.api.field.ScalarField;

/** The descriptions of an interface that the cutter understands. Later releases may add more. */
public sealed interface Shape {
  /**
   * The zero set of a function's piecewise linear interpolant.
   *
   * @param function positive on side 1, at any scale
   */
  record LevelSet(ScalarField function) implements Shape {}
}
