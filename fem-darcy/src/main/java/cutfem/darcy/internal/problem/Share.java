package cutfem.darcy.internal.problem;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The part of a problem that one process solves. Its mesh has the cells that it owns and a halo
 * around them, and only what it owns counts in any result. Every process makes the same calls in
 * the same order. By default it is the only one.
 */
public interface Share {
  Share WHOLE = new Share() {};

  default boolean isWhole() {
    return true;
  }

  /** Returns some mesh of all the rock, given its own. */
  default Mesh whole(Mesh own) {
    return own;
  }

  default boolean owns(Mesh own, int cell) {
    return true;
  }

  /** Returns every process's values. */
  default List<double[]> gather(double[] own) {
    return List.of(own);
  }

  /**
   * Takes where each unknown lies in its own mesh: a face, or ~cell. The unknowns that it owns are
   * those whose face's first cell, or cell, it owns.
   */
  default LinearSolver.Inverse prepare(
      LinearSolver solver, LinearSystem system, Mesh own, IntUnaryOperator places) {
    return solver.prepare(system);
  }

  default double[] sum(double... own) {
    return gather(own).stream().reduce(Vectors::plus).orElseThrow();
  }

  default double[] max(double... own) {
    return gather(own).stream()
        .reduce(
            (a, b) -> IntStream.range(0, a.length).mapToDouble(i -> Math.max(a[i], b[i])).toArray())
        .orElseThrow();
  }

  default boolean anywhere(boolean here) {
    return max(here ? 1 : 0)[0] > 0;
  }
}
