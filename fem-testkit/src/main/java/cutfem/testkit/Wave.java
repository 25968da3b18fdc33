package cutfem.testkit;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The field a (1 + k·x)^degree, with random a and k. Such fields span all polynomials of that
 * degree.
 */
record Wave(double[] amplitude, double[] number, int degree) implements UnaryOperator<double[]> {
  /** Returns a field that varies by about its own size over the cell. */
  static Wave on(Simplex cell, int degree, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Wave(
        random.doubles(cell.dimension(), 0.5, 1).toArray(),
        cell.gradient(random.doubles(cell.dimension() + 1, -0.4, 0.4).toArray()),
        degree);
  }

  double scalar(double[] x) {
    return Math.pow(1 + Vectors.dot(number, x), degree);
  }

  @Override
  public double[] apply(double[] x) {
    return Vectors.times(scalar(x), amplitude);
  }

  double divergence(double[] x) {
    return degree
        * Vectors.dot(amplitude, number)
        * Math.pow(1 + Vectors.dot(number, x), degree - 1);
  }

  /** Returns a function of position at a rule's points. */
  static double[] sample(ToDoubleFunction<double[]> function, Simplex cell, QuadratureRule rule) {
    return Arrays.stream(rule.points()).map(cell::position).mapToDouble(function).toArray();
  }
}
