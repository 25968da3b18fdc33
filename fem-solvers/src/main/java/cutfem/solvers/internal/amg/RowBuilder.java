package cutfem.solvers.internal.amg;

import java.util.Arrays;
import cutfem.api.plugin.Parallel;
import cutfem.api.solver.SparseMatrix;
/**
 * Builds a matrix row by row on all threads, summing repeated entries. The matrix may be
 * rectangular.
 */
final class RowBuilder {
  private static final int CHUNK = 4096;

  /** Adds the entries of one row. */
  interface Rows {
    void addRow(int row, RowBuilder to);
  }

  private record Chunk(int[] columns, double[] values) {}

  /** For each column, one more than its place in the current row, or 0. */
  private final int[] marks;

  private int[] columns = new int[1 << 14];
  private double[] values = new double[columns.length];
  private int count;

  private RowBuilder(int width) {
    marks = new int[width];
  }

  void add(int column, double value) {
    if (marks[column] == 0) {
      if (count == columns.length) {
        columns = Arrays.copyOf(columns, 2 * count);
        values = Arrays.copyOf(values, 2 * count);
      }
      columns[count] = column;
      values[count] = value;
      marks[column] = ++count;
    } else {
      values[marks[column] - 1] += value;
    }
  }

  /** Adds a multiple of another matrix's row. */
  void addRow(SparseMatrix matrix, int row, double factor) {
    int[] from = matrix.columns();
    double[] entries = matrix.values();
    for (int at = matrix.rowStarts()[row], end = matrix.rowStarts()[row + 1]; at < end; at++) {
      add(from[at], factor * entries[at]);
    }
  }

  private Chunk chunk(Rows rows, int from, int to, boolean sorted, int[] lengths) {
    count = 0;
    for (int row = from; row < to; row++) {
      int start = count;
      rows.addRow(row, this);
      finish(start, sorted);
      lengths[row + 1] = count - start;
    }
    return new Chunk(Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
  }

  private void finish(int start, boolean sorted) {
    for (int next = start; next < count; next++) {
      int column = columns[next];
      double value = values[next];
      marks[column] = 0;
      int at = next;
      for (; sorted && at > start && columns[at - 1] > column; at--) {
        columns[at] = columns[at - 1];
        values[at] = values[at - 1];
      }
      columns[at] = column;
      values[at] = value;
    }
  }

  static SparseMatrix build(int height, int width, boolean sorted, Rows rows) {
    int[] starts = new int[height + 1];
    Chunk[] chunks = new Chunk[(height + CHUNK - 1) / CHUNK];
    Parallel.withWorkers(
        chunks.length,
        () -> {
          RowBuilder builder = new RowBuilder(width);
          return i -> chunks[i] = builder.chunk(rows, i * CHUNK, Math.min(height, (i + 1) * CHUNK), sorted, starts);
        });
    for (int row = 0; row < height; row++) {
      starts[row + 1] += starts[row];
    }
    SparseMatrix matrix = new SparseMatrix(starts, new int[starts[height]], new double[starts[height]]);
    Parallel.forEach(
        chunks.length,
        i -> {
          System.arraycopy(chunks[i].columns, 0, matrix.columns(), starts[i * CHUNK], chunks[i].columns.length);
          System.arraycopy(chunks[i].values, 0, matrix.values(), starts[i * CHUNK], chunks[i].values.length);
        });
    return matrix;
  }

  static SparseMatrix product(SparseMatrix left, SparseMatrix right, int width, boolean sorted) {
    return build(
        left.size(),
        width,
        sorted,
        (row, to) -> {
          for (int at = left.rowStarts()[row]; at < left.rowStarts()[row + 1]; at++) {
            to.addRow(right, left.columns()[at], left.values()[at]);
          }
        });
  }

  static SparseMatrix transpose(SparseMatrix matrix, int width) {
    int[] starts = new int[width + 2];
    for (int column : matrix.columns()) {
      starts[column + 2]++;
    }
    for (int column = 2; column < starts.length; column++) {
      starts[column] += starts[column - 1];
    }
    int[] rows = new int[matrix.columns().length];
    double[] values = new double[rows.length];
    for (int row = 0; row < matrix.size(); row++) {
      for (int at = matrix.rowStarts()[row]; at < matrix.rowStarts()[row + 1]; at++) {
        int place = starts[matrix.columns()[at] + 1]++;
        rows[place] = row;
        values[place] = matrix.values()[at];
      }
    }
    return new SparseMatrix(Arrays.copyOf(starts, width + 1), rows, values);
  }
}
