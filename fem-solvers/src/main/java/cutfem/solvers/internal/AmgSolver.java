package cutfem.solvers.internal;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;
import cutfem.api.solver.LinearSolver;
import cutfem.solvers.internal.amg.ConjugateGradients;

/** Conjugate gradients with smoothed-aggregation multigrid, for definite systems. */
public final class AmgSolver extends Plugin<LinearSolver> {
  static final Option<Double> TOLERANCE =
      Option.number("tolerance", "the relative residual to reach")
          .in(Range.above(0).atMost(0.1))
          .orElse(1e-12);
  static final Option<Integer> MAX_ITERATIONS =
      Option.integer("max_iterations", "the most iterations of one solve")
          .in(Range.atLeast(1))
          .orElse(500);

  public AmgSolver() {
    super(
        LinearSolver.class,
        "amg",
        "Conjugate gradients with smoothed-aggregation multigrid",
        TOLERANCE,
        MAX_ITERATIONS);
  }

  @Override
  public LinearSolver create(Options options) {
    return system -> {
      if (!system.isPositiveDefinite()) {
        throw new InputException(
            "found an indefinite system, as the full partitioner makes, expected a definite one for amg; use auto or direct");
      }
      return ConjugateGradients.of(system, options.get(TOLERANCE), options.get(MAX_ITERATIONS));
    };
  }
}
