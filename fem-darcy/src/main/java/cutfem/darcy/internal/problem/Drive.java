package cutfem.darcy.internal.problem;

import cutfem.api.field.ScalarField;

/**
 * A mean pressure that falls by 1 for each unit of length along an axis, as upscaling applies it.
 */
public record Drive(int axis, boolean periodic) {
  /** Returns the pressure -(x - start) along that axis. */
  public ScalarField pressure(double start) {
    return (x, count, values) -> {
      for (int i = 0; i < count; i++) {
        values[i] = start - x[axis][i];
      }
    };
  }
}
