package cutfem.app.internal.util;

import java.util.Arrays;
import cutfem.api.solver.SparseMatrix;
/** A list of matrix entries in any order. */
public final class Triplets {
  private int[] rows = new int[64];
  private int[] columns = new int[64];
  private double[] values = new double[64];
  private int count;

  public void add(int row, int column, double value) {
    if (count == rows.length) {
      rows = Arrays.copyOf(rows, count + count / 2);
      columns = Arrays.copyOf(columns, rows.length);
      values = Arrays.copyOf(values, rows.length);
    }
    rows[count] = row;
    columns[count] = column;
    values[count++] = value;
  }

  /** Adds an entry and its mirror image. */
  public void addPair(int row, int column, double value) {
    add(row, column, value);
    add(column, row, value);
  }

  public SparseMatrix toMatrix(int size) {
    int[] left = new int[size];
    for (int i = 0; i < count; i++) {
      left[rows[i]]++;
    }
    SparseRows matrix = new SparseRows(left);
    for (int i = 0; i < count; i++) {
      matrix.put(matrix.end(rows[i]) - left[rows[i]]--, columns[i], values[i]);
    }
    return matrix.compress();
  }
}
