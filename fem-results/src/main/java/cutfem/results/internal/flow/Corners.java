package cutfem.results.internal.flow;

import cutfem.api.geometry.Polytope;
import cutfem.api.internal.Lattice;
import cutfem.api.math.Vectors;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.mesh.Frame;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Part;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Simplices as plugins see them. */
final class Corners {
  /** By dimension from 1, a simplex's own corners. */
  private static final List<double[][]> WHOLE =
      List.of(
          new double[][] {{1, 0}, {0, 1}}, Polytope.cell(2).corners(), Polytope.cell(3).corners());

  private static final Map<Integer, List<double[][]>> HALVED = new ConcurrentHashMap<>();

  private Corners() {}

  /** Returns [point][axis], in the mesh's own coordinates. */
  static double[][] positions(Part part, double[][] points) {
    double[][] shifts =
        part.bend() == null ? new double[0][] : part.bend().displacements(part.frame(), points);
    double[][] corners = new double[points.length][];
    for (int i = 0; i < corners.length; i++) {
      corners[i] =
          Vectors.plus(part.origin(), Tables.combine(part.frame().corners(), points[i], 0));
      Vectors.add(corners[i], 1, Tables.column(shifts, i));
    }
    return corners;
  }

  /**
   * Returns the barycentric corners of simplices that tile a part, finely enough to show how it
   * bends.
   */
  static List<double[][]> tiles(Part part) {
    int n = part.frame().dimension();
    return part.shape() != null
        ? part.shape().simplices()
        : part.bend() == null
            ? Collections.singletonList(WHOLE.get(n - 1).clone())
            : HALVED.computeIfAbsent(n, key -> Lattice.simplices(n, 2)).stream()
                .map(double[][]::clone)
                .toList();
  }

  static double[] centre(CutMesh cut, Fan fan) {
    return cut.absolute(fan.image(fan.centroid()));
  }

  /** Returns the points, if each has a coordinate for each corner. */
  static double[][] checked(double[][] points, int corners) {
    for (double[] point : points) {
      if (point.length != corners) {
        throw new IllegalArgumentException(
            "found a point with " + point.length + " barycentric coordinates, expected " + corners);
      }
    }
    return points;
  }

  /** Turns barycentric points of a simplex into those of another, given its corners in that. */
  static double[][] map(double[][] corners, double[][] points) {
    double[][] mapped = new double[checked(points, corners.length).length][];
    for (int q = 0; q < points.length; q++) {
      mapped[q] = Tables.combine(corners, points[q], 0);
    }
    return mapped;
  }

  /** Swaps two barycentric corners of a simplex in a frame if it has a negative volume. */
  static void orient(double[][] corners, Frame frame) {
    double[][] edges = new double[corners.length - 1][];
    for (int i = 0; i < edges.length; i++) {
      edges[i] = Tables.combine(frame.edges(), Vectors.minus(corners[i + 1], corners[0]), 1);
    }
    double[] a = edges[0];
    double[] b = edges[1];
    double volume = a[0] * b[1] - a[1] * b[0];
    if (edges.length == 3) {
      volume =
          volume * edges[2][2]
              + (a[1] * b[2] - a[2] * b[1]) * edges[2][0]
              + (a[2] * b[0] - a[0] * b[2]) * edges[2][1];
    }
    if (volume < 0) {
      Collections.swap(Arrays.asList(corners), 0, 1);
    }
  }
}
