package cutfem.results.internal.flow;

import cutfem.api.internal.Vectors;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.mesh.Frame;
import cutfem.darcy.internal.algebra.Tables;
import java.util.Arrays;
import java.util.Collections;

/** Simplices as plugins see them. */
final class Corners {
  private Corners() {}

  /** Returns [corner][axis], in the mesh's own coordinates. */
  static double[][] positions(CutMesh cut, Frame frame) {
    return Arrays.stream(frame.corners()).map(cut::absolute).toArray(double[][]::new);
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
