package cutfem.solvers.internal.amg;

import cutfem.api.plugin.Parallel;
import cutfem.api.solver.SparseMatrix;

/**
 * Block Gauss-Seidel within fixed chunks of rows and Jacobi between them. The chunks depend only on
 * the matrix, so any number of threads gives the same result.
 */
final class Smoother {
  private static final int MOST_CHUNKS = 16;
  private static final int SMALLEST_CHUNK = 4096;

  /** A pivot below this share of its diagonal is round-off. */
  private static final double LEAST_PIVOT = 1e-15;

  private final int[] starts;
  private final int[] columns;
  private final double[] values;
  private final byte[] sizes;

  /** The first row of each chunk, and the end of the last. */
  private final int[] bounds;

  /** In each row, its first entry within the chunk, within its block, and beyond the chunk. */
  private final int[] marks;

  /** By chunk, the rows of its blocks' L D Lᵀ, each ending in 1/d. */
  private final double[][] factors;

  /** Takes {@link Blocks#sizes}, and the matrix in that order. */
  Smoother(SparseMatrix matrix, double[] scale, byte[] sizes) {
    starts = matrix.rowStarts();
    columns = matrix.columns();
    values = matrix.values();
    this.sizes = sizes;
    int chunks =
        Math.min(MOST_CHUNKS, Integer.highestOneBit(Math.max(1, scale.length / SMALLEST_CHUNK)));
    bounds = new int[chunks + 1];
    for (int chunk = 1; chunk <= chunks; chunk++) {
      bounds[chunk] = (int) ((long) chunk * scale.length / chunks);
      while (chunk < chunks && sizes[bounds[chunk]] == 0) {
        bounds[chunk]++;
      }
    }
    marks = new int[3 * scale.length];
    factors = new double[chunks][];
    Parallel.forEach(
        chunks, chunk -> factors[chunk] = factorise(bounds[chunk], bounds[chunk + 1], scale));
  }

  private double[] factorise(int from, int to, double[] scale) {
    int length = 0;
    for (int row = from; row < to; row++) {
      length += sizes[row] * (sizes[row] + 1) / 2;
    }
    double[] factor = new double[length];
    for (int row = from, first = from, block = 0, place = 0; row < to; row++) {
      if (sizes[row] > 0) {
        first = row;
        block = place;
      }
      double outside = mark(row, first, from, to, scale);
      for (int at = marks[3 * row + 1]; at < starts[row + 1] && columns[at] <= row; at++) {
        factor[place + columns[at] - first] = values[at];
      }
      int i = row - first;
      // The sweep converges only if the diagonal outweighs half of what couples to other chunks.
      factor[place + i] *= sizes[first] == 1 ? Math.max(1, 0.6 * (1 + outside)) : 1 + 0.6 * outside;
      eliminate(factor, block, place, i);
      place += i + 1;
    }
    return factor;
  }

  /** Sets a row's marks, and returns the sum of its equilibrated entries in other chunks. */
  private double mark(int row, int first, int from, int to, double[] scale) {
    double outside = 0;
    int low = starts[row];
    int high = starts[row + 1];
    for (; columns[low] < from; low++) {
      outside += Math.abs(values[low]) * scale[columns[low]];
    }
    for (; columns[high - 1] >= to; high--) {
      outside += Math.abs(values[high - 1]) * scale[columns[high - 1]];
    }
    marks[3 * row] = low;
    while (columns[low] < first) {
      low++;
    }
    marks[3 * row + 1] = low;
    marks[3 * row + 2] = high;
    return outside * scale[row];
  }

  /** Turns row i of a block, which starts at {@code place}, into its row of the factors. */
  private static void eliminate(double[] factor, int block, int place, int i) {
    for (int j = 0, above = block; j < i; above += ++j) {
      for (int k = 0; k < j; k++) {
        factor[place + j] -= factor[place + k] * factor[above + k];
      }
    }
    double pivot = factor[place + i];
    for (int j = 0, above = block; j < i; above += ++j) {
      pivot -= factor[place + j] * factor[place + j] * factor[above + j];
      factor[place + j] *= factor[above + j];
    }
    factor[place + i] = 1 / Math.max(pivot, LEAST_PIVOT * factor[place + i]);
  }

