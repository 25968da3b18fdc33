package cutfem.api.geometry;

import cutfem.api.field.ScalarField;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Quadrature;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import java.util.List;
import java.util.Map;
import java.util.Set;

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

  /**
   * Returns the degree of the facets for an element whose errors have some order. By default that
   * is 1: facets are flat, and neither {@link #fit} nor {@link #bend} is called.
   */
  default int geometryDegree(int order) {
    return 1;
  }

  /**
   * Returns the mesh to cut, which may have {@link Mesh#moved moved} some vertices. The boundary
   * and the groups of cells keep their shape.
   *
   * @param levelSets the functions that will cut it
   */
  default Mesh fit(Mesh mesh, List<ScalarField> levelSets) {
    return mesh;
  }

  /**
   * Returns a displacement that takes the flat facets onto the true interfaces, to within h to the
   * power of one more than its degree. The flow is then solved on the displaced cells.
   */
  default Bending bend(Mesh mesh, List<Facets> interfaces, int degree) {
    return new Bending(Map.of(), Set.of());
  }
}
