package cutfem.darcy.internal.paper;

import cutfem.darcy.internal.algebra.PreciseVector;
import java.util.Arrays;

/** LDLᵀ in twice the working precision, for macro-elements of higher degree. */
final class PreciseLdl implements LocalMatrix {
  /** Row i holds L's entries before the diagonal, then D. */
  private final PreciseVector[] rows;

  PreciseLdl(int size) {
    PreciseVector[] lower = new PreciseVector[size];
    Arrays.setAll(lower, i -> new PreciseVector(new double[i + 1]));
    rows = lower;
  }

  @Override
  public void add(int row, int column, double value) {
    if (column <= row) {
      rows[row].add(column, value, 0);
    }
  }

  @Override
  public boolean factorise(int positive) {
    boolean signsRight = true;
    for (int i = 0; i < rows.length; i++) {
      PreciseVector row = rows[i];
      forward(row, i);
      for (int j = 0; j < i; j++) {
        double high = row.high(j);
        double low = row.low(j);
        row.divide(j, rows[j], j);
        row.addProduct(i, -high, -low, row.high(j), row.low(j));
      }
      signsRight &= i < positive ? row.high(i) > 0 : row.high(i) < 0;
    }
    return signsRight;
  }

  private void forward(PreciseVector x, int length) {
    for (int i = 1; i < length; i++) {
      for (int j = 0; j < i; j++) {
        if (rows[i].high(j) != 0) {
          x.subtractProduct(i, rows[i], j, x, j);
        }
      }
    }
  }

  @Override
  public void solve(double[] b) {
    PreciseVector x = new PreciseVector(b);
    forward(x, rows.length);
    for (int i = 0; i < rows.length; i++) {
      x.divide(i, rows[i], i);
    }
    for (int i = rows.length - 1; i > 0; i--) {
      for (int j = 0; j < i; j++) {
        x.subtractProduct(j, rows[i], j, x, i);
      }
    }
  }
}
