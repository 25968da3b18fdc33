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
    this.size = size;
    packed = new double[start(size)];
  }

  private static int start(int row) {
    return row * (row + 1) / 2;
  }

  public int size() {
    return size;
  }

  /** Adds to an entry on or below the diagonal. */
  public void add(int row, int column, double value) {
    packed[start(row) + column] += value;
  }

  /** Adds factor · v vᵀ, where v has the given values in some ascending rows. */
  public void addSquare(double factor, int[] rows, double[] values) {
    for (int i = 0; i < rows.length; i++) {
      double scaled = factor * values[i];
      for (int j = 0, at = start(rows[i]); j <= i && scaled != 0; j++) {
        packed[at + rows[j]] += scaled * values[j];
      }
    }
  }

  public Cholesky factorise() {
    for (int i = 0; i < size; i++) {
      int row = start(i);
      for (int j = 1; j < i; j++) {
        packed[row + j] -= dot(j, packed, row);
      }
      double pivot = packed[row + i];
      for (int j = 0; j < i; j++) {
        double entry = packed[row + j] / pivot(j);
        pivot -= entry * packed[row + j];
        packed[row + j] = entry;
      }
      packed[row + i] = Math.max(pivot, ROUND_OFF * packed[row + i]);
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
