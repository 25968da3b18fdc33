package cutfem.solvers.internal.amg;

import cutfem.api.plugin.Parallel;
import cutfem.api.solver.SparseMatrix;

/**
 * Gauss-Seidel within fixed chunks of rows and Jacobi between them. The chunks depend only on the
 * matrix, so any number of threads gives the same result.
 */
final class Smoother {
  private static final int MOST_CHUNKS = 16;
  private static final int SMALLEST_CHUNK = 8192;

  private final int[] starts;
  private final int[] columns;
  private final double[] values;
  private final int chunk;

  /**
   * In each row: its first entry within the chunk, its diagonal, and its first beyond the chunk.
   */
  private final int[] marks;

  /**
   * The inverse of the diagonal, enlarged where a row couples so much to other chunks that it must.
   */
  private final double[] inverse;

  Smoother(SparseMatrix matrix, double[] scale) {
    starts = matrix.rowStarts();
    columns = matrix.columns();
    values = matrix.values();
    int chunks =
        Math.min(MOST_CHUNKS, Integer.highestOneBit(Math.max(1, scale.length / SMALLEST_CHUNK)));
    chunk = (scale.length + chunks - 1) / chunks;
    marks = new int[3 * scale.length];
    inverse = new double[scale.length];
    Parallel.ranges(scale.length, chunk, (from, to) -> prepare(from, to, scale));
  }

  private void prepare(int from, int to, double[] scale) {
    for (int row = from; row < to; row++) {
      double outside = 0;
      int low = starts[row];
      int high = starts[row + 1];
      for (; columns[low] < from; low++) {
        outside += Math.abs(values[low]) * scale[columns[low]];
      }
      for (; columns[high - 1] >= to; high--) {
        outside += Math.abs(values[high - 1]) * scale[columns[high - 1]];
      }
      int diagonal = low;
      while (columns[diagonal] < row) {
        diagonal++;
      }
      marks[3 * row] = low;
      marks[3 * row + 1] = diagonal;
      marks[3 * row + 2] = high;
      inverse[row] = 1 / (values[diagonal] * Math.max(1, 0.6 * (1 + outside * scale[row])));
    }
  }

  /** Sweeps forwards from zero into x, and leaves the residual. */
  void forward(double[] b, double[] x, double[] residual) {
    Parallel.ranges(b.length, chunk, (from, to) -> forward(b, x, residual, from, to));
    Parallel.ranges(b.length, chunk, (from, to) -> finishResidual(x, residual, from, to));
  }

  private void forward(double[] b, double[] x, double[] residual, int from, int to) {
    int[] column = columns;
    double[] value = values;
    for (int row = from; row < to; row++) {
      double rest = b[row];
      for (int at = marks[3 * row], end = marks[3 * row + 1]; at < end; at++) {
        rest -= value[at] * x[column[at]];
      }
      x[row] = rest * inverse[row];
      residual[row] = rest;
    }
  }

  private void finishResidual(double[] x, double[] residual, int from, int to) {
    int[] column = columns;
    double[] value = values;
    for (int row = from; row < to; row++) {
      double rest = residual[row];
      for (int at = starts[row], end = marks[3 * row]; at < end; at++) {
        rest -= value[at] * x[column[at]];
      }
      for (int at = marks[3 * row + 1], end = starts[row + 1]; at < end; at++) {
        rest -= value[at] * x[column[at]];
      }
      residual[row] = rest;
    }
  }

  /** Sweeps backwards from {@code before} into x. */
  void backward(double[] b, double[] before, double[] x) {
    Parallel.ranges(b.length, chunk, (from, to) -> backward(b, before, x, from, to));
  }

  private void backward(double[] b, double[] before, double[] x, int from, int to) {
    int[] column = columns;
    double[] value = values;
    for (int row = to - 1; row >= from; row--) {
      double rest = b[row];
      int upper = marks[3 * row + 1] + 1;
      int beyond = marks[3 * row + 2];
      for (int at = starts[row]; at < upper; at++) {
        rest -= value[at] * before[column[at]];
      }
      for (int at = starts[row + 1] - 1; at >= upper; at--) {
        rest -= value[at] * (at < beyond ? x : before)[column[at]];
      }
      x[row] = before[row] + rest * inverse[row];
    }
  }
}
