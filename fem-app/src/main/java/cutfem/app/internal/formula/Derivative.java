package cutfem.app.internal.formula;

import java.util.BitSet;

/** Exact differentiation. At a kink or jump it takes the branch that the formula itself takes. */
final class Derivative {
  private final Terms t;
  private final int zero;
  private final int one;

  private Derivative(Terms terms) {
    t = terms;
    zero = t.constant(0);
    one = t.constant(1);
  }

  static int of(Terms terms, int root, int axis) {
    Derivative rules = new Derivative(terms);
    int[] d = new int[root + 1];
    BitSet reached = terms.reachable(root);
    for (int f = reached.nextSetBit(0); f >= 0; f = reached.nextSetBit(f + 1)) {
      if (terms.get(f) instanceof Term.Operation op) {
        boolean constant =
            d[op.a()] == rules.zero && d[op.b()] == rules.zero && d[op.c()] == rules.zero;
        d[f] = constant ? rules.zero : rules.apply(f, op, d[op.a()], d[op.b()], d[op.c()]);
      } else {
        d[f] =
            terms.get(f) instanceof Term.Coordinate x && x.axis() == axis ? rules.one : rules.zero;
      }
    }
    return d[root];
  }

  private int apply(int f, Term.Operation operation, int da, int db, int dc) {
    int a = operation.a();
    int b = operation.b();
    return switch (operation.operator()) {
      case ADD -> t.plus(da, db);
      case SUBTRACT -> t.minus(da, db);
      case MULTIPLY -> t.plus(chain(b, da), chain(a, db));
      case DIVIDE -> t.over(t.minus(da, chain(f, db)), b);
      case POWER ->
          t.plus(
              t.is(b, 0)
                  ? zero
                  : chain(t.times(b, t.apply(Operator.POWER, a, t.minus(b, one))), da),
              chain(t.times(f, t.apply(Operator.LOG, a)), db));
      case LESS, AT_MOST, EQUAL, SIGN, FLOOR -> zero;
      case IF -> t.apply(Operator.IF, a, db, dc);
      case SIN -> chain(t.apply(Operator.COS, a), da);
      case COS -> chain(t.negative(t.apply(Operator.SIN, a)), da);
      case TAN -> chain(t.plus(one, t.times(f, f)), da);
      case ASIN -> t.over(da, t.apply(Operator.SQRT, t.minus(one, t.times(a, a))));
      case ACOS -> t.negative(t.over(da, t.apply(Operator.SQRT, t.minus(one, t.times(a, a)))));
      case ATAN -> t.over(da, t.plus(one, t.times(a, a)));
      case ATAN2 ->
          t.over(t.minus(chain(b, da), chain(a, db)), t.plus(t.times(a, a), t.times(b, b)));
      case SINH -> chain(t.apply(Operator.COSH, a), da);
      case COSH -> chain(t.apply(Operator.SINH, a), da);
      case TANH -> chain(t.minus(one, t.times(f, f)), da);
      case EXP -> chain(f, da);
      case LOG -> t.over(da, a);
      case SQRT -> t.over(da, t.plus(f, f));
      case ABS -> chain(t.apply(Operator.SIGN, a), da);
      case MIN -> t.apply(Operator.IF, t.apply(Operator.AT_MOST, a, b), da, db);
      case MAX -> t.apply(Operator.IF, t.apply(Operator.AT_MOST, b, a), da, db);
    };
  }

  /** A zero inner derivative gives zero even where the outer one is undefined. */
  private int chain(int outer, int inner) {
    return t.is(inner, 0) ? zero : t.times(outer, inner);
  }
}
