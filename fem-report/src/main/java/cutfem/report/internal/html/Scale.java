package cutfem.report.internal.html;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** A linear or logarithmic axis. */
record Scale(double min, double max, boolean logarithmic) {
  /** Covers the finite values, or on a logarithmic axis the positive ones, with a margin. */
  static Scale around(DoubleStream values, boolean logarithmic, double margin) {
    double[] usable =
        values
            .map(value -> logarithmic ? Math.log10(value) : value)
            .filter(Double::isFinite)
            .toArray();
    double low = Arrays.stream(usable).min().orElse(0);
    double high = Arrays.stream(usable).max().orElse(0);
    double pad = margin * (high - low);
    if (logarithmic) {
      pad = Math.max(pad, (0.4 - (high - low)) / 2);
      return new Scale(Math.pow(10, low - pad), Math.pow(10, high + pad), true);
    }
    return between(low - pad, high + pad);
  }

  /** Returns a linear axis, widened if its ends differ only by round-off. */
  static Scale between(double low, double high) {
    double size = Math.max(Math.abs(low), Math.abs(high));
    double pad = high - low > 1e-9 * size ? 0 : size > 0 ? size / 100 : 1;
    return new Scale(low - pad, high + pad, false);
  }

  /**
   * Returns an axis from zero, or a logarithmic one of up to five decades if the values differ
   * widely.
   */
  static Scale ofMagnitudes(double low, double top) {
    return top > 30 * low ? new Scale(Math.max(low, 1e-5 * top), top, true) : between(0, top);
  }

  /** Returns 0 at the lower end and 1 at the upper. */
  double share(double value) {
    return shares().applyAsDouble(value);
  }

  DoubleUnaryOperator shares() {
    double span = logarithmic ? Math.log(max / min) : max - min;
    return value -> (logarithmic ? Math.log(value / min) : value - min) / span;
  }

  /** Returns at most about this many round values. */
  List<Double> ticks(int most) {
    List<Double> ticks = new ArrayList<>();
    if (logarithmic) {
      double decades = Math.log10(max / min);
      int step = (int) Math.ceil(decades / most);
      for (int power = step * (int) Math.floor(Math.log10(min) / step);
          power <= Math.log10(max) + 1e-9;
          power += step) {
        for (int digit :
            decades < 0.7
                ? new int[] {10, 15, 20, 30, 40, 60, 80}
                : decades < 2.2 ? new int[] {10, 20, 50} : new int[] {10}) {
          ticks.add(digit * Math.pow(10, power - 1));
        }
      }
    } else {
      double power = Math.pow(10, Math.floor(Math.log10((max - min) / most)));
      double step =
          power
              * DoubleStream.of(1, 2, 5, 10)
                  .filter(digit -> digit * power * most >= (max - min) * (1 - 1e-9))
                  .findFirst()
                  .orElse(10);
      for (int i = 0; i <= most + 1; i++) {
        ticks.add((Math.floor(min / step) + i) * step);
      }
    }
    ticks.removeIf(tick -> !(Math.abs(share(tick) - 0.5) <= 0.5 + 1e-9));
    return ticks;
  }

  /** Writes 1e-8 as 10⁻⁸ and 2e6 as 2×10⁶. */
  String label(double tick) {
    BigDecimal value = new BigDecimal(tick, new MathContext(10)).stripTrailingZeros();
    int power = value.precision() - value.scale() - 1;
    boolean wide = logarithmic && max > 150 * min;
    if (tick == 0 || (power >= -3 && (power <= 4 || value.precision() > 3) && !wide)) {
      return value.toPlainString().replace('-', '−');
    }
    String mantissa =
        value.movePointLeft(power).stripTrailingZeros().toPlainString().replace('-', '−');
    return (mantissa.equals("1") ? "" : mantissa + "×") + "10" + superscript(power);
  }

  static String superscript(int power) {
    StringBuilder digits = new StringBuilder();
    Integer.toString(power)
        .chars()
        .forEach(c -> digits.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
    return digits.toString();
  }
}
