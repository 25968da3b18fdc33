package cutfem.darcy.internal.hybrid;

import cutfem.api.math.Vectors;

/**
 * Conjugate gradients with the solver as their preconditioner, for the few modes that the assembled
 * matrix has wrong.
 */
final class Search {
  private final HybridSystem system;
  private double[] direction = {};
  private double[] product = {};

  Search(HybridSystem system) {
    this.system = system;
  }

  double[] step(double[] correction, double[] residual) {
    double[] next = Vectors.copy(correction);
    if (system.dot(direction, product) > 0) {
      Vectors.add(
          next, -system.dot(correction, product) / system.dot(direction, product), direction);
    }
    direction = next;
    product = system.product(next);
    double energy = system.dot(next, product);
    return energy > 0 ? Vectors.times(system.dot(next, residual) / energy, next) : correction;
  }
}
