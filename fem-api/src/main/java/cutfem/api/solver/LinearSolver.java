package cutfem.api.solver;

import cutfem.api.plugin.InputException;
import java.util.Optional;

/** Extension point: a solver for symmetric systems, chosen by {@code solver}. */
@FunctionalInterface
public interface LinearSolver {
  /**
   * Does the work that does not depend on the right-hand side.
   *
   * @throws SolveException if the system is singular, or does not fit in memory
   * @throws InputException if this solver is the wrong choice for the system
   */
  Inverse prepare(LinearSystem system);

  /**
   * Joins the other processes that mpirun has started, if this solver can share a system among
   * them. fem then gives each a part of the mesh, and does not call {@link #prepare}. It closes the
   * cluster at the end of the run.
   */
  default Optional<Cluster> cluster() {
    return Optional.empty();
  }

  /** A prepared solver. It is called by one thread at a time, perhaps several times. */
  @FunctionalInterface
  interface Inverse extends AutoCloseable {
    /**
     * Solves for one right-hand side, which it leaves unchanged.
     *
     * @throws SolveException rather than return an answer that misses the tolerance
     */
    Answer solve(double[] rightHandSide);

    /** Like {@link #solve}, but may stop at a relative residual that is enough for a correction. */
    default Answer solveRoughly(double[] rightHandSide, double enough) {
      return solve(rightHandSide);
    }

    /**
     * Frees what the solver holds, such as native memory. fem calls it after the last solve, even a
     * failed one. A second call does nothing.
     */
    @Override
    default void close() {}
  }

  /**
   * A solution and how it was found.
   *
   * @param values the unknowns
   * @param method the name for {@code solver.type} in the summary
   * @param iterations the steps of iteration or refinement
   * @param tolerance the relative residual that was asked for; 0 means round-off
   */
  record Answer(double[] values, String method, int iterations, double tolerance) {}
}
