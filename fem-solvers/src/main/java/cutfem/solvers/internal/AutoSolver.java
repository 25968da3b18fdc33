package cutfem.solvers.internal;

import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SolveException;
import cutfem.solvers.internal.direct.DirectSolver;
import org.jspecify.annotations.Nullable;

/** Multigrid for large definite systems, and the direct solver for the rest or when that stalls. */
public final class AutoSolver extends Plugin<LinearSolver> {
  /** Below this many unknowns either solver is quick, and the direct one is exact. */
  private static final int LARGE = 20_000;

  public AutoSolver() {
    super(
        LinearSolver.class,
        "auto",
        "amg for large definite systems, otherwise or if that stalls direct",
        AmgSolver.TOLERANCE,
        AmgSolver.MAX_ITERATIONS);
  }

  @Override
  public LinearSolver create(Options options) {
    LinearSolver direct = new DirectSolver().create(options);
    return system ->
        suitsMultigrid(system) ? new Fallback(system, direct, options) : direct.prepare(system);
  }

  /**
   * Multigrid solves a stabilised band directly, so it gains nothing where that is most of the
   * work.
   */
  private static boolean suitsMultigrid(LinearSystem system) {
    int size = system.matrix().size();
    return system.isPositiveDefinite() && size >= LARGE && system.cutUnknowns().length < size / 5;
  }

  private static final class Fallback implements LinearSolver.Inverse {
    private final LinearSystem system;
    private final LinearSolver direct;
    private final Options options;
    private LinearSolver.@Nullable Inverse inverse;
    private boolean stalled;

    Fallback(LinearSystem system, LinearSolver direct, Options options) {
      this.system = system;
      this.direct = direct;
      this.options = options;
    }

    @Override
    public LinearSolver.Answer solve(double[] b) {
      return solveRoughly(b, 0);
    }

    @Override
    public LinearSolver.Answer solveRoughly(double[] b, double enough) {
      try {
        if (inverse == null) {
          inverse =
              stalled ? direct.prepare(system) : new AmgSolver().create(options).prepare(system);
        }
        return inverse.solveRoughly(b, enough);
      } catch (SolveException e) {
        if (stalled) {
          throw e;
        }
        options.warn(e.getMessage() + "; falling back to direct");
        stalled = true;
        close();
        return solve(b);
      }
    }

    @Override
    public void close() {
      if (inverse != null) {
        inverse.close();
        inverse = null;
      }
    }
  }
}
