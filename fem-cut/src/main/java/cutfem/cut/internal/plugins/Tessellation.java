package cutfem.cut.internal.plugins;

import cutfem.api.geometry.CutIntegration;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import java.util.ArrayList;
import java.util.List;

/** Integrates a part simplex by simplex. */
public final class Tessellation extends Plugin<CutIntegration> {
  public Tessellation() {
    super(CutIntegration.class, "tessellation", "The plain rule on each simplex of a piece");
  }

  @Override
  public CutIntegration create(Options options) {
    return (cell, part, degree, plain) -> {
      QuadratureRule rule = plain.rule(part.dimension(), degree);
      List<QuadratureRule> rules = new ArrayList<>();
      for (double[][] corners : part.simplices()) {
        rules.add(rule.onto(corners, cell.measure(corners)));
      }
      return QuadratureRule.union(rules);
    };
  }
}
