package cutfem.api.geometry;

import cutfem.api.mesh.Quadrature;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;

/** Extension point: rules on parts of cells, chosen by {@code discretization.cut_integration}. */
@FunctionalInterface
public interface CutIntegration {
  /**
   * Returns a rule that is exact on the part for polynomials up to the degree. Its points are
   * barycentric in the cell and lie in the part; its weights are not negative, and add up to the
   * part's length, area or volume.
   *
   * @param cell the background cell
   * @param part a piece of the cell, or a side of such a piece
   * @param degree the polynomial degree
   * @param plain the case's rules on whole simplices
   */
  QuadratureRule rule(Simplex cell, Polytope part, int degree, Quadrature plain);
}
