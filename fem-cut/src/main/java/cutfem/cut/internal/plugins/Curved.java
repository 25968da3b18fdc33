package cutfem.cut.internal.plugins;

import cutfem.api.field.ScalarField;
import cutfem.api.geometry.Bending;
import cutfem.api.geometry.CutIntegration;
import cutfem.api.geometry.Facets;
import cutfem.api.geometry.Polytope;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Quadrature;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import java.util.List;

/**
 * Follows level sets to the element's order, by the isoparametric map of Lehrenfeld, Comput.
 * Methods Appl. Mech. Engrg. 300 (2016).
 */
public final class Curved extends Plugin<CutIntegration> {
  public Curved() {
    super(
        CutIntegration.class,
        "curved",
        "Bends the cut cells, so that their facets follow level sets to the element's order");
  }

  @Override
  public CutIntegration create(Options options) {
    CutIntegration flat = new Tessellation().create(options);
    return new CutIntegration() {
      @Override
      public QuadratureRule rule(Simplex cell, Polytope part, int degree, Quadrature plain) {
        return flat.rule(cell, part, degree, plain);
      }

      @Override
      public int geometryDegree(int order) {
        return Math.max(2, order);
      }

      @Override
      public Mesh fit(Mesh mesh, List<ScalarField> levelSets) {
        return new VertexFit(mesh).onto(levelSets);
      }

      @Override
      public Bending bend(Mesh mesh, List<Facets> interfaces, int degree) {
        return new Bender(mesh, interfaces, degree).bending();
      }
    };
  }
}
