package cutfem.solvers.internal.scaling;

import cutfem.api.plugin.Parallel;
import cutfem.api.solver.SolveException;
import cutfem.api.solver.SparseMatrix;
import java.util.Locale;

/**
 * How well x solves A x = b, in the equilibrated Euclidean norm.
 *
 * @param vector b - A x
 * @param relative its norm over that of b
 * @param backward its norm over that of |A| |x| + |b|, which round-off keeps above about 1e-16
 */
public record Residual(double[] vector, double relative, double backward) {
  /** A larger relative residual is no solution, whatever round-off allows. */
  private static final double USELESS = 1e-4;

  private static final int CHUNK = 8192;

  public static Residual of(SparseMatrix matrix, double[] scale, double[] x, double[] b) {
    double[] vector = new double[b.length];
    double terms =
        Parallel.sum(b.length, CHUNK, (from, to) -> rows(matrix, scale, x, b, vector, from, to));
    double norm = norm(scale, vector);
    return norm == 0
        ? new Residual(vector, 0, 0)
        : new Residual(vector, norm / norm(scale, b), norm / Math.sqrt(terms));
  }

  private static double rows(
      SparseMatrix matrix,
      double[] scale,
      double[] x,
      double[] b,
      double[] residual,
      int from,
      int to) {
    double squares = 0;
    for (int row = from; row < to; row++) {
      double sum = b[row];
      double magnitude = Math.abs(sum);
      for (int at = matrix.rowStarts()[row]; at < matrix.rowStarts()[row + 1]; at++) {
        double term = matrix.values()[at] * x[matrix.columns()[at]];
        sum -= term;
        magnitude += Math.abs(term);
      }
      residual[row] = sum;
      squares += scale[row] * magnitude * scale[row] * magnitude;
    }
    return squares;
  }

  /** Returns the norm of diag(scale) v. */
  public static double norm(double[] scale, double[] v) {
    return Math.sqrt(
        Parallel.sum(
            v.length,
            CHUNK,
            (from, to) -> {
              double squares = 0;
              for (int i = from; i < to; i++) {
                squares += scale[i] * v[i] * scale[i] * v[i];
              }
              return squares;
            }));
  }

  public void refuseIfUseless() {
    if (!(relative < USELESS)) {
      throw SolveException.singular(
          String.format(Locale.ROOT, "its relative residual stays at %.1e", relative));
    }
  }
}
