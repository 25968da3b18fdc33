package cutfem.solvers.internal.amg;

import cutfem.api.plugin.Parallel;
import cutfem.api.solver.SparseMatrix;
import java.util.Arrays;

/**
 * Builds a matrix row by row on all threads, summing repeated entries. The matrix may be
 * rectangular.
 */
final class RowBuilder {

  /** Adds the entries of one row. */
  interface Rows {
    void addRow(int row, RowBuilder to);
  }

  private record Chunk(int[] columns, double[] values) {}

  /** For each column, one more than its place in the current row, or 0. */
  private final int[] marks;

  private int[] columns = new int[1 << 14];
  private double[] values = new double[columns.length];
  private int rowStart;
  private int count;

  private RowBuilder(int width) {
    marks = new int[width];
  }

  void add(int column, double value) {
    if (marks[column] == 0) {
      reserve(1);
      columns[count] = column;
      values[count] = value;
      marks[column] = ++count;
    } else {
      values[marks[column] - 1] += value;
    }
  }

  private void reserve(int more) {
    if (count + more > columns.length) {
      columns = Arrays.copyOf(columns, 2 * (count + more));
      values = Arrays.copyOf(values, columns.length);
    }
  }

  /** Adds a row of left times right. This is {@link #add}, kept in local variables for speed. */
  private void addProduct(SparseMatrix left, int row, SparseMatrix right) {
    reserve(marks.length);
    int[] starts = right.rowStarts();
    int[] from = right.columns();
    double[] entries = right.values();
    int[] marked = marks;
    int[] found = columns;
    double[] sums = values;
    int end = count;
    for (int outer = left.rowStarts()[row], last = left.rowStarts()[row + 1];
        outer < last;
        outer++) {
      int middle = left.columns()[outer];
      double factor = left.values()[outer];
      for (int at = starts[middle], stop = starts[middle + 1]; at < stop; at++) {
        int column = from[at];
        int mark = marked[column];
        if (mark == 0) {
          found[end] = column;
          sums[end] = factor * entries[at];
          marked[column] = ++end;
        } else {
          sums[mark - 1] += factor * entries[at];
        }
      }
    }
    count = end;
  }

  /** Ends a row by moving its entries that are below a share of its largest onto that one. */
  void lumpSmallEntries(double share) {
    int largest = rowStart;
    for (int at = rowStart; at < count; at++) {
      largest = Math.abs(values[at]) > Math.abs(values[largest]) ? at : largest;
    }
    double floor = share * Math.abs(values[largest]);
    for (int at = count - 1; at >= rowStart; at--) {
      if (at != largest && Math.abs(values[at]) < floor) {
        values[largest] += values[at];
        marks[columns[at]] = 0;
        largest = largest == --count ? at : largest;
        columns[at] = columns[count];
        values[at] = values[count];
      }
    }
  }

  private Chunk chunk(Rows rows, int from, int to, boolean sorted, int[] lengths) {
    count = 0;
    for (int row = from; row < to; row++) {
      rowStart = count;
      rows.addRow(row, this);
      finish(sorted);
      lengths[row + 1] = count - rowStart;
    }
    return new Chunk(Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
  }

  /** Clears the marks and, if asked, sorts by insertion. Zeros stay, so patterns stay symmetric. */
  private void finish(boolean sorted) {
    int[] found = columns;
    double[] sums = values;
    int start = rowStart;
    for (int next = start; next < count; next++) {
      int column = found[next];
      double value = sums[next];
      marks[column] = 0;
      int at = next;
      for (; sorted && at > start && found[at - 1] > column; at--) {
        found[at] = found[at - 1];
        sums[at] = sums[at - 1];
      }
      found[at] = column;
      sums[at] = value;
    }
  }

  static SparseMatrix build(int height, int width, boolean sorted, Rows rows) {
    int[] starts = new int[height + 1];
    int size = Math.min(4096, 1 + height / 16);
    Chunk[] chunks = new Chunk[(height + size - 1) / size];
    Parallel.withWorkers(
        chunks.length,
        () -> {
          RowBuilder builder = new RowBuilder(width);
          return i ->
              chunks[i] =
                  builder.chunk(rows, i * size, Math.min(height, (i + 1) * size), sorted, starts);
        });
    for (int row = 0; row < height; row++) {
      starts[row + 1] += starts[row];
    }
    SparseMatrix matrix =
        new SparseMatrix(starts, new int[starts[height]], new double[starts[height]]);
    Parallel.forEach(
        chunks.length,
        i -> {
          System.arraycopy(
              chunks[i].columns, 0, matrix.columns(), starts[i * size], chunks[i].columns.length);
          System.arraycopy(
              chunks[i].values, 0, matrix.values(), starts[i * size], chunks[i].values.length);
        });
    return matrix;
  }

  static SparseMatrix product(SparseMatrix left, SparseMatrix right, int width, boolean sorted) {
    return build(left.size(), width, sorted, (row, to) -> to.addProduct(left, row, right));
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
