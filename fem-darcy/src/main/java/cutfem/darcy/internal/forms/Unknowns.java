package cutfem.darcy.internal.forms;

import java.util.Arrays;

/** Numbers the interfaces' unknowns, and keeps what solvers want to know about each. */
public final class Unknowns {
  private double[] units = new double[16];
  private int[] pieces = new int[16];
  private int count;

  /** Adds an unknown that has the value {@code unit} when all pressures are 1, near a piece. */
  Combination add(double unit, int piece) {
    if (count == units.length) {
      units = Arrays.copyOf(units, 2 * count);
      pieces = Arrays.copyOf(pieces, 2 * count);
    }
    units[count] = unit;
    pieces[count] = piece;
    return Combination.unknown(count++);
  }

  public int count() {
    return count;
  }

  public double unit(int unknown) {
    return units[unknown];
  }

  public int piece(int unknown) {
    return pieces[unknown];
  }
}
