package cutfem.cut.internal.util;

import java.util.Arrays;

/** A growing list of reals, without boxes. */
public final class DoubleList {
  private double[] values;
  private int size;

  public DoubleList(int capacity) {
    values = new double[Math.max(1, capacity)];
  }

  public int size() {
    return size;
  }

  public double get(int index) {
    return values[index];
  }

  public void set(int index, double value) {
    values[index] = value;
  }

  public void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2 + 4);
    }
    values[size++] = value;
  }

  public double[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
