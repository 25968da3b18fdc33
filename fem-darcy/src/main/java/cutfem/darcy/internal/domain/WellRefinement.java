package cutfem.darcy.internal.domain;

import cutfem.api.element.MixedElement;
import cutfem.api.internal.mesh.Box;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Numbers;
import cutfem.cut.internal.mesh.Bisection;
import cutfem.cut.internal.mesh.CellIndex;
import cutfem.cut.internal.mesh.Meshes;
import cutfem.darcy.internal.problem.Problem;
import cutfem.darcy.internal.problem.Well;
import cutfem.darcy.internal.problem.WellPath;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Chooses each well's zone, and grades the mesh towards it. In 2D the zone is a few radii wide.
 * Along a path in 3D that would take too many cells, so there it is as wide as the first mesh, the
 * well's length and the boundary allow.
 */
public final class WellRefinement {
  /** A zone is at least this many times as wide as the bore. */
  private static final double NARROWEST = 4;

  /**
   * A zone adds to the inflow at a free end, in proportion to its radius over the well's length.
   */
  private static final double ZONES_WITH_AN_END = 20;

  private static final double ZONES_RIGHT_ACROSS = 4;
  private static final int SAMPLES = 1000;

  private WellRefinement() {}

  public static Problem of(Problem problem, MixedElement element) {
    if (problem.wells().isEmpty()) {
      return problem;
    }
    Mesh mesh = problem.mesh();
    CellIndex index = new CellIndex(mesh);
    Box box = Box.of(mesh);
    List<Well> wells =
        problem.wells().stream().map(well -> well.withZone(zone(well, mesh, index, box))).toList();
    // Cells of a twelfth of their distance resolve the logarithm to 0.4% at the lowest order.
    double grading = element.pressureDegree() > 0 ? 2.5 : mesh.dimension() == 2 ? 12 : 5;
    double diagonal = 1.001 * Math.sqrt(mesh.dimension());
    Bisection bisection = new Bisection(mesh);
    for (Well well : wells) {
      bisection.refineTo(
          x -> diagonal * Math.max(well.zone() / 2, well.path().nearest(x).distance() / grading));
    }
    return problem.withWells(wells).on(bisection.finish());
  }

  private static double zone(Well well, Mesh mesh, CellIndex index, Box box) {
    WellPath path = well.path();
    double least = NARROWEST * Math.max(well.radius(), well.effectiveRadius());
    if (least > box.diagonal() / 2 || well.radius() < 1e-9 * box.diagonal()) {
      throw well.origin()
          .refuse(
              "a radius of "
                  + Numbers.text(well.radius())
                  + (well.skin() < 0
                      ? ", which its skin widens to " + Numbers.text(well.effectiveRadius())
                      : ""),
              "1e-9 to 1/8 of the mesh's diagonal, " + Numbers.text(box.diagonal()));
    }
    if (path.length() > 1e3 * box.diagonal() && !path.isPoint()) {
      throw well.origin()
          .refuse(
              "a path of length " + Numbers.text(path.length()),
              "one within a thousand times the mesh's diagonal");
    }
    double[] inside =
        IntStream.range(0, path.isPoint() ? 1 : SAMPLES)
            .mapToDouble(i -> (i + 0.5) / SAMPLES * path.length())
            .filter(along -> index.near(path.at(along), 0, 1e-6).length > 0)
            .toArray();
    if (inside.length == 0) {
      throw RockZone.outside(well);
    }
    if (path.isPoint()) {
      return Math.max(least, 1e-5 * box.diagonal());
    }
    double size =
        median(inside, along -> Meshes.size(mesh, index.near(path.at(along), 0, 1e-6)[0]));
    double clearance =
        median(inside, along -> clearance(path.at(along), path.tangent(along), box, well.radius()));
    boolean ends =
        DoubleStream.of(0, path.length())
            .mapToObj(path::at)
            .anyMatch(
                end ->
                    IntStream.range(0, 3)
                        .allMatch(
                            axis ->
                                Math.min(end[axis] - box.min()[axis], box.max()[axis] - end[axis])
                                    > 1e-6 * box.diagonal()));
    double length = path.length() * inside.length / SAMPLES;
    return Math.max(
        least,
        Math.min(
            Math.min(size, Math.max(clearance, size / 8)),
            length / (ends ? ZONES_WITH_AN_END : ZONES_RIGHT_ACROSS)));
  }

  private static double median(double[] places, DoubleUnaryOperator function) {
    return Arrays.stream(places).map(function).sorted().toArray()[places.length / 2];
  }

  /**
   * Returns the radius of the widest disc across the axis that stays off the box's walls, but for
   * those that the bore lies in.
   */
  private static double clearance(double[] x, double[] tangent, Box box, double radius) {
    double widest = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      for (double gap : new double[] {x[axis] - box.min()[axis], box.max()[axis] - x[axis]}) {
        widest =
            gap > radius
                ? Math.min(widest, gap / Math.sqrt(Math.max(0, 1 - tangent[axis] * tangent[axis])))
                : widest;
      }
    }
    return widest;
  }
}
