package cutfem.cut.internal.mesh;

import cutfem.api.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A point, segment, triangle or tetrahedron in a space of as many dimensions or more. Points of it
 * are barycentric.
 */
public final class Frame {
  private static final int[][] IN_ORDER = {{0}, {0, 1}, {0, 1, 2}, {0, 1, 2, 3}};

  private final double[][] corners;
  private final double[][] edges;
  private final double measure;
  private volatile double @Nullable [][] gradients;

  public Frame(double[]... corners) {
    this.corners = corners;
    edges = new double[corners.length - 1][];
    for (int i = 0; i < edges.length; i++) {
      edges[i] = Vectors.minus(corners[i + 1], corners[0]);
    }
    measure = measure(corners, IN_ORDER[edges.length]);
  }

  public static double length(double[] a, double[] b) {
    double squares = 0;
    for (int axis = 0; axis < a.length; axis++) {
      squares += (b[axis] - a[axis]) * (b[axis] - a[axis]);
    }
    return Math.sqrt(squares);
  }

  public static double area(double[] a, double[] b, double[] c) {
    double z = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    if (a.length == 2) {
      return Math.abs(z) / 2;
    }
    double x = (b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1]);
    double y = (b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2]);
    return Math.sqrt(x * x + y * y + z * z) / 2;
  }

  private static double volume(double[] a, double[] b, double[] c, double[] d) {
    double x = (b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1]);
    double y = (b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2]);
    double z = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    return Math.abs(x * (d[0] - a[0]) + y * (d[1] - a[1]) + z * (d[2] - a[2])) / 6;
  }

  /** Returns the measure of a simplex whose corners are some of these points. */
  public static double measure(double[][] points, int[] corners) {
    return switch (corners.length) {
      case 1 -> 1;
      case 2 -> length(points[corners[0]], points[corners[1]]);
      case 3 -> area(points[corners[0]], points[corners[1]], points[corners[2]]);
      default ->
          volume(points[corners[0]], points[corners[1]], points[corners[2]], points[corners[3]]);
    };
  }

  public int dimension() {
    return edges.length;
  }

  public double[][] corners() {
    return corners;
  }

  /** Returns the vectors from the first corner to the others: the Jacobian's columns. */
  public double[][] edges() {
    return edges;
  }

  /** Returns the measure over that of the reference simplex. */
  public double determinant() {
    return measure * (edges.length < 2 ? 1 : edges.length == 2 ? 2 : 6);
  }

  public double measure() {
    return measure;
  }

  public double[] position(double[] point) {
    double[] position = Vectors.copy(corners[0]);
    for (int i = 0; i < edges.length; i++) {
      Vectors.add(position, point[i + 1], edges[i]);
    }
    return position;
  }

  /** Returns [axis][point], ready for a field, given where the corners' origin lies. */
  public double[][] positions(double[][] points, double[] origin) {
    double[][] positions = Vectors.table(origin.length, points.length);
    double[] along = new double[points.length];
    for (int i = 0; i < edges.length; i++) {
      for (int q = 0; q < along.length; q++) {
        along[q] = points[q][i + 1];
      }
      for (int axis = 0; axis < origin.length; axis++) {
        Vectors.add(positions[axis], edges[i][axis], along);
      }
    }
    for (int axis = 0; axis < origin.length; axis++) {
      double[] x = positions[axis];
      double corner = corners[0][axis];
      for (int q = 0; q < x.length; q++) {
        x[q] = origin[axis] + (corner + x[q]);
      }
    }
    return positions;
  }

  /** Returns the gradient, within the simplex, of each barycentric coordinate but the first. */
  public double[][] gradients() {
    double[][] dual = gradients;
    if (dual == null) {
      dual = new double[edges.length][];
      for (int i = 0; i < dual.length; i++) {
        // Each new edge's height over the earlier ones; twice, since on a sliver little is left of
        // it.
        double[] height = Vectors.copy(edges[i]);
        for (int j = 0; j < 2 * i; j++) {
          Vectors.add(height, -Vectors.dot(height, edges[j % i]), dual[j % i]);
        }
        double squared = Vectors.dot(height, height);
        dual[i] = Vectors.times(squared > 0 ? 1 / squared : 0, height);
        for (int j = 0; j < i; j++) {
          Vectors.add(dual[j], -Vectors.dot(dual[j], edges[i]), dual[i]);
        }
      }
      gradients = dual;
    }
    return dual;
  }

  /** Returns the barycentric coordinates of a position's projection on the simplex's span. */
  public double[] barycentric(double[] position) {
    double[] offset = Vectors.minus(position, corners[0]);
    double[] point = Vectors.axis(corners.length, 0);
    for (int i = 0; i < edges.length; i++) {
      point[i + 1] = Vectors.dot(gradients()[i], offset);
      point[0] -= point[i + 1];
    }
    return point;
  }

  /** Returns the vector to a position from its projection on the simplex's span. */
  public double[] height(double[] position) {
    double[] height = Vectors.minus(position, corners[0]);
    for (int j = 0; j < 2 * edges.length; j++) {
      Vectors.add(
          height, -Vectors.dot(height, edges[j % edges.length]), gradients()[j % edges.length]);
    }
    return height;
  }

  /**
   * Returns the position of the simplex's nearest point. If the projection misses, that lies on a
   * side.
   */
  public double[] nearest(double[] position) {
    double[] point = barycentric(position);
    double[] best = position(point);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < point.length; i++) {
      if (point[i] < 0) {
        double[] other = face(i).nearest(position);
        double distance = Vectors.norm(Vectors.minus(other, position));
        best = distance < least ? other : best;
        least = Math.min(least, distance);
      }
    }
    return best;
  }

  /** Returns the face opposite a corner. */
  public Frame face(int opposite) {
    double[][] rest = new double[edges.length][];
    for (int i = 0; i < rest.length; i++) {
      rest[i] = corners[i < opposite ? i : i + 1];
    }
    return new Frame(rest);
  }
}
