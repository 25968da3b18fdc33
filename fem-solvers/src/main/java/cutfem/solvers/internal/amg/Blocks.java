package cutfem.solvers.internal.amg;

import cutfem.api.plugin.Parallel;
import cutfem.api.solver.SparseMatrix;
import cutfem.solvers.internal.scaling.Equilibration;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Small sets of tightly coupled unknowns, such as the sides of a sliver, which only move together.
 * The smoother solves for each set at once.
 *
 * @param order the unknowns, so that each block's follow one another
 * @param sizes by place in that order: the size of the block that starts there, or 0 inside a block
 */
record Blocks(int[] order, byte[] sizes) {
  private static final int CHUNK = 8192;
  static final int LARGEST = 16;

  /**
   * A pair is tight if |a_ij| exceeds this share of √(a_ii a_jj). A box mesh's own pairs reach 1/2.
   */
  static final double TIGHT = 0.51;

  static Blocks singles(int size) {
    Blocks blocks = new Blocks(new int[size], new byte[size]);
    for (int row = 0; row < size; row++) {
      blocks.order[row] = row;
    }
    Arrays.fill(blocks.sizes, (byte) 1);
    return blocks;
  }

  /** Unites the tight pairs, stiffest first. Takes the matrix's {@link Equilibration}. */
  static Blocks of(SparseMatrix matrix, double[] scale) {
    int size = scale.length;
    Blocks singles = singles(size);
    int[] pairs = tightPairs(matrix, scale);
    if (pairs.length == 0) {
      return singles;
    }
    int[] root = singles.order;
    byte[] counts = singles.sizes;
    for (int at = 0; at < pairs.length; at += 2) {
      int a = find(root, pairs[at]);
      int b = find(root, pairs[at + 1]);
      if (a != b && counts[a] + counts[b] <= LARGEST) {
        root[Math.max(a, b)] = Math.min(a, b);
        counts[Math.min(a, b)] += counts[Math.max(a, b)];
      }
    }
    Blocks blocks = new Blocks(new int[size], new byte[size]);
    int[] next = new int[size];
    for (int row = 0, placed = 0; row < size; row++) {
      if (root[row] == row) {
        blocks.sizes[placed] = counts[row];
        next[row] = placed;
        placed += counts[row];
      }
      blocks.order[next[find(root, row)]++] = row;
    }
    return blocks;
  }

  private static int find(int[] root, int row) {
    int at = row;
    while (root[at] != at) {
      at = root[at];
    }
    return at;
  }

  /** Returns the pairs' rows and columns, sorted by the binary exponent of their entries. */
  private static int[] tightPairs(SparseMatrix matrix, double[] scale) {
    int[] starts = matrix.rowStarts();
    int[] columns = matrix.columns();
    double[] values = matrix.values();
    int[] places = new int[2 * Double.MAX_EXPONENT + 4];
    IntStream.Builder tight = IntStream.builder();
    for (int row = 0; row < scale.length; row++) {
      for (int at = starts[row]; columns[at] < row; at++) {
        if (Math.abs(values[at]) * scale[row] * scale[columns[at]] > TIGHT) {
          tight.add(row).add(at);
          places[rank(values[at]) + 1] += 2;
        }
      }
    }
    for (int rank = 1; rank < places.length; rank++) {
      places[rank] += places[rank - 1];
    }
    int[] found = tight.build().toArray();
    int[] pairs = new int[found.length];
    for (int i = 0; i < pairs.length; i += 2) {
      int at = found[i + 1];
      pairs[places[rank(values[at])]++] = found[i];
      pairs[places[rank(values[at])]++] = columns[at];
    }
    return pairs;
  }

  private static int rank(double entry) {
    return Double.MAX_EXPONENT + 1 - Math.getExponent(entry);
  }

  boolean keepsOrder() {
    for (int place = 0; place < order.length; place++) {
      if (order[place] != place) {
        return false;
      }
    }
    return true;
  }

  double[] reorder(double[] vector) {
    double[] moved = new double[order.length];
    gather(vector, moved, 0, moved.length);
    return moved;
  }

  SparseMatrix reorder(SparseMatrix matrix) {
    int[] placeOf = new int[order.length];
    int[] starts = new int[order.length + 1];
    for (int place = 0; place < order.length; place++) {
      placeOf[order[place]] = place;
      starts[place + 1] =
          starts[place] + matrix.rowStarts()[order[place] + 1] - matrix.rowStarts()[order[place]];
    }
    SparseMatrix moved =
        new SparseMatrix(
            starts, new int[matrix.columns().length], new double[matrix.columns().length]);
    Parallel.ranges(order.length, CHUNK, (from, to) -> moveRows(matrix, moved, placeOf, from, to));
    return moved;
  }

  /** Sorts each row by insertion, as it is nearly sorted. */
  private void moveRows(SparseMatrix matrix, SparseMatrix moved, int[] placeOf, int from, int to) {
    int[] columns = moved.columns();
    double[] values = moved.values();
    for (int place = from; place < to; place++) {
      int start = moved.rowStarts()[place];
      for (int next = start,
              old = matrix.rowStarts()[order[place]],
              end = moved.rowStarts()[place + 1];
          next < end;
          next++, old++) {
        int column = placeOf[matrix.columns()[old]];
        int at = next;
        for (; at > start && columns[at - 1] > column; at--) {
          columns[at] = columns[at - 1];
          values[at] = values[at - 1];
        }
        columns[at] = column;
        values[at] = matrix.values()[old];
      }
    }
  }

  /** Takes a cycle for the reordered matrix, and returns one for the original. */
  Multigrid.Cycle around(Multigrid.Cycle cycle) {
    double[] in = new double[order.length];
    double[] out = new double[order.length];
    return (b, x) -> {
      Parallel.ranges(in.length, CHUNK, (from, to) -> gather(b, in, from, to));
      cycle.apply(in, out);
      Parallel.ranges(in.length, CHUNK, (from, to) -> scatter(out, x, from, to));
    };
  }

  private void gather(double[] vector, double[] moved, int from, int to) {
    for (int place = from; place < to; place++) {
      moved[place] = vector[order[place]];
    }
  }

  private void scatter(double[] moved, double[] vector, int from, int to) {
    for (int place = from; place < to; place++) {
      vector[order[place]] = moved[place];
    }
  }
}