  /** Solves a block in place. */
  private static void solve(double[] factor, int block, int size, double[] x, int first) {
    int place = block;
    for (int i = 0; i < size; place += ++i) {
      double rest = x[first + i];
      for (int j = 0; j < i; j++) {
        rest -= factor[place + j] * x[first + j];
      }
      x[first + i] = rest;
    }
    for (int i = size - 1; i >= 0; i--) {
      int diagonal = block + i * (i + 3) / 2;
      double rest = x[first + i] * factor[diagonal];
      for (int j = i + 1, below = diagonal + j; j < size; below += ++j) {
        rest -= factor[below] * x[first + j];
      }
      x[first + i] = rest;
    }
  }

  /** Sweeps forwards from zero into x, and leaves the residual. */
  void forward(double[] b, double[] x, double[] residual) {
    Parallel.forEach(factors.length, chunk -> forward(b, x, residual, chunk));
    Parallel.forEach(
        factors.length, chunk -> finishResidual(x, residual, bounds[chunk], bounds[chunk + 1]));
  }

  private void forward(double[] b, double[] x, double[] residual, int chunk) {
    int[] column = columns;
    double[] value = values;
    double[] factor = factors[chunk];
    int[] mark = marks;
    for (int row = bounds[chunk], to = bounds[chunk + 1], first = row, place = 0; row < to; row++) {
      double rest = b[row];
      for (int at = mark[3 * row], end = mark[3 * row + 1]; at < end; at++) {
        rest -= value[at] * x[column[at]];
      }
      residual[row] = rest;
      if (sizes[row] == 1) {
        x[first++] = rest * factor[place++];
      } else {
        x[row] = rest;
        int size = sizes[first];
        if (row == first + size - 1) {
          solve(factor, place, size, x, first);
          place += size * (size + 1) / 2;
          first += size;
        }
      }
    }
  }

  private void finishResidual(double[] x, double[] residual, int from, int to) {
    int[] column = columns;
    double[] value = values;
    int[] start = starts;
    int[] mark = marks;
    for (int row = from; row < to; row++) {
      double rest = residual[row];
      for (int at = start[row], end = mark[3 * row]; at < end; at++) {
        rest -= value[at] * x[column[at]];
      }
      for (int at = mark[3 * row + 1], end = start[row + 1]; at < end; at++) {
        rest -= value[at] * x[column[at]];
      }
      residual[row] = rest;
    }
  }

  /** Sweeps backwards in x. Each chunk reads the others in {@code before}, a copy of x. */
  void backward(double[] b, double[] before, double[] x) {
    Parallel.forEach(factors.length, chunk -> backward(b, before, x, chunk));
  }

  private void backward(double[] b, double[] before, double[] x, int chunk) {
    int[] start = starts;
    int[] mark = marks;
    int[] column = columns;
    double[] value = values;
    double[] factor = factors[chunk];
    double[] block = new double[Blocks.LARGEST];
    for (int row = bounds[chunk + 1] - 1,
            from = bounds[chunk],
            place = factor.length,
            free = block.length;
        row >= from;
        row--) {
      double rest = b[row];
      int at = start[row];
      for (int end = mark[3 * row]; at < end; at++) {
        rest -= value[at] * before[column[at]];
      }
      for (int end = mark[3 * row + 2]; at < end; at++) {
        rest -= value[at] * x[column[at]];
      }
      for (int end = start[row + 1]; at < end; at++) {
        rest -= value[at] * before[column[at]];
      }
      int size = sizes[row];
      if (size == 1) {
        x[row] += rest * factor[--place];
        continue;
      }
      block[--free] = rest;
      if (size > 1) {
        place -= size * (size + 1) / 2;
        solve(factor, place, size, block, free);
        for (int i = 0; i < size; i++) {
          x[row + i] += block[free++];
        }
      }
    }
  }
}
