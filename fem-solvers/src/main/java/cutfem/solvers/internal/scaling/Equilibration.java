package cutfem.solvers.internal.scaling;

import cutfem.api.plugin.Parallel;
import cutfem.api.solver.SolveException;
import cutfem.api.solver.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A symmetric scaling that does not depend on the units of the unknowns. */
public final class Equilibration {
  private Equilibration() {}

  /**
   * Returns s such that diag(s) A diag(s) has a unit diagonal where A's is positive. The other
   * rows, such as a saddle point's constraints, get 1 as their largest entry against rows already
   * scaled.
   */
  public static double[] of(SparseMatrix matrix) {
    double[] scale = new double[matrix.size()];
    Parallel.ranges(
        scale.length,
        8192,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            double diagonal = diagonal(matrix, row);
            scale[row] = diagonal > 0 ? 1 / Math.sqrt(diagonal) : 0;
          }
        });
    IntStream.Builder unscaled = IntStream.builder();
    for (int row = 0; row < scale.length; row++) {
      if (scale[row] == 0) {
        unscaled.add(row);
      }
    }
    int[] pending = unscaled.build().toArray();
    while (pending.length > 0) {
      double[] sizes =
          Arrays.stream(pending).mapToDouble(row -> size(matrix, row, scale)).toArray();
      boolean stuck = Arrays.stream(sizes).noneMatch(size -> size > 0);
      for (int i = 0; i < pending.length; i++) {
        scale[pending[i]] = stuck ? 1 : sizes[i] > 0 ? 1 / sizes[i] : 0;
      }
      pending = Arrays.stream(pending).filter(row -> scale[row] == 0).toArray();
    }
    return scale;
  }

  private static double diagonal(SparseMatrix matrix, int row) {
    for (int at = matrix.rowStarts()[row]; at < matrix.rowStarts()[row + 1]; at++) {
      if (matrix.columns()[at] == row) {
        return matrix.values()[at];
      }
    }
    return 0;
  }

  private static double size(SparseMatrix matrix, int row, double[] scale) {
    double size = Math.sqrt(Math.abs(diagonal(matrix, row)));
    for (int at = matrix.rowStarts()[row]; at < matrix.rowStarts()[row + 1]; at++) {
      size = Math.max(size, Math.abs(matrix.values()[at]) * scale[matrix.columns()[at]]);
    }
    if (!Double.isFinite(size)) {
      throw new SolveException(
          "the linear system has entries beyond the range of double precision");
    }
    return size;
  }
}
