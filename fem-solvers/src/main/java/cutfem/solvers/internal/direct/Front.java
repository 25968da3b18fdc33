package cutfem.solvers.internal.direct;

import java.util.Arrays;

/**
 * A supernode's dense symmetric matrix, and its partial LDLᵀ with 1 x 1 and 2 x 2 threshold pivots.
 *
 * <p>Column j holds rows 0 to j, and elimination runs from the last column down. So every loop
 * starts at 0 in arrays with a common index, which the JIT vectorises, and neither the factor nor
 * the remaining Schur complement is ever copied.
 */
final class Front {
  /** No entry of L exceeds the inverse of this. */
  private static final double THRESHOLD = 0.01;

  private static final int PANEL = 32;

  /** Each column's place in the ordering. */
  private final int[] places;

  private final double[][] columns;

  /** Pivots stand at this index and above. */
  private int remaining;

  /** pairs[k] is set if k and k - 1 form one pivot. D⁻¹ is stored in the place of D. */
  private final boolean[] pairs;

  Front(int[] places) {
    this.places = places;
    columns = new double[places.length][];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = new double[j + 1];
    }
    remaining = places.length;
    pairs = new boolean[places.length];
  }

  int remaining() {
    return remaining;
  }

  int place(int index) {
    return places[index];
  }

  void add(int i, int j, double value) {
    columns[Math.max(i, j)][Math.min(i, j)] += value;
  }

  /** Adds a child's Schur complement, whose indices ascend here too, and frees it. */
  void absorb(Front child, int[] indexOfPlace) {
    int[] index = new int[child.remaining];
    for (int j = 0; j < index.length; j++) {
      index[j] = indexOfPlace[child.places[j]];
      double[] target = columns[index[j]];
      double[] source = child.columns[j];
      for (int i = 0; i <= j; i++) {
        target[index[i]] += source[i];
      }
    }
    Arrays.fill(child.columns, 0, index.length, null);
  }

  /** Eliminates all that is stable from index {@code first} on; the rest waits for the parent. */
  void factorise(int first, boolean definite) {
    Panel panel = new Panel();
    int before;
    do {
      before = remaining;
      int rejected = first;
      while (remaining > rejected) {
        if (!panel.eliminate(first, definite)) {
          panel.swap(rejected++, remaining - 1);
        }
        rejected = Math.min(rejected, remaining);
        if (panel.count >= PANEL) {
          panel.flush();
        }
      }
    } while (remaining > first && remaining < before);
    panel.flush();
  }

  /** Columns of L and of L D whose update of the remaining matrix is still due. */
  private final class Panel {
    private final double[][] l = new double[PANEL + 1][];
    private final double[][] ld = new double[PANEL + 1][];
    private int count;

    boolean eliminate(int first, boolean definite) {
      int k = remaining - 1;
      double[] w = updated(k);
      if ((definite && w[k] > 0) || (w[k] != 0 && Math.abs(w[k]) >= THRESHOLD * largest(w, k))) {
        DenseKernels.scale(1 / w[k], w, columns[k], k);
        columns[k][k] = 1 / w[k];
        push(w);
        return true;
      }
      int partner = k - 1;
      for (int i = first; i < k; i++) {
        partner = Math.abs(w[i]) > Math.abs(w[partner]) ? i : partner;
      }
      return partner >= first && w[partner] != 0 && eliminatePair(partner);
    }

    private boolean eliminatePair(int partner) {
      int k = remaining - 1;
      swap(partner, k - 1);
      double[] w = updated(k);
      double[] v = updated(k - 1);
      double determinant = w[k] * v[k - 1] - w[k - 1] * w[k - 1];
      double a = v[k - 1] / determinant;
      double b = -w[k - 1] / determinant;
      double c = w[k] / determinant;
      double wMax = largest(w, k - 1);
      double vMax = largest(v, k - 1);
      double growth =
          Math.max(
              Math.abs(a) * wMax + Math.abs(b) * vMax, Math.abs(b) * wMax + Math.abs(c) * vMax);
      if (!(THRESHOLD * growth <= 1)) {
        swap(partner, k - 1);
        return false;
      }
      for (int i = 0; i < k - 1; i++) {
        columns[k][i] = a * w[i] + b * v[i];
        columns[k - 1][i] = b * w[i] + c * v[i];
      }
      columns[k][k] = a;
      columns[k][k - 1] = b;
      columns[k - 1][k - 1] = c;
      pairs[k] = true;
      push(w);
      push(v);
      return true;
    }

    private void push(double[] w) {
      l[count] = columns[--remaining];
      ld[count++] = w;
    }

    private double[] updated(int j) {
      double[] column = Arrays.copyOf(columns[j], columns[j].length);
      DenseKernels.subtractProducts(column, j, 0, j + 1, l, ld, count);
      return column;
    }

    void flush() {
      DenseKernels.update(columns, remaining, l, ld, count);
      count = 0;
    }

    /** Exchanges indices a <= b everywhere. */
    void swap(int a, int b) {
      if (a == b) {
        return;
      }
      for (int i = 0; i < a; i++) {
        exchange(columns[a], i, columns[b], i);
      }
      exchange(columns[a], a, columns[b], b);
      for (int j = a + 1; j < b; j++) {
        exchange(columns[j], a, columns[b], j);
      }
      for (int j = b + 1; j < columns.length; j++) {
        exchange(columns[j], a, columns[j], b);
      }
      for (int p = 0; p < count; p++) {
        exchange(ld[p], a, ld[p], b);
      }
      int place = places[a];
      places[a] = places[b];
      places[b] = place;
    }
  }

  private static void exchange(double[] x, int i, double[] y, int j) {
    double kept = x[i];
    x[i] = y[j];
    y[j] = kept;
  }

  private static double largest(double[] column, int length) {
    double largest = 0;
    for (int i = 0; i < length; i++) {
      largest = Math.max(largest, Math.abs(column[i]));
    }
    return largest;
  }

  /** Applies this front's part of (L D)⁻¹ to x. */
  void forward(double[] x, double[] work) {
    gather(x, work);
    for (int k = places.length - 1; k >= remaining; k--) {
      double w = work[k];
      if (pairs[k]) {
        double v = work[k - 1];
        DenseKernels.subtract(w, columns[k], work, 0, k - 1);
        DenseKernels.subtract(v, columns[k - 1], work, 0, k - 1);
        work[k] = columns[k][k] * w + columns[k][k - 1] * v;
        work[k - 1] = columns[k][k - 1] * w + columns[k - 1][k - 1] * v;
      } else if (k + 1 == places.length || !pairs[k + 1]) {
        DenseKernels.subtract(w, columns[k], work, 0, k);
        work[k] = columns[k][k] * w;
      }
    }
    scatter(work, 0, x);
  }

  /** Applies this front's part of L⁻ᵀ to x. */
  void backward(double[] x, double[] work) {
    gather(x, work);
    for (int k = remaining; k < places.length; k++) {
      work[k] -= DenseKernels.dot(columns[k], work, pairs[k] ? k - 1 : k);
    }
    scatter(work, remaining, x);
  }

  private void gather(double[] x, double[] work) {
    for (int i = 0; i < places.length; i++) {
      work[i] = x[places[i]];
    }
  }

  private void scatter(double[] work, int from, double[] x) {
    for (int i = from; i < places.length; i++) {
      x[places[i]] = work[i];
    }
  }

  int size() {
    return places.length;
  }

  /** Moves each place that has a copy, which is then not 0, to that copy. */
  void redirect(int[] copyOf) {
    for (int i = 0; i < remaining; i++) {
      places[i] = copyOf[places[i]] == 0 ? places[i] : copyOf[places[i]];
    }
  }
}
