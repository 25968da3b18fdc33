package cutfem.app.internal.input;

import cutfem.api.flow.Analysis;
import cutfem.api.solver.LinearSolver;
import cutfem.app.internal.yaml.Node;
import cutfem.app.internal.yaml.Place;
import cutfem.darcy.internal.problem.Discretization;
import cutfem.darcy.internal.problem.Problem;
import cutfem.results.internal.adapt.Goal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A case that has been read: its problem, the plugins that it chose and what it wants written.
 *
 * @param inputs the data files that it reads
 * @param paperKeys the settings that composite pieces have no use for
 * @param resolved the case with the numerical defaults filled in
 */
public record Setup(
    String name,
    Set<Path> inputs,
    Problem problem,
    Discretization discretization,
    Supplier<List<Place>> paperKeys,
    LinearSolver solver,
    Optional<Goal> goal,
    Map<String, Analysis> analyses,
    Output output,
    Node.Mapping resolved) {

  /** What to compute and write beside the summary. */
  public record Output(
      boolean fields,
      boolean report,
      boolean conditionNumber,
      boolean preconditionedConditionNumber,
      boolean matrix,
      boolean estimate,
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
