package cutfem.app.internal.formula;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;

/** The operations of formulas. Each works on whole arrays, in a loop that the JIT can vectorise. */
enum Operator {
  ADD(2, (a, b) -> a + b),
  SUBTRACT(2, (a, b) -> a - b),
  MULTIPLY(2, (a, b) -> a * b),
  DIVIDE(2, (a, b) -> a / b),
  POWER(2, Math::pow),
  LESS(2, (a, b) -> truth(a < b, a, b)),
  AT_MOST(2, (a, b) -> truth(a <= b, a, b)),
  EQUAL(2, (a, b) -> truth(a == b, a, b)),
  IF(3, (a, b) -> Double.NaN),
  SIN(1, (a, b) -> Math.sin(a)),
  COS(1, (a, b) -> Math.cos(a)),
  TAN(1, (a, b) -> Math.tan(a)),
  ASIN(1, (a, b) -> Math.asin(a)),
  ACOS(1, (a, b) -> Math.acos(a)),
  ATAN(1, (a, b) -> Math.atan(a)),
  ATAN2(2, Math::atan2),
  SINH(1, (a, b) -> Math.sinh(a)),
  COSH(1, (a, b) -> Math.cosh(a)),
  TANH(1, (a, b) -> Math.tanh(a)),
  EXP(1, (a, b) -> Math.exp(a)),
  LOG(1, (a, b) -> Math.log(a)),
  SQRT(1, (a, b) -> Math.sqrt(a)),
  ABS(1, (a, b) -> Math.abs(a)),
  SIGN(1, (a, b) -> Math.signum(a)),
  FLOOR(1, (a, b) -> Math.floor(a)),
  MIN(2, Math::min),
  MAX(2, Math::max);

  private final int arity;

  @SuppressWarnings("ImmutableEnumChecker") // the functions above have no state
  private final DoubleBinaryOperator function;

  Operator(int arity, DoubleBinaryOperator function) {
    this.arity = arity;
    this.function = function;
  }

  /** Returns the operators that are written as functions, by name. */
  static Map<String, Operator> functions() {
    Map<String, Operator> functions = new LinkedHashMap<>();
    for (Operator operator : values()) {
      if (operator.compareTo(IF) >= 0) {
        functions.put(operator.name().toLowerCase(Locale.ROOT), operator);
      }
    }
    return functions;
  }

  int arity() {
    return arity;
  }

  /** A comparison with an undefined number is undefined, so that it cannot hide one. */
  private static double truth(boolean holds, double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
  }

  /** Arguments beyond the arity are ignored. */
  void apply(double[] a, double[] b, double[] c, double[] result, int count) {
    switch (this) {
      case ADD -> add(a, b, result, count);
      case SUBTRACT -> subtract(a, b, result, count);
      case MULTIPLY -> multiply(a, b, result, count);
      case DIVIDE -> divide(a, b, result, count);
      case SQRT -> sqrt(a, result, count);
      case IF -> select(a, b, c, result, count);
      default -> {
        for (int i = 0; i < count; i++) {
          result[i] = function.applyAsDouble(a[i], b[i]);
        }
      }
    }
  }

  private static void add(double[] a, double[] b, double[] result, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = a[i] + b[i];
    }
  }

  private static void subtract(double[] a, double[] b, double[] result, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = a[i] - b[i];
    }
  }

  private static void multiply(double[] a, double[] b, double[] result, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = a[i] * b[i];
    }
  }

  private static void divide(double[] a, double[] b, double[] result, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = a[i] / b[i];
    }
  }

  private static void sqrt(double[] a, double[] result, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = Math.sqrt(a[i]);
    }
  }

  private static void select(
      double[] condition, double[] a, double[] b, double[] result, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = condition[i] == 0 ? b[i] : Double.isNaN(condition[i]) ? Double.NaN : a[i];
    }
  }
}
