package cutfem.app.internal.input;

import cutfem.api.flow.Analysis;
import cutfem.api.mesh.Mesh;
import cutfem.api.solver.LinearSolver;
import cutfem.app.internal.yaml.Node;
import cutfem.app.internal.yaml.Place;
import cutfem.darcy.internal.problem.Discretization;
import cutfem.darcy.internal.problem.Problem;
import cutfem.darcy.internal.problem.Schedule;
import cutfem.results.internal.adapt.Goal;
import cutfem.results.internal.flow.Probe;
import cutfem.results.internal.upscale.Upscaling;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A case that has been read: its problem, the plugins that it chose and what it wants written.
 *
 * @param inputs the data files that it reads
 * @param paperKeys the settings that composite pieces have no use for
 * @param problem with its formulas in t, if it has a schedule
 * @param idleKeys a warning for each key that a run has no use for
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
    Optional<Schedule> schedule,
    Upscale upscale,
    List<Chosen> analyses,
    List<String> idleKeys,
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
   * An analysis of the case.
   *
   * @param prefixed whether its results start with its name
   */
  public record Chosen(String name, boolean prefixed, Analysis analysis) {}

  /**
   * How to upscale.
   *
   * @param given whether the case has the key
   * @param blocks their number along each axis, or none
   * @param scale the unit of the keyword file
   * @param block makes the mesh of a block from its place
   */
  public record Upscale(
      Place place,
      boolean given,
      Upscaling.Conditions conditions,
      double viscosity,
      int[] blocks,
      Optional<Double> scale,
      Function<int[], Mesh> block) {}
}
