package cutfem.darcy.internal.paper;

import cutfem.darcy.internal.algebra.MatrixSink;

/** A block's dense matrix and its LDLᵀ. With velocities first, that needs no pivoting. */
sealed interface LocalMatrix extends MatrixSink permits DenseLdl, PreciseLdl {
  /**
   * Factorises in place. Returns whether the first so many pivots are positive, and the rest
   * negative.
   */
  boolean factorise(int positive);

  /** Replaces b by the solution. */
  void solve(double[] b);
}
