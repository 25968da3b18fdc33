package cutfem.darcy.internal.hybrid;

import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SolveException;
import cutfem.darcy.internal.solution.Conservation;
import cutfem.darcy.internal.solution.Solution;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Solves the hybridised system, and refines the answer until its fluxes match.
 *
 * @param boundaryPressures the mean over each of the mesh's named boundaries
 * @param residual the recovered solution's residual over the right-hand side, in the Euclidean norm
 */
public record HybridSolution(
    Solution solution,
    Conservation conservation,
    double[] boundaryPressures,
    String method,
    int iterations,
    double residual) {
  /** A mismatch of fluxes above this is refined away, unless the solver's tolerance explains it. */
  private static final double CONSERVATIVE = 1e-9;

  /**
   * The shifted matrix of composite pieces is no better than this, so the first solve stops there.
   */
  private static final double FIRST_PASS = 1e-9;

  private static final int MAX_ROUNDS = 20;

  /** A correction below this share of the largest pressure ends the refinement. */
  private static final double SETTLED = 1e-9;

  /** Tells {@code finished} the name of each phase as it ends. */
  public static HybridSolution of(
      HybridSystem system,
      LinearSolver solver,
      Consumer<String> finished,
      Consumer<String> warnings) {
    LinearSystem linear = system.assemble();
    double[] rightHandSide = system.rightHandSide();
    finished.accept("assemble");
    try (LinearSolver.Inverse inverse = system.prepare(solver, linear)) {
      LinearSolver.Answer first =
          system.isComposite()
              ? inverse.solveRoughly(rightHandSide, FIRST_PASS)
              : inverse.solve(rightHandSide);
      return refine(
          system, linear.isPositiveDefinite(), rightHandSide, first, inverse, finished, warnings);
    }
  }

  /** Takes a first answer, and a solver for the corrections. */
  public static HybridSolution refine(
      HybridSystem system,
      boolean definite,
      double[] rightHandSide,
      LinearSolver.Answer first,
      LinearSolver.Inverse inverse,
      Consumer<String> finished,
      Consumer<String> warnings) {
    LinearSolver.Answer answer = first;
    finished.accept("solve");
    State state = system.state(answer.values(), true);
    Solution solution = system.solution(state);
    // Where nothing flows, fluxes are round-off of the right-hand side, and so is their mismatch.
    // A sealed part has nowhere to pass that round-off on to, so it needs a higher floor.
    double noise =
        (solution.sources().sealedCount() > 0 ? 1e-6 : 1e-16) * system.maxNorm(rightHandSide);
    // The level of a part that barriers seal in hardly shows in the fluxes. A factorisation can
    // afford to settle that too.
    boolean thorough = system.isComposite() && answer.tolerance() == 0;
    double target = thorough ? CONSERVATIVE / 100 : target(system, answer.tolerance());
    double negligible = SETTLED * system.maxNorm(answer.values());
    // A retained block's divergence is only as exact as the solve, so it always gets one round.
    boolean settled = definite && !thorough;
    int iterations = answer.iterations();
    double previous = Double.POSITIVE_INFINITY;
    int stalls = 0;
    Search search = new Search(system);
    for (int round = 0; ; round++) {
      double[] residual = system.residual(state, true);
      Conservation conservation = Conservation.of(solution, system.largestJump(residual), noise);
      finished.accept("recover");
      double mismatch = conservation.mismatch();
      if (!Double.isFinite(mismatch)) {
        throw new SolveException(
            "the solution is not finite: the data exceed the range of double precision");
      }
      // Conjugate gradients do not lower the residual in every step.
      stalls = mismatch > previous / 2 ? stalls + 1 : 0;
      boolean stalled = stalls > (thorough ? 3 : 0) || (stalls > 0 && mismatch < CONSERVATIVE / 20);
      boolean done = round == MAX_ROUNDS || (settled && (mismatch <= target || stalled));
      Optional<LinearSolver.Answer> correction =
          done
              ? Optional.empty()
              : correction(
                  inverse,
                  residual,
                  Math.min(0.1, (system.isComposite() ? 0.1 : 0.01) * target / mismatch));
      if (correction.isEmpty()) {
        judge(mismatch, target, warnings);
        double[] levels = solution.level();
        double norm = Math.sqrt(system.dot(residual, residual));
        return new HybridSolution(
            solution,
            conservation,
            system.boundaryPressures(state, solution, levels),
            answer.method(),
            iterations,
            norm == 0 ? 0 : norm / Math.sqrt(system.dot(rightHandSide, rightHandSide)));
      }
      previous = mismatch;
      answer = correction.get();
      iterations += Math.max(1, answer.iterations());
      finished.accept("solve");
      double[] step =
          definite && round > 0 ? search.step(answer.values(), residual) : answer.values();
      settled = !thorough || system.maxNorm(step) <= negligible;
      system.add(step, false, state);
    }
  }

  /** Returns the mismatch to reach. A first pass that was rough on purpose does not loosen it. */
  private static double target(HybridSystem system, double tolerance) {
    return system.isComposite() && tolerance <= FIRST_PASS
        ? CONSERVATIVE
        : Math.max(CONSERVATIVE, 1e3 * tolerance);
  }

  private static void judge(double mismatch, double target, Consumer<String> warnings) {
    if (mismatch > Math.max(target, 1e-3)) {
      throw new SolveException(
          matchOnly(mismatch) + ": the problem is too ill-conditioned for double precision");
    }
    if (mismatch > 1e-7) {
      warnings.accept(matchOnly(mismatch));
    }
  }

  private static String matchOnly(double mismatch) {
    return String.format(Locale.ROOT, "fluxes match only to %.1e of their size", mismatch);
  }

  /**
   * Round-off can excite a nearly singular mode that the data did not; the mismatch then decides.
   */
  private static Optional<LinearSolver.Answer> correction(
      LinearSolver.Inverse inverse, double[] residual, double enough) {
    try {
      return Optional.of(inverse.solveRoughly(residual, enough));
    } catch (SolveException e) {
      if (!e.isSingular()) {
        throw e;
      }
      return Optional.empty();
    }
  }
}
