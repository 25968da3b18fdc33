package cutfem.api.plugin;

import java.util.StringJoiner;

/** An interval of finite numbers that an option accepts. */
public final class Range {
  /** Every finite number. */
  public static final Range ANY = above(Double.NEGATIVE_INFINITY);

  private final double min;
  private final boolean includesMin;
  private final double max;

  private Range(double min, boolean includesMin, double max) {
    this.min = min;
    this.includesMin = includesMin;
    this.max = max;
  }

  /** Returns the numbers greater than {@code min}. */
  public static Range above(double min) {
    return new Range(min, false, Double.MAX_VALUE);
  }

  /** Returns the numbers from {@code min} on. */
  public static Range atLeast(double min) {
    return new Range(min, true, Double.MAX_VALUE);
  }

  /** Returns the numbers of this range up to and including {@code max}. */
  public Range atMost(double max) {
    return new Range(min, includesMin, max);
  }

  /** Returns the lower bound, which may be excluded or infinite. */
  public double min() {
    return min;
  }

  /** Returns the upper bound, which may be infinite. */
  public double max() {
    return max == Double.MAX_VALUE ? Double.POSITIVE_INFINITY : max;
  }

  /** Tells whether the value is finite and in the range. */
  public boolean contains(double value) {
    return (includesMin ? value >= min : value > min) && value <= max;
  }

  /** Returns the bounds in words, such as "above 0 and at most 1", or "" if there are none. */
  @Override
  public String toString() {
    StringJoiner bounds = new StringJoiner(" and ");
    if (Double.isFinite(min)) {
      bounds.add((includesMin ? "at least " : "above ") + Numbers.text(min));
    }
    if (max < Double.MAX_VALUE) {
      bounds.add("at most " + Numbers.text(max));
    }
    return bounds.toString();
  }
}
