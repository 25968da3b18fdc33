package cutfem.darcy.internal.flow;

import cutfem.api.geometry.Polytope;
import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Simplex;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Simplices whose corners are barycentric points of a cell. */
final class Corners {
  private Corners() {}

  /** Returns [corner][axis]. */
  static double[][] positions(Simplex cell, double[][] corners) {
    double[][] positions = new double[corners.length][];
    for (int i = 0; i < corners.length; i++) {
      positions[i] = cell.position(corners[i]);
    }
    return positions;
  }

  static List<double[][]> simplices(Simplex cell, Polytope part) {
    return part.simplices().stream().map(corners -> positions(cell, corners)).toList();
  }

  /** Turns barycentric points of the simplex into those of the cell. */
  static double[][] inCell(double[][] corners, double[][] points) {
    double[][] mapped = Vectors.table(points.length, corners[0].length);
    for (int q = 0; q < points.length; q++) {
      if (points[q].length != corners.length) {
        throw new IllegalArgumentException(
            "found a point with "
                + points[q].length
                + " barycentric coordinates, expected "
                + corners.length);
      }
      for (int i = 0; i < corners.length; i++) {
        Vectors.add(mapped[q], points[q][i], corners[i]);
      }
    }
    return mapped;
  }

  /** Swaps two corners if the simplex has a negative volume. */
  static void orient(double[][] corners, Simplex cell) {
    double[] a = cell.vector(corners[0], corners[1]);
    double[] b = cell.vector(corners[0], corners[2]);
    double volume = a[0] * b[1] - a[1] * b[0];
    if (corners.length == 4) {
      double[] c = cell.vector(corners[0], corners[3]);
      volume =
          volume * c[2] + (a[1] * b[2] - a[2] * b[1]) * c[0] + (a[2] * b[0] - a[0] * b[2]) * c[1];
    }
    if (volume < 0) {
      Collections.swap(Arrays.asList(corners), 0, 1);
    }
  }
}
