package cutfem.api.plugin;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Numbers as they stand in messages. */
public final class Numbers {
  private Numbers() {}

  /** Returns up to ten significant digits, without trailing zeros, in any locale. */
  public static String text(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(10)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e10);
    int power = rounded.precision() - rounded.scale() - 1;
    return plain
        ? rounded.toPlainString()
        : rounded.movePointLeft(power).stripTrailingZeros().toPlainString() + "e" + power;
  }

  /** Returns "(x, y)" or "(x, y, z)". */
  public static String point(double[] coordinates) {
    return Arrays.stream(coordinates)
        .mapToObj(Numbers::text)
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
