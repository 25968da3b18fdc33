package cutfem.darcy.internal.algebra;

import cutfem.api.solver.SparseMatrix;
import java.util.Arrays;

/** A list of matrix entries in any order. */
public final class Triplets implements MatrixSink {
  private int[] rows = new int[64];
  private int[] columns = new int[64];
  private double[] values = new double[64];
  private int count;

  @Override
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

  /** Returns b less this matrix times x, with every entry counted in full however they cancel. */
  public double[] residual(double[] x, double[] b) {
    PreciseVector residual = new PreciseVector(b.clone());
    for (int i = 0; i < count; i++) {
      residual.addProduct(rows[i], -values[i], 0, x[columns[i]], 0);
    }
    return residual.rounded();
  }

  public void forEach(MatrixSink sink) {
    for (int i = 0; i < count; i++) {
      sink.add(rows[i], columns[i], values[i]);
    }
  }
}
