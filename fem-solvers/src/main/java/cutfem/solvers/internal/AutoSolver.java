package cutfem.solvers.internal;

import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.solver.LinearSolver;
import cutfem.solvers.internal.direct.DirectSolver;

/** The default solver. */
public final class AutoSolver extends Plugin<LinearSolver> {
  public AutoSolver() {
    super(LinearSolver.class, "auto", "The solver that suits the system");
  }

  @Override
  public LinearSolver create(Options options) {
    return new DirectSolver().create(options);
  }
}
