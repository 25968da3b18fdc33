package cutfem.darcy.internal.algebra;

import cutfem.api.internal.Vectors;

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

  private static int start(int row) {
    return row * (row + 1) >> 1;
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
   * @param map some columns of M, which it overwrites with those of Lᵀ M
   * @param columns which those are, ascending; the others are zero
   */
  public void addCongruent(Cholesky other, int first, double[][] map, int[] columns) {
    double[] a = packed;
    int count = columns.length;
    for (int k = 0; k < map.length; k++) {
      double[] mode = map[k];
      for (int i = k + 1; i < map.length; i++) {
        Vectors.add(mode, other.lower(first + i, first + k), map[i]);
      }
      double pivot = other.pivot(first + k);
      for (int i = 0; i < count; i++) {
        double scaled = pivot * mode[i];
        for (int j = 0, row = start(columns[i]); j <= i; j++) {
          a[row + columns[j]] += scaled * mode[j];
        }
      }
    }
  }

  public Cholesky factorise() {
    double[] a = packed;
    for (int i = 0, row = 0; i < size; row += ++i) {
      for (int j = 1, above = 1; j < i; above += ++j) {
        double sum = 0;
        for (int k = 0; k < j; k++) {
          sum += a[above + k] * a[row + k];
        }
        a[row + j] -= sum;
      }
      double pivot = a[row + i];
      for (int j = 0, diagonal = 0; j < i; diagonal += ++j + 1) {
        double entry = a[row + j] / a[diagonal];
        pivot -= entry * a[row + j];
        a[row + j] = entry;
      }
      a[row + i] = pivot > ROUND_OFF * a[row + i] ? pivot : ROUND_OFF * a[row + i];
    }
    return this;
  }

  private double dot(int row, double[] values, int offset) {
    double sum = 0;
    for (int j = 0, at = start(row); j < row; j++) {
      sum += packed[at + j] * values[offset + j];
    }
    return sum;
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
      b[i] -= dot(i, b, 0);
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
