package cutfem.solvers.internal.direct;

import cutfem.api.plugin.Parallel;

/** The factorisation's inner loops, in the shapes that the JIT vectorises. */
final class DenseKernels {
  /** This many rows of a panel stay in the cache while all the target columns pass. */
  private static final int ROWS = 1024;

  private static final int COLUMNS = 64;
  private static final int PARALLEL_SIZE = 384;

  private DenseKernels() {}

  /** Subtracts L (L D)ᵀ, of {@code count} pivots, from the first {@code size} columns. */
  static void update(double[][] columns, int size, double[][] l, double[][] ld, int count) {
    if (size < PARALLEL_SIZE) {
      update(columns, 0, size, l, ld, count);
    } else if (count > 0) {
      Parallel.ranges(
          size, COLUMNS, (from, to) -> update(columns, size - to, size - from, l, ld, count));
    }
  }

  private static void update(
      double[][] columns, int from, int to, double[][] l, double[][] ld, int count) {
    for (int top = 0; top < to; top += ROWS) {
      for (int j = Math.max(from, top); j < to; j++) {
        subtractProducts(columns[j], j, top, Math.min(top + ROWS, j + 1), l, ld, count);
      }
    }
  }

  /** Does column[i] -= Σ_p l[p][i] ld[p][j] on the given rows. */
  static void subtractProducts(
      double[] column, int j, int from, int to, double[][] l, double[][] ld, int count) {
    int p = 0;
    for (; p + 4 <= count; p += 4) {
      addFour(
          column,
          from,
          to,
          l[p],
          -ld[p][j],
          l[p + 1],
          -ld[p + 1][j],
          l[p + 2],
          -ld[p + 2][j],
          l[p + 3],
          -ld[p + 3][j]);
    }
    for (; p < count; p++) {
      subtract(ld[p][j], l[p], column, from, to);
    }
  }

  private static void addFour(
      double[] y,
      int from,
      int to,
      double[] x0,
      double a0,
      double[] x1,
      double a1,
      double[] x2,
      double a2,
      double[] x3,
      double a3) {
    for (int i = from; i < to; i++) {
      y[i] =
          Math.fma(a3, x3[i], Math.fma(a2, x2[i], Math.fma(a1, x1[i], Math.fma(a0, x0[i], y[i]))));
    }
  }

  static void subtract(double factor, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] -= factor * x[i];
    }
  }

  static void scale(double factor, double[] x, double[] y, int length) {
    for (int i = 0; i < length; i++) {
      y[i] = factor * x[i];
    }
  }

  /** Four sums, so that no addition waits for the one before. */
  static double dot(double[] x, double[] y, int length) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < length; i++) {
      a += x[i] * y[i];
    }
    return (a + b) + (c + d);
  }
}
