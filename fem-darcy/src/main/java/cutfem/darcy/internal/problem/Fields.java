package cutfem.darcy.internal.problem;

import cutfem.api.field.ScalarField;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;

/** Arithmetic on fields, which keeps constants constant. */
public final class Fields {
  private Fields() {}

  public static ScalarField sum(ScalarField a, ScalarField b) {
    return combine(a, b, Double::sum);
  }

  public static ScalarField product(ScalarField a, ScalarField b) {
    return isZero(b) ? b : combine(a, b, (x, y) -> x * y);
  }

  private static ScalarField combine(ScalarField a, ScalarField b, DoubleBinaryOperator operator) {
    if (a.constant().isPresent() && b.constant().isPresent()) {
      return ScalarField.of(
          operator.applyAsDouble(a.constant().getAsDouble(), b.constant().getAsDouble()));
    }
    return new Combined(a, b, operator);
  }

  private record Combined(ScalarField a, ScalarField b, DoubleBinaryOperator operator)
      implements ScalarField {
    @Override
    public void evaluate(double[][] coordinates, int count, double[] values) {
      double[] others = new double[count];
      b.evaluate(coordinates, count, others);
      a.evaluate(coordinates, count, values);
      for (int i = 0; i < count; i++) {
        values[i] = operator.applyAsDouble(values[i], others[i]);
      }
    }

    @Override
    public boolean changes() {
      return a.changes() || b.changes();
    }

    @Override
    public ScalarField atTime(double time) {
      return changes() ? combine(a.atTime(time), b.atTime(time), operator) : this;
    }
  }

  public static boolean isZero(ScalarField field) {
    return field.constant().orElse(1) == 0;
  }

  /** Evaluates one point, and for a constant does not ask where that is. */
  public static double at(ScalarField field, Supplier<double[]> position) {
    OptionalDouble constant = field.constant();
    return constant.isPresent() ? constant.getAsDouble() : field.at(position.get());
  }
}
