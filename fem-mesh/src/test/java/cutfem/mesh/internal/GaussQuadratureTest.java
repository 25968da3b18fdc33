package cutfem.mesh.internal;

import cutfem.api.mesh.Quadrature;
import cutfem.api.plugin.Options;
import cutfem.testkit.QuadratureContract;

class GaussQuadratureTest extends QuadratureContract {
  @Override
  protected Quadrature quadrature() {
    return new GaussQuadrature().create(Options.defaults());
  }

  @Override
  protected int maxDegree() {
    return 30;
  }
}
