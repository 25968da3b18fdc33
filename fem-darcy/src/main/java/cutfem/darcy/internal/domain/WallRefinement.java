package cutfem.darcy.internal.domain;

import cutfem.api.internal.Lattice;
import cutfem.api.internal.mesh.Box;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.geometry.Surface;
import cutfem.cut.internal.mesh.Bisection;
import cutfem.cut.internal.mesh.Meshes;
import cutfem.darcy.internal.problem.Problem;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Refines a mesh until it resolves the walls of the domain. The error estimate cannot do that,
 * since it does not see a borehole that lies between the vertices.
 */
public final class WallRefinement {
  /**
   * A level set is resolved where it leaves its interpolant by less than this share of its range in
   * a cell.
   */
  private static final double STRAIGHT = 0.05;

  /**
   * A corner is never resolved, so cells stop at this share of the mesh's diagonal, or once they
   * are this many.
   */
  private static final double FINEST = 1e-5;

  private static final int MOST_ADDED = 200_000;

  /** By dimension from 2: a cell's corners, and then more points. */
  private static final List<double[][]> POINTS =
      IntStream.of(2, 3)
          .mapToObj(
              d ->
                  Stream.of(1, 3)
                      .flatMap(sum -> Arrays.stream(Lattice.points(d, sum)))
                      .toArray(double[][]::new))
          .toList();

  private WallRefinement() {}

  public static Problem of(Problem problem, int maxCells) {
    Problem finest = problem;
    double least = FINEST * Box.of(problem.mesh()).diagonal();
    while (!problem.walls().isEmpty()) {
      Mesh mesh = finest.mesh();
      List<Boolean> coarse =
          Parallel.map(
              mesh.cellCount(),
              cell ->
                  Meshes.size(mesh, cell) > least
                      && isUnresolved(mesh.simplex(cell), problem.walls()));
      Bisection bisection = new Bisection(mesh);
      IntStream.range(0, coarse.size())
          .filter(coarse::get)
          .forEach(cell -> bisection.refine(cell, 1));
      if (bisection.cellCount() == mesh.cellCount()
          || bisection.cellCount()
              > Math.min(maxCells / 2, problem.mesh().cellCount() + MOST_ADDED)) {
        break;
      }
      finest = finest.on(bisection.finish());
    }
    return finest;
  }

  private static boolean isUnresolved(Simplex cell, List<Surface> walls) {
    double[][] points = POINTS.get(cell.dimension() - 2);
    double[][] x = cell.positions(points);
    boolean unresolved = false;
    for (Surface wall : walls) {
      double[] values;
      try {
        values = wall.levelSet().orElseThrow().at(x);
      } catch (InputException notFinite) {
        continue;
      }
      double[] corners = Arrays.copyOf(values, cell.dimension() + 1);
      double off =
          IntStream.range(0, points.length)
              .mapToDouble(q -> Math.abs(values[q] - Vectors.dot(corners, points[q])))
              .max()
              .orElseThrow();
      DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
      if (range.getMin() > 3 * off) {
        return false;
      }
      unresolved |= range.getMax() > -3 * off && off > STRAIGHT * (range.getMax() - range.getMin());
    }
    return unresolved;
  }
}
