package cutfem.app.internal.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A table of simplified terms in which equal ones are stored, and later evaluated, once. */
final class Terms {
  static final int MAX_TERMS = 200_000;

  private final List<Term> terms = new ArrayList<>();
  private final Map<Key, Integer> numbers = new HashMap<>();

  /** Written out because a record's own equals and hashCode are slow to start. */
  private record Key(long high, long low) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && key.high == high && key.low == low;
    }

    @Override
    public int hashCode() {
      return Long.hashCode((high * 0x9E3779B97F4A7C15L + low) * 0x9E3779B97F4A7C15L);
    }
  }

  Term get(int number) {
    return terms.get(number);
  }

  private int intern(long high, long low, Term term) {
    if (terms.size() == MAX_TERMS) {
      throw new FormulaException(
          "formulas that expand to over " + MAX_TERMS + " operations", "fewer");
    }
    Integer known = numbers.putIfAbsent(new Key(high, low), terms.size());
    if (known != null) {
      return known;
    }
    terms.add(term);
    return terms.size() - 1;
  }

  int constant(double value) {
    return intern(-1, Double.doubleToLongBits(value), new Term.Constant(value));
  }

  int coordinate(int axis) {
    return intern(-2, axis, new Term.Coordinate(axis));
  }

  boolean is(int number, double value) {
    return get(number) instanceof Term.Constant constant && constant.value() == value;
  }

  int apply(Operator operator, int a) {
    return apply(operator, a, a, a);
  }

  int apply(Operator operator, int a, int b) {
    return apply(operator, a, b, a);
  }

  @SuppressWarnings("EnumOrdinal") // only a hash key
  int apply(Operator operator, int a, int b, int c) {
    if (get(a) instanceof Term.Constant x
        && get(b) instanceof Term.Constant y
        && get(c) instanceof Term.Constant z) {
      double[] result = new double[1];
      operator.apply(
          new double[] {x.value()}, new double[] {y.value()}, new double[] {z.value()}, result, 1);
      return constant(result[0]);
    }
    if (operator == Operator.POWER
        && get(b) instanceof Term.Constant exponent
        && exponent.value() == Math.rint(exponent.value())
        && Math.abs(exponent.value()) <= 16) {
      return power(a, (int) exponent.value());
    }
    if (((operator == Operator.ADD || operator == Operator.SUBTRACT) && is(b, 0))
        || ((operator == Operator.MULTIPLY || operator == Operator.DIVIDE) && is(b, 1))) {
      return a;
    }
    if ((operator == Operator.ADD && is(a, 0)) || (operator == Operator.MULTIPLY && is(a, 1))) {
      return b;
    }
    return intern(
        (long) operator.ordinal() << 32 | a,
        (long) b << 32 | c,
        new Term.Operation(operator, a, b, c));
  }

  private int power(int base, int exponent) {
    if (exponent <= 0) {
      return exponent == 0 ? constant(1) : over(constant(1), power(base, -exponent));
    }
    int half = power(base, exponent / 2);
    return exponent % 2 == 0 ? times(half, half) : times(times(half, half), base);
  }

  int plus(int a, int b) {
    return apply(Operator.ADD, a, b);
  }

  int minus(int a, int b) {
    return apply(Operator.SUBTRACT, a, b);
  }

  int times(int a, int b) {
    return apply(Operator.MULTIPLY, a, b);
  }

  int over(int a, int b) {
    return apply(Operator.DIVIDE, a, b);
  }

  int negative(int a) {
    return minus(constant(0), a);
  }

  /** Returns the terms that one depends on, itself included. */
  BitSet reachable(int root) {
    BitSet reached = new BitSet();
    reached.set(root);
    for (int number = root; number >= 0; number = reached.previousSetBit(number - 1)) {
      if (get(number) instanceof Term.Operation operation) {
        reached.set(operation.a());
        reached.set(operation.b());
        reached.set(operation.c());
      }
    }
    return reached;
  }
}
