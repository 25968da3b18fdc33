package cutfem.darcy.internal.composite;

import cutfem.darcy.internal.algebra.Cholesky;

/**
 * What is left of a {@link LocalProblem} once its inner unknowns are eliminated.
 *
 * @param outlet the side that takes what the others leave
 */
record Reduced(Cholesky resistance, double[] work, int outlet) {}
