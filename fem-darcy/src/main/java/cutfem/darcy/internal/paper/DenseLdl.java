package cutfem.darcy.internal.paper;

/** LDLᵀ in working precision. */
final class DenseLdl implements LocalMatrix {
  private final int size;

  /** Row after row: L's entries before the diagonal, then 1 / D. */
  private final double[] packed;

  DenseLdl(int size) {
    this.size = size;
    packed = new double[start(size)];
  }

  private static int start(int row) {
    return row * (row + 1) / 2;
  }

  @Override
  public void add(int row, int column, double value) {
    if (column <= row) {
      packed[start(row) + column] += value;
    }
  }

  @Override
  public boolean factorise(int positive) {
    boolean signsRight = true;
    for (int i = 0; i < size; i++) {
      int row = start(i);
      for (int j = 1; j < i; j++) {
        packed[row + j] -= dot(j, packed, row);
      }
      double pivot = packed[row + i];
      for (int j = 0; j < i; j++) {
        double entry = packed[row + j] * packed[start(j) + j];
        pivot -= entry * packed[row + j];
        packed[row + j] = entry;
      }
      signsRight &= i < positive ? pivot > 0 : pivot < 0;
      packed[row + i] = 1 / pivot;
    }
    return signsRight;
  }

  @Override
  public void solve(double[] b) {
    for (int i = 1; i < size; i++) {
      b[i] -= dot(i, b, 0);
    }
    for (int i = 0; i < size; i++) {
      b[i] *= packed[start(i) + i];
    }
    for (int i = size - 1; i > 0; i--) {
      int row = start(i);
      for (int j = 0; j < i; j++) {
        b[j] -= packed[row + j] * b[i];
      }
    }
  }

  /** Multiplies a row of L, without its diagonal, with the values from an offset on. */
  private double dot(int row, double[] values, int offset) {
    int start = start(row);
    double sum = 0;
    for (int j = 0; j < row; j++) {
      sum += packed[start + j] * values[offset + j];
    }
    return sum;
  }
}
