package cutfem.api.mesh;

/** Extension point: rules on whole simplices, chosen by {@code discretization.quadrature}. */
@FunctionalInterface
public interface Quadrature {
  /**
   * Returns a rule on the simplex of dimension 1, 2 or 3 that is exact for polynomials up to the
   * degree. Its points lie in the simplex, and its weights are positive and add up to 1.
   */
  QuadratureRule rule(int dimension, int degree);
}
