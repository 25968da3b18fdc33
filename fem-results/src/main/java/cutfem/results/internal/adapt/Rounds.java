package cutfem.results.internal.adapt;

import cutfem.api.plugin.Numbers;
import cutfem.api.solver.LinearSolver;
import cutfem.darcy.internal.composite.CompositeProblem;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.GeometryWarnings;
import cutfem.darcy.internal.domain.SourceCheck;
import cutfem.darcy.internal.hybrid.DiscreteProblem;
import cutfem.darcy.internal.hybrid.HybridSolution;
import cutfem.darcy.internal.hybrid.HybridSystem;
import cutfem.darcy.internal.paper.PaperProblem;
import cutfem.darcy.internal.problem.Discretization;
import cutfem.darcy.internal.problem.Problem;
import cutfem.results.internal.estimate.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Solves a problem, estimates its error, and refines until that is small enough.
 *
 * @param solver for the flow
 * @param auxiliary for the conforming pressure
 * @param finished hears the name of each phase as it ends
 */
public record Rounds(
    LinearSolver solver,
    LinearSolver auxiliary,
    Consumer<String> finished,
    Consumer<String> progress,
    Consumer<String> warnings) {
  /** An estimated error above this is warned of. */
  private static final double LARGE = 0.05;

  /** A singularity that takes no energy would be refined for ever. */
  private static final int MAX_ROUNDS = 100;

  /**
   * Cuts the mesh, and refuses an ill-posed problem. If thorough, looks harder for geometry that
   * the mesh does not resolve.
   */
  public static DiscreteProblem discretize(
      Problem problem, Discretization discretization, boolean thorough, Consumer<String> warnings) {
    Domain domain = Domain.of(problem, discretization, warnings);
    if (problem.drive().isEmpty()) {
      GeometryWarnings.give(domain, thorough, warnings);
    }
    return domain.isComposite()
        ? new CompositeProblem(domain, warnings)
        : new PaperProblem(domain, warnings);
  }

  /** Solves on one mesh. */
  public Round once(DiscreteProblem problem, boolean estimated) {
    Round round = solve(problem, estimated, 0, warnings);
    round
        .estimate()
        .filter(estimate -> estimate.error() > LARGE)
        .ifPresent(
            estimate ->
                warnings.accept(
                    "the estimated error is "
                        + percent(estimate.error())
                        + "; adapt: {tolerance: 0.01} in the case refines the mesh until it is 1%"));
    return round;
  }

  private Round solve(
      DiscreteProblem problem, boolean estimated, int refinements, Consumer<String> notes) {
    HybridSolution solved = HybridSolution.of(new HybridSystem(problem), solver, finished, notes);
    SourceCheck.give(
        problem.domain(), problem.sources(), solved.conservation().throughput(), notes);
    finished.accept("recover");
    Optional<Estimate> estimate =
        estimated ? Optional.of(Estimate.of(solved.solution(), auxiliary)) : Optional.empty();
    estimate.ifPresent(found -> finished.accept("estimate"));
    return new Round(problem, solved, estimate, refinements);
  }

  /**
   * Refines until the goal is met or out of reach. Only the last mesh's warnings are given.
   *
   * @param pending the warnings of the first mesh so far
   */
  public Round adapt(DiscreteProblem first, Goal goal, List<String> pending) {
    DiscreteProblem problem = first;
    boolean full = false;
    for (int refinements = 0; ; refinements++) {
      Round round = solve(problem, true, refinements, pending::add);
      Estimate estimate = round.estimate().orElseThrow();
      Domain domain = problem.domain();
      progress.accept(
          String.format(
              Locale.ROOT,
              "round %d: %,d cells, estimated error %s",
              refinements,
              domain.mesh().cellCount(),
              percent(estimate.error())));
      Optional<DiscreteProblem> next = Optional.empty();
      List<String> notes = new ArrayList<>();
      if (estimate.error() > goal.tolerance() && !full && refinements < MAX_ROUNDS) {
        Marking.Result marked =
            new Marking(
                    domain.problem().mesh(),
                    estimate.gaps(),
                    1 - goal.tolerance() / estimate.error())
                .refine(goal.maxCells());
        next =
            marked
                .refinement()
                .map(
                    finer ->
                        discretize(
                            domain.problem().on(finer),
                            domain.discretization(),
                            false,
                            notes::add));
        full =
            marked.full()
                || next.filter(
                        finer -> finer.domain().problem().mesh().cellCount() > goal.maxCells())
                    .isPresent();
        next = next.filter(finer -> finer.domain().problem().mesh().cellCount() <= goal.maxCells());
        finished.accept("cut");
      }
      if (next.isEmpty()) {
        pending.forEach(warnings);
        if (estimate.error() > goal.tolerance()) {
          warnings.accept(
              goal.origin()
                  + ": the estimated error is still "
                  + percent(estimate.error())
                  + ", above the tolerance, because "
                  + (full
                      ? "max_cells stopped the refinement"
                      : "refining does not lower it; given pressures that jump where they meet have no finite flow"));
        }
        return round;
      }
      problem = next.get();
      pending.clear();
      pending.addAll(notes);
    }
  }

  /** Returns a share as two or three digits of per cent. */
  public static String percent(double share) {
    return share < 1e-8
        ? "0%"
        : Numbers.text(
                new BigDecimal(100 * share, new MathContext(share < 1 ? 2 : 3)).doubleValue())
            + "%";
  }
}
