package cutfem.results.internal.errors;

import cutfem.api.field.ScalarField;
import cutfem.darcy.internal.problem.Region;

/** Squared errors, gathered from batches of points whose weights are a factor times an array. */
final class ErrorSums {
  double pressure;
  double velocity;
  double divergence;
  double divergenceMax;

  private double[] exact = new double[0];

  void add(ErrorSums other) {
    pressure += other.pressure;
    velocity += other.velocity;
    divergence += other.divergence;
    divergenceMax = Math.max(divergenceMax, other.divergenceMax);
  }

  void addFields(
      Region region,
      double[][] x,
      int count,
      double factor,
      double[] weights,
      double[] p,
      double[][] u) {
    ScalarField exactPressure = region.exactPressure();
    if (exactPressure != null) {
      pressure += factor * squares(exactPressure, x, count, weights, p);
    }
    for (int axis = 0; axis < region.exactVelocity().size(); axis++) {
      velocity += factor * squares(region.exactVelocity().get(axis), x, count, weights, u[axis]);
    }
  }

  void addDivergence(
      Region region, double[][] x, int count, double factor, double[] weights, double[] computed) {
    divergence += factor * squares(region.source(), x, count, weights, computed);
    for (int i = 0; i < count; i++) {
      divergenceMax = Math.max(divergenceMax, Math.abs(computed[i] - exact[i]));
    }
  }

  private double squares(
      ScalarField field, double[][] x, int count, double[] weights, double[] computed) {
    if (exact.length < count) {
      exact = new double[count];
    }
    field.evaluate(x, count, exact);
    return squaredDistance(weights, computed, exact, count);
  }

  private static double squaredDistance(double[] weights, double[] a, double[] b, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += weights[i] * (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }
}
