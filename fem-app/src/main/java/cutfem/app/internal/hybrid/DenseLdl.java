package cutfem.app.internal.hybrid;

/** LDLᵀ of a block's matrix. With velocities first, it needs no pivoting. */
final class DenseLdl {
  /** Row i holds L's entries before the diagonal, then 1 / D. */
  private final double[][] rows;

  private final double smallestPivot;

  /** Factorises in place the lower triangle, whose first {@code positive} pivots should be so. */
  DenseLdl(double[][] lower, int positive) {
    rows = lower;
    double smallest = 1;
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      for (int j = 1; j < i; j++) {
        row[j] -= dot(row, rows[j], j);
      }
      double pivot = row[i];
      double magnitude = Math.abs(pivot);
      for (int j = 0; j < i; j++) {
        double entry = row[j] * rows[j][j];
        pivot -= entry * row[j];
        magnitude += Math.abs(entry * row[j]);
        row[j] = entry;
      }
      smallest = Math.min(smallest, (i < positive ? pivot : -pivot) / magnitude);
      row[i] = 1 / pivot;
    }
    smallestPivot = smallest;
  }

  /** Returns the least ratio of a pivot to the terms that made it; not positive if one is wrong. */
  double smallestPivot() {
    return smallestPivot;
  }

  /** Replaces b by L⁻¹ b. */
  void forward(double[] b) {
    for (int i = 1; i < rows.length; i++) {
      b[i] -= dot(rows[i], b, i);
    }
  }

  /** Returns aᵀ D⁻¹ b. */
  double product(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += a[i] * b[i] * rows[i][i];
    }
    return sum;
  }

  /** Replaces b by the solution. */
  void solve(double[] b) {
    forward(b);
    for (int i = 0; i < rows.length; i++) {
      b[i] *= rows[i][i];
    }
    for (int i = rows.length - 1; i > 0; i--) {
      for (int j = 0; j < i; j++) {
        b[j] -= rows[i][j] * b[i];
      }
    }
  }

  private static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
