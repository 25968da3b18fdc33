package cutfem.app.internal.hybrid;

/** LDLᵀ in working precision. */
final class DenseLdl implements LocalMatrix {
  /** Row i holds L's entries before the diagonal, then 1 / D. */
  private final double[][] rows;

  DenseLdl(int size) {
    rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = new double[i + 1];
    }
  }

  @Override
  public void add(int row, int column, double value) {
    if (column <= row) {
      rows[row][column] += value;
    }
  }

  @Override
  public boolean factorise(int positive) {
    boolean signsRight = true;
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      for (int j = 1; j < i; j++) {
        row[j] -= dot(row, rows[j], j);
      }
      double pivot = row[i];

      for (int j = 0; j < i; j++) {
        double entry = row[j] * rows[j][j];
        pivot -= entry * row[j];

        row[j] = entry;
      }
      signsRight &= i < positive ? pivot > 0 : pivot < 0;
      row[i] = 1 / pivot;
    }
    return signsRight;
  }

  @Override
  public void solve(double[] b) {
    for (int i = 1; i < rows.length; i++) {
      b[i] -= dot(rows[i], b, i);
    }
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
