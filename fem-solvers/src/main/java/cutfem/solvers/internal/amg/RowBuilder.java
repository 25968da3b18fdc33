package cutfem.solvers.internal.amg;

import cutfem.api.plugin.Parallel;
import cutfem.api.solver.SparseMatrix;
import java.util.Arrays;
import java.util.function.Supplier;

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
      grow(2 * (count + more));
    }
  }

  private void grow(int length) {
    columns = Arrays.copyOf(columns, length);
    values = Arrays.copyOf(values, length);
  }

  /**
   * Adds a combination of a matrix's rows. This is {@link #add}, kept in local variables for speed.
   */
  private void addRows(int[] rows, double[] factors, int first, int last, SparseMatrix matrix) {
    int[] starts = matrix.rowStarts();
    int[] from = matrix.columns();
    double[] entries = matrix.values();
    int[] marked = marks;
    for (int outer = first; outer < last; outer++) {
      int at = starts[rows[outer]];
      int stop = starts[rows[outer] + 1];
      reserve(stop - at);
      int[] found = columns;
      double[] sums = values;
      int end = count;
      for (double factor = factors[outer]; at < stop; at++) {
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
      count = end;
    }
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

  /** Clears the marks and, if asked, sorts. Zeros stay, so patterns stay symmetric. */
  private void finish(boolean sorted) {
    int[] found = columns;
    int[] marked = marks;
    for (int at = rowStart, end = count; at < end; at++) {
      marked[found[at]] = 0;
    }
    if (sorted) {
      sortByInsertion(found, values, rowStart, count);
    }
  }

  private static void sortByInsertion(int[] found, double[] sums, int start, int end) {
    for (int next = start + 1; next < end; next++) {
      int column = found[next];
      double value = sums[next];
      int at = next;
      for (; at > start && found[at - 1] > column; at--) {
        found[at] = found[at - 1];
        sums[at] = sums[at - 1];
      }
      found[at] = column;
      sums[at] = value;
    }
  }

  static SparseMatrix build(int height, int width, boolean sorted, Rows rows) {
    return build(height, width, sorted, () -> rows);
  }

  private static SparseMatrix build(
      int height, int width, boolean sorted, Supplier<Rows> perThread) {
    int[] starts = new int[height + 1];
    int size = Math.min(4096, 1 + height / 16);
    Chunk[] chunks = new Chunk[(height + size - 1) / size];
    Parallel.withWorkers(
        chunks.length,
        () -> {
          RowBuilder builder = new RowBuilder(width);
          Rows rows = perThread.get();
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

  /** Returns R A P. Only one row of R A exists at a time. */
  static SparseMatrix product(SparseMatrix r, SparseMatrix a, SparseMatrix p, int width) {
    return build(
        r.size(),
        width,
        true,
        () -> {
          RowBuilder ra = new RowBuilder(a.size());
          return (row, to) -> {
            ra.count = 0;
            ra.addRows(r.columns(), r.values(), r.rowStarts()[row], r.rowStarts()[row + 1], a);
            ra.finish(false);
            to.addRows(ra.columns, ra.values, 0, ra.count, p);
          };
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
