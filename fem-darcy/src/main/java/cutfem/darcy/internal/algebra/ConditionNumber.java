package cutfem.darcy.internal.algebra;

import cutfem.api.math.Vectors;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SolveException;
import cutfem.api.solver.SparseMatrix;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * The ratio of a symmetric matrix's largest to its smallest eigenvalue, in magnitude.
 *
 * @param isBound whether double precision only shows that the ratio is at least the value
 */
public record ConditionNumber(double value, boolean isBound) {
  /** Beyond this, rounding the matrix's entries moves the smallest eigenvalue by a percent. */
  private static final double RESOLVED = 1e13;

  /**
   * The direct solver gives up at a residual of 1e-4, which takes at least this condition number.
   */
  private static final double REFUSED = 1e11;

  /** Lanczos' error falls at least like 1 / steps², so it is a third of this change or less. */
  private static final double SETTLED = 3e-3;

  private static final int MIN_STEPS = 16;
  private static final int MAX_STEPS = 400;

  /** Runs Lanczos' iteration on the matrix, and on its inverse by a direct solver. */
  public static ConditionNumber of(LinearSystem system, LinearSolver direct) {
    SparseMatrix matrix = system.matrix();
    double largest =
        spectralRadius(
            matrix.size(),
            x -> {
              double[] product = new double[x.length];
              matrix.multiply(x, product);
              return product;
            });
    try (LinearSolver.Inverse inverse = direct.prepare(system)) {
      double ratio = largest * spectralRadius(matrix.size(), x -> inverse.solve(x).values());
      return new ConditionNumber(Math.min(ratio, RESOLVED), ratio > RESOLVED);
    } catch (SolveException e) {
      if (!e.isSingular()) {
        throw e;
      }
      return new ConditionNumber(REFUSED, true);
    }
  }

  private static double spectralRadius(int size, UnaryOperator<double[]> operator) {
    double[] diagonal = new double[MAX_STEPS];
    double[] offDiagonal = new double[MAX_STEPS + 1];
    double[] radius = new double[MAX_STEPS];
    double[] previous = new double[size];
    double[] next = new SplittableRandom(1).doubles(size, -1, 1).toArray();
    for (int k = 0; ; k++) {
      double[] current = Vectors.times(1 / Vectors.norm(next), next);
      next = operator.apply(current);
      Vectors.add(next, -offDiagonal[k], previous);
      diagonal[k] = Vectors.dot(next, current);
      Vectors.add(next, -diagonal[k], current);
      offDiagonal[k + 1] = Vectors.norm(next);
      previous = current;
      radius[k] = tridiagonalRadius(diagonal, offDiagonal, k + 1);
      boolean settled = k >= MIN_STEPS && radius[k] - radius[k / 2] <= SETTLED * radius[k];
      if (settled || offDiagonal[k + 1] <= 1e-12 * radius[k] || k + 1 == MAX_STEPS) {
        return radius[k];
      }
    }
  }

  /** Bisects for the least r at which both r - T and r + T are positive definite. */
  private static double tridiagonalRadius(double[] diagonal, double[] offDiagonal, int size) {
    double low = 0;
    double high = Vectors.maxNorm(diagonal) + 2 * Vectors.maxNorm(offDiagonal);
    for (int step = 0; step < 40; step++) {
      double r = (low + high) / 2;
      boolean definite = true;
      for (int sign = -1; sign <= 1; sign += 2) {
        double pivot = 1;
        for (int i = 0; i < size && definite; i++) {
          pivot = r + sign * diagonal[i] - offDiagonal[i] * (offDiagonal[i] / pivot);
          definite = pivot > 0;
        }
      }
      low = definite ? low : r;
      high = definite ? r : high;
    }
    return high;
  }
}
