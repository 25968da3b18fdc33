package cutfem.api.field;

import cutfem.api.math.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;

/** A real function of position. */
@FunctionalInterface
public interface ScalarField {
  /**
   * Evaluates a batch of points.
   *
   * @param coordinates {@code coordinates[axis][i]} belongs to point i; one row per dimension
   * @param count the number of points; the arrays may be longer
   * @param values receives the value at point i
   * @throws cutfem.api.plugin.InputException if a value is not finite or out of range
   */
  void evaluate(double[][] coordinates, int count, double[] values);

  /** Returns the value if it is the same everywhere, which allows cheaper quadrature. */
  default OptionalDouble constant() {
    return OptionalDouble.empty();
  }

  /**
   * Tells whether it depends on the time too. Such a field can be evaluated only {@link #atTime at
   * a time}.
   */
  default boolean changes() {
    return false;
  }

  /** Returns the field at a time. */
  default ScalarField atTime(double time) {
    return this;
  }

  /** Evaluates one point. */
  default double at(double... point) {
    double[][] coordinates = Vectors.table(point.length, 1);
    for (int axis = 0; axis < point.length; axis++) {
      coordinates[axis][0] = point[axis];
    }
    return at(coordinates)[0];
  }

  /** Evaluates all the points of {@code coordinates[axis][i]}. */
  default double[] at(double[][] coordinates) {
    double[] values = new double[coordinates[0].length];
    evaluate(coordinates, values.length, values);
    return values;
  }

  /** Returns this field divided by another. */
  default ScalarField over(ScalarField divisor) {
    if (constant().isPresent() && divisor.constant().isPresent()) {
      return of(constant().getAsDouble() / divisor.constant().getAsDouble());
    }
    return (coordinates, count, values) -> {
      double[] divisors = new double[count];
      divisor.evaluate(coordinates, count, divisors);
      evaluate(coordinates, count, values);
      for (int i = 0; i < count; i++) {
        values[i] /= divisors[i];
      }
    };
  }

  /** Returns a constant field. */
  static ScalarField of(double value) {
    return new ScalarField() {
      @Override
      public void evaluate(double[][] coordinates, int count, double[] values) {
        Arrays.fill(values, 0, count, value);
      }

      @Override
      public OptionalDouble constant() {
        return OptionalDouble.of(value);
      }
    };
  }
}
