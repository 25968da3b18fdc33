package cutfem.app.internal.input;

import cutfem.api.element.MixedElement;
import cutfem.api.geometry.CutIntegration;
import cutfem.api.mesh.Quadrature;
import cutfem.api.solver.LinearSolver;
import cutfem.api.stabilization.Partitioner;
import cutfem.app.internal.problem.Discretization;
import cutfem.app.internal.problem.Problem;
import cutfem.app.internal.yaml.Node;
import cutfem.app.internal.yaml.Place;
import java.util.List;

/**
 * A case that has been read: its problem, the plugins that it chose and what it wants written.
 *
 * @param resolved the case with the numerical defaults filled in
 */
public record Setup(
    String name, Problem problem, Method method, Output output, Node.Mapping resolved) {
  /** The numerical plugins. */
  public record Method(
      MixedElement element,
      List<Discretization.Penalty> penalties,
      Partitioner partitioner,
      Quadrature quadrature,
      CutIntegration cutIntegration,
      LinearSolver solver) {}

  /** What to compute and write beside the summary. */
  public record Output(
      boolean fields,
      boolean report,
      boolean conditionNumber,
      boolean preconditionedConditionNumber,
      boolean matrix,
      List<Probe> probes) {}

  /**
   * Points at which to sample the solution.
   *
   * @param line whether the points are evenly spaced along a line, which may leave the mesh
   * @param onInterface the index of the interface to sample, or -1 for the rock
   */
  public record Probe(
      String name, Place place, List<double[]> points, boolean line, int onInterface) {}
}
