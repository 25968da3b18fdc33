package cutfem.app.internal.run;

import com.google.inject.AbstractModule;
import com.google.inject.TypeLiteral;
import cutfem.api.element.MixedElement;
import cutfem.api.geometry.CutIntegration;
import cutfem.api.mesh.Quadrature;
import cutfem.api.solver.LinearSolver;
import cutfem.api.stabilization.Partitioner;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.problem.Discretization;
import java.util.List;

/** Binds each extension point to the plugin that a case chose. */
final class RunModule extends AbstractModule {
  private final Setup setup;
  private final Session session;

  RunModule(Setup setup, Session session) {
    this.setup = setup;
    this.session = session;
  }

  @Override
  protected void configure() {
    Setup.Method method = setup.method();
    bind(Setup.class).toInstance(setup);
    bind(Session.class).toInstance(session);
    bind(MixedElement.class).toInstance(method.element());
    bind(Quadrature.class).toInstance(method.quadrature());
    bind(CutIntegration.class).toInstance(method.cutIntegration());
    bind(Partitioner.class).toInstance(method.partitioner());
    bind(new TypeLiteral<List<Discretization.Penalty>>() {}).toInstance(method.penalties());
    bind(LinearSolver.class).toInstance(method.solver());
  }
}
