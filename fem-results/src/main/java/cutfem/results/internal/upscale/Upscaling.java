package cutfem.results.internal.upscale;

import cutfem.api.field.ScalarField;
import cutfem.api.internal.input.Origin;
import cutfem.api.internal.mesh.Box;
import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.mesh.Meshes;
import cutfem.darcy.internal.composite.CompositeProblem;
import cutfem.darcy.internal.composite.CompositeSolution;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.GeometryWarnings;
import cutfem.darcy.internal.hybrid.DiscreteProblem;
import cutfem.darcy.internal.problem.BoundaryCondition;
import cutfem.darcy.internal.problem.Discretization;
import cutfem.darcy.internal.problem.Drive;
import cutfem.darcy.internal.problem.Interface;
import cutfem.darcy.internal.problem.InterfaceTerms;
import cutfem.darcy.internal.problem.Problem;
import cutfem.results.internal.adapt.Goal;
import cutfem.results.internal.adapt.Round;
import cutfem.results.internal.adapt.Rounds;
import cutfem.results.internal.estimate.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the permeability of uniform rock that carries the same mean flow. A unit gradient along
 * each axis j in turn gives K_ij = viscosity ∮ x_i u·n / V. Under linear and periodic conditions
 * that is the power a(u_i, u_j), so the tensor is symmetric and positive definite.
 *
 * @param goal that of the refinement, if there is any
 */
public record Upscaling(
    Origin origin,
    Conditions conditions,
    double viscosity,
    Discretization discretization,
    Optional<Goal> goal,
    boolean estimated) {
  /** What holds on the block's boundary. */
  public enum Conditions {
    /** The pressure is linear. */
    LINEAR,
    /** The pressure is linear plus a periodic part. */
    PERIODIC,
    /** Two walls have a pressure each, and the others no flow. That gives the diagonal alone. */
    NO_FLOW
  }

  /**
   * A block's permeability.
   *
   * @param error the largest estimated error of its diagonal entries
   */
  public record Tensor(double[][] rows, OptionalDouble error, int cells, double imbalance) {}

  /** Upscales the problem's rock and fractures within a mesh, which is its own or a part of it. */
  public Tensor of(Problem problem, Mesh block, Rounds rounds) {
    int d = block.dimension();
    Box box = Box.of(block);
    double volume = IntStream.range(0, block.cellCount()).mapToDouble(block::measure).sum();
    refuseUnsuited(
        problem,
        Math.abs(
                volume / IntStream.range(0, d).mapToDouble(box::extent).reduce(1, (a, b) -> a * b)
                    - 1)
            < 1e-8);
    Problem base = problem.driven(block, new Drive(0, false), List.of());
    for (int j = 0; j < d && goal.isPresent(); j++) {
      base =
          rounds
              .adapt(
                  discretize(base, j, box, block == problem.mesh(), rounds),
                  goal.get(),
                  new ArrayList<>())
              .problem()
              .domain()
              .problem();
    }
    double[][] rows = new double[d][d];
    List<Round> solved = new ArrayList<>();
    for (int j = 0; j < d; j++) {
      Round round =
          rounds.once(
              discretize(base, j, box, block == problem.mesh(), rounds),
              estimated && conditions != Conditions.PERIODIC);
      for (int i = 0; i < d; i++) {
        rows[i][j] =
            i != j && conditions == Conditions.NO_FLOW
                ? 0
                : -viscosity
                    / volume
                    * ((CompositeSolution) round.solved().solution())
                        .outflowMoment(new Drive(i, false).pressure(box.min()[i]));
      }
      solved.add(round);
    }
    return new Tensor(
        rows,
        solved.stream()
            .flatMap(round -> round.estimate().stream())
            .mapToDouble(Estimate::error)
            .max(),
        solved.get(0).problem().domain().mesh().cellCount(),
        solved.stream()
            .mapToDouble(round -> round.solved().conservation().imbalance())
            .max()
            .orElseThrow());
  }

  private void refuseUnsuited(Problem problem, boolean isBox) {
    for (Interface one : problem.interfaces()) {
      if (one.terms().stream().anyMatch(InterfaceTerms::fixesPressure)) {
        throw one.origin()
            .refuse(
                "a prescribed pressure",
                "only fractures and contacts in upscaling, since a drain has no permeability");
      }
    }
    if (!problem.walls().isEmpty()) {
      throw problem
          .walls()
          .get(0)
          .origin()
          .refuse("a domain", "none in upscaling, which needs rock throughout");
    }
    if (!isBox && conditions != Conditions.LINEAR) {
      throw origin.refuse("a mesh that is no box", "one that is, or linear conditions");
    }
    if (conditions == Conditions.PERIODIC && goal.isPresent()) {
      throw goal.get()
          .origin()
          .refuse(
              "adapt with periodic conditions, which have no error estimate",
              "other conditions, or a finer mesh in its place");
    }
  }

  /** Most fractures miss most blocks, so only the whole mesh warns of that. */
  private DiscreteProblem discretize(
      Problem base, int axis, Box box, boolean whole, Rounds rounds) {
    Drive drive = new Drive(axis, conditions == Conditions.PERIODIC);
    ScalarField pressure = drive.pressure(box.min()[axis]);
    List<BoundaryCondition> given =
        drive.periodic()
            ? List.of()
            : List.of(
                new BoundaryCondition(
                    origin,
                    conditions == Conditions.LINEAR ? null : ends(base.mesh(), axis, box),
                    Set.of(),
                    -1,
                    ScalarField.of(1),
                    BoundaryCondition.Kind.PRESSURE,
                    pressure));
    Domain domain =
        Domain.of(base.driven(base.mesh(), drive, given), discretization, rounds.warnings());
    if (whole) {
      GeometryWarnings.give(domain, false, rounds.warnings());
    }
    return new CompositeProblem(domain, rounds.warnings());
  }

  /** Returns the faces on the two walls across an axis. */
  private static int[] ends(Mesh mesh, int axis, Box box) {
    return IntStream.range(0, mesh.faceCount())
        .filter(face -> mesh.cell(face, 1) < 0)
        .filter(
            face ->
                DoubleStream.of(box.min()[axis], box.max()[axis])
                    .anyMatch(
                        level ->
                            Arrays.stream(Meshes.faceVertices(mesh, face))
                                .allMatch(
                                    vertex ->
                                        Math.abs(mesh.coordinate(vertex, axis) - level)
                                            <= 1e-9 * box.extent(axis) + 4 * Math.ulp(level))))
        .toArray();
  }
}
