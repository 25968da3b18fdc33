package cutfem.darcy.internal.hybrid;

import cutfem.api.internal.Vectors;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SolveException;
import cutfem.darcy.internal.forms.Conservation;
import cutfem.darcy.internal.forms.Solution;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Solves the hybridised system, and refines the answer until its fluxes match.
 *
 * @param residual the recovered solution's residual over the right-hand side, in the Euclidean norm
 */
public record HybridSolution(
    Solution solution, Conservation conservation, String method, int iterations, double residual) {
  /** A mismatch of fluxes above this is refined away, unless the solver's tolerance explains it. */
  private static final double CONSERVATIVE = 1e-9;

  private static final int MAX_ROUNDS = 4;

  /** Tells {@code finished} the name of each phase as it ends. */
  public static HybridSolution of(
      HybridSystem system,
      LinearSolver solver,
      Consumer<String> finished,
      Consumer<String> warnings) {
    LinearSystem linear = system.assemble();
    double[] rightHandSide = system.rightHandSide();
    finished.accept("assemble");
    try (LinearSolver.Inverse inverse = solver.prepare(linear)) {
      return solve(system, linear, rightHandSide, inverse, finished, warnings);
    }
  }

  private static HybridSolution solve(
      HybridSystem system,
      LinearSystem linear,
      double[] rightHandSide,
      LinearSolver.Inverse inverse,
      Consumer<String> finished,
      Consumer<String> warnings) {
    LinearSolver.Answer answer = inverse.solve(rightHandSide);
    finished.accept("solve");
    HybridSystem.Iterate iterate = system.new Iterate(answer.values());
    // Where nothing flows, fluxes are round-off of the right-hand side, and so is their mismatch.
    double noise = 1e-16 * Vectors.maxNorm(rightHandSide);
    double target = Math.max(CONSERVATIVE, 1e3 * answer.tolerance());
    int iterations = answer.iterations();
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; ; round++) {
      Solution solution = iterate.solution();
      Conservation conservation = Conservation.of(solution, noise);
      double[] residual = iterate.residual();
      finished.accept("recover");
      double mismatch = conservation.mismatch();
      if (!Double.isFinite(mismatch)) {
        throw new SolveException(
            "the solution is not finite: the data exceed the range of double precision");
      }
      // A retained block's divergence is only as exact as the solve, so it always gets one round.
      boolean done = mismatch <= target && (round > 0 || linear.isPositiveDefinite());
      Optional<LinearSolver.Answer> correction =
          done || round == MAX_ROUNDS || mismatch > 2 * previous
              ? Optional.empty()
              : correction(inverse, residual, 1e-3 * target / mismatch);
      if (correction.isEmpty()) {
        if (mismatch > Math.max(target, 1e-3)) {
          throw new SolveException(
              matchOnly(mismatch) + ": the problem is too ill-conditioned for double precision");
        }
        if (mismatch > 1e-7) {
          warnings.accept(matchOnly(mismatch));
        }
        double norm = Vectors.norm(residual);
        return new HybridSolution(
            solution,
            conservation,
            answer.method(),
            iterations,
            norm == 0 ? 0 : norm / Vectors.norm(rightHandSide));
      }
      previous = mismatch;
      answer = correction.get();
      iterations += Math.max(1, answer.iterations());
      finished.accept("solve");
      iterate.correct(answer.values());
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
