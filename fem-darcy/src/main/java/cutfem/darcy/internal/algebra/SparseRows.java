package cutfem.darcy.internal.algebra;

import cutfem.api.plugin.Parallel;
import cutfem.api.solver.SolveException;
import cutfem.api.solver.SparseMatrix;

/**
 * A sparse matrix under assembly. Room is reserved for every contribution first; then threads may
 * fill separate places at once. Repeated entries add up and zeros are dropped.
 */
public final class SparseRows {
  private static final int CHUNK = 4096;

  private final int[] starts;
  private final int[] columns;
  private final double[] values;

  /** Takes the number of contributions to each row. */
  public SparseRows(int[] capacities) {
    starts = new int[capacities.length + 1];
    for (int row = 0; row < capacities.length; row++) {
      starts[row + 1] = starts[row] + capacities[row];
      if (starts[row + 1] < 0) {
        throw new SolveException(
            "the linear system has over 2^31 entries, which is more than an array can hold");
      }
    }
    columns = new int[starts[capacities.length]];
    values = new double[columns.length];
  }

  public int start(int row) {
    return starts[row];
  }

  public int end(int row) {
    return starts[row + 1];
  }

  public void put(int at, int column, double value) {
    columns[at] = column;
    values[at] = value;
  }

  public SparseMatrix compress() {
    int size = starts.length - 1;
    int[] kept = new int[size + 1];
    Parallel.ranges(
        size,
        CHUNK,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            kept[row + 1] = merge(starts[row], starts[row + 1]);
          }
        });
    for (int row = 0; row < size; row++) {
      kept[row + 1] += kept[row];
    }
    SparseMatrix matrix = new SparseMatrix(kept, new int[kept[size]], new double[kept[size]]);
    Parallel.ranges(size, CHUNK, (from, to) -> copy(from, to, matrix));
    return matrix;
  }

  private void copy(int from, int to, SparseMatrix matrix) {
    int[] kept = matrix.rowStarts();
    for (int row = from; row < to; row++) {
      for (int at = kept[row], source = starts[row]; at < kept[row + 1]; at++, source++) {
        matrix.columns()[at] = columns[source];
        matrix.values()[at] = values[source];
      }
    }
  }

  /** Sorts by insertion, since rows are short and nearly sorted. Returns the entries left. */
  private int merge(int from, int to) {
    int end = from;
    for (int next = from; next < to; next++) {
      int column = columns[next];
      double value = values[next];
      if (value == 0) {
        continue;
      }
      int at = end;
      while (at > from && columns[at - 1] > column) {
        at--;
      }
      if (at > from && columns[at - 1] == column) {
        values[at - 1] += value;
        continue;
      }
      for (int moved = end++; moved > at; moved--) {
        put(moved, columns[moved - 1], values[moved - 1]);
      }
      put(at, column, value);
    }
    return end - from;
  }
}
