package cutfem.api.solver;

import cutfem.api.plugin.Parallel;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A square matrix in compressed rows. A symmetric one stores both triangles, with the same pattern.
 * Nobody changes the arrays once the matrix is made.
 *
 * @param rowStarts where each row starts in the other two arrays, and where the last one ends
 * @param columns the column of each entry, ascending within a row
 * @param values the value of each entry
 */
public record SparseMatrix(int[] rowStarts, int[] columns, double[] values) {
  private static final int CHUNK = 8192;

  /** Returns the non-zero entries of a dense matrix. */
  public static SparseMatrix of(double[][] dense) {
    int[] starts = new int[dense.length + 1];
    IntStream.Builder columns = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int row = 0; row < dense.length; row++) {
      starts[row + 1] = starts[row];
      for (int column = 0; column < dense.length; column++) {
        if (dense[row][column] != 0) {
          columns.add(column);
          values.add(dense[row][column]);
          starts[row + 1]++;
        }
      }
    }
    return new SparseMatrix(starts, columns.build().toArray(), values.build().toArray());
  }

  /** Returns the number of rows. */
  public int size() {
    return rowStarts.length - 1;
  }

  /** Returns one entry. */
  public double get(int row, int column) {
    int at = Arrays.binarySearch(columns, rowStarts[row], rowStarts[row + 1], column);
    return at < 0 ? 0 : values[at];
  }

  /** Sets {@code product} to this matrix times x, on the run's threads. */
  public void multiply(double[] x, double[] product) {
    Parallel.ranges(size(), CHUNK, (from, to) -> multiply(x, product, from, to));
  }

  private void multiply(double[] x, double[] product, int from, int to) {
    int[] column = columns;
    double[] value = values;
    for (int row = from, at = rowStarts[from]; row < to; row++) {
      double sum = 0;
      for (int end = rowStarts[row + 1]; at < end; at++) {
        sum += value[at] * x[column[at]];
      }
      product[row] = sum;
    }
  }

  /** Returns b less this matrix times x. */
  public double[] residual(double[] x, double[] b) {
    double[] residual = new double[size()];
    multiply(x, residual);
    for (int i = 0; i < residual.length; i++) {
      residual[i] = b[i] - residual[i];
    }
    return residual;
  }
}
