package cutfem.darcy.internal.algebra;

/**
 * A small positive definite matrix, and then its L D Lᵀ. A pivot that cancellation has left without
 * digits is raised to the round-off of its row, which for a resistance matrix adds a resistance of
 * that size.
 */
public final class Cholesky {
  private static final double ROUND_OFF = 1e-15;

  private final int size;

  /** Row after row: the entries before the diagonal, then the diagonal. */
  private final double[] packed;

  public Cholesky(int size) {
    this(size, new double[start(size)]);
  }

  /** Takes over the lower triangle, row after row. */
  public Cholesky(int size, double[] packed) {
    this.size = size;
    this.packed = packed;
  }

  /** Returns the matrix of the products of two tables' rows, which must be symmetric. */
  public static Cholesky ofProducts(double[][] a, double[][] b) {
    Cholesky products = new Cholesky(a.length);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j <= i; j++) {
        products.add(i, j, dot(a[i], 0, b[j], 0, 0, a[i].length));
      }
    }
    return products;
  }

  private static int start(int row) {
    return (row * (row + 1)) >> 1;
  }

  public int size() {
    return size;
  }

  /** Adds to an entry on or below the diagonal. */
  public void add(int row, int column, double value) {
    packed[start(row) + column] += value;
  }

  /**
   * Adds Mᵀ A M, for a factorised A without its first unknowns, as a sum of squares.
   *
   * @param map some columns of M, one after the other, which it overwrites with those of Lᵀ M
   * @param columns which those are, ascending; the others are zero
   */
  public void addCongruent(Cholesky other, int first, double[] map, int[] columns, int count) {
    int height = other.size - first;
    double[] factors = other.packed;
    double[] scaled = new double[height];
    for (int c = 0, own = 0; c < count; c++, own += height) {
      for (int i = 1; i < height; i++) {
        double entry = map[own + i];
        for (int k = 0, row = start(first + i) + first; k < i && entry != 0; k++) {
          map[own + k] += factors[row + k] * entry;
        }
      }
      int used = 0;
      for (int k = 0, diagonal = start(first) + first; k < height; diagonal += first + ++k + 1) {
        scaled[k] = factors[diagonal] * map[own + k];
        used = scaled[k] == 0 ? used : k + 1;
      }
      for (int j = 0, row = start(columns[c]); j <= c; j++) {
        packed[row + columns[j]] += dot(scaled, 0, map, j * height, 0, used);
      }
    }
  }

  /** Zeros at the start of a row stay zero, and cost nothing. */
  public Cholesky factorise() {
    double[] a = packed;
    int[] firsts = new int[size];
    for (int i = 0, row = 0; i < size; row += ++i) {
      int first = 0;
      while (first < i && a[row + first] == 0) {
        first++;
      }
      firsts[i] = first;
      for (int j = first + 1, above = start(j); j < i; above += ++j) {
        a[row + j] -= dot(a, above, a, row, first > firsts[j] ? first : firsts[j], j);
      }
      double pivot = a[row + i];
      for (int j = first, diagonal = start(j) + j; j < i; diagonal += ++j + 1) {
        double entry = a[row + j] / a[diagonal];
        pivot -= entry * a[row + j];
        a[row + j] = entry;
      }
      a[row + i] =
          pivot > ROUND_OFF * a[row + i] ? pivot : ROUND_OFF * a[row + i] + Math.abs(pivot);
    }
    return this;
  }

  /** Four sums do not wait for each other. */
  private static double dot(double[] a, int offsetA, double[] b, int offsetB, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = offsetA + from;
    int j = offsetB + from;
    for (int end = offsetA + to - 3; i < end; i += 4, j += 4) {
      first += a[i] * b[j];
      second += a[i + 1] * b[j + 1];
      third += a[i + 2] * b[j + 2];
      fourth += a[i + 3] * b[j + 3];
    }
    for (; i < offsetA + to; i++, j++) {
      first += a[i] * b[j];
    }
    return first + second + third + fourth;
  }

  public double pivot(int row) {
    return packed[start(row) + row];
  }

  /** Returns an entry of L on or below the diagonal. */
  public double lower(int row, int column) {
    return row == column ? 1 : packed[start(row) + column];
  }

  /** Replaces b by L⁻¹ b. */
  public void forward(double[] b) {
    for (int i = 1; i < size; i++) {
      b[i] -= dot(packed, start(i), b, 0, 0, i);
    }
  }

  /** Solves the first rows of D Lᵀ x = w in place, where the other entries already hold x. */
  public void backward(double[] w, int rows) {
    for (int i = 0; i < rows; i++) {
      w[i] /= pivot(i);
    }
    for (int i = size - 1; i > 0; i--) {
      for (int j = Math.min(i, rows) - 1, at = start(i); j >= 0; j--) {
        w[j] -= packed[at + j] * w[i];
      }
    }
  }

  /** Returns the factors of what is left when the first unknowns are eliminated. */
  public Cholesky without(int first) {
    Cholesky rest = new Cholesky(size - first);
    for (int i = 0; i < rest.size; i++) {
      System.arraycopy(packed, start(first + i) + first, rest.packed, start(i), i + 1);
    }
    return rest;
  }
}
