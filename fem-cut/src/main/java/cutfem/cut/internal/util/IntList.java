package cutfem.cut.internal.util;

import java.util.Arrays;

/** A growing list of numbers, without boxes. */
public final class IntList {
  private int[] values;
  private int size;

  public IntList() {
    this(6);
  }

  public IntList(int capacity) {
    values = new int[Math.max(1, capacity)];
  }

  public int size() {
    return size;
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  /** Returns the new entry's index. */
  public int add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2 + 4);
    }
    values[size] = value;
    return size++;
  }

  public int indexOf(int value) {
    for (int i = 0; i < size; i++) {
      if (values[i] == value) {
        return i;
      }
    }
    return -1;
  }

  /** Returns the value's index, after adding it if it is missing. */
  public int include(int value) {
    int index = indexOf(value);
    return index < 0 ? add(value) : index;
  }

  /** Removes an entry, whose place the last one takes. */
  public void remove(int index) {
    values[index] = values[--size];
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
