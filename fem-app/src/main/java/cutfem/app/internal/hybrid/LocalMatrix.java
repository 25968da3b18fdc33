package cutfem.app.internal.hybrid;

import cutfem.app.internal.util.MatrixSink;

/** A block's dense matrix and its LDLᵀ. With velocities first, that needs no pivoting. */
sealed interface LocalMatrix extends MatrixSink permits DenseLdl, PreciseLdl {
  /**
   * Factorises in place, expecting the first {@code positive} pivots to be so and the rest
   * negative. Returns a small number if a pivot lost most of its digits, and not a positive one if
   * it is wrong.
   */
  double factorise(int positive);

  /** Replaces b by the solution. */
  void solve(double[] b);
}
