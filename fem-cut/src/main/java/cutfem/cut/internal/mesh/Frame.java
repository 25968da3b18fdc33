package cutfem.cut.internal.mesh;

import cutfem.api.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A point, segment, triangle or tetrahedron in a space of as many dimensions or more. Points of it
 * are barycentric.
 */
public final class Frame {
  private final double[][] corners;
  private final double[][] edges;
  private final double determinant;
  private volatile double @Nullable [][] gradients;

  public Frame(double[]... corners) {
    this.corners = corners;
    edges = new double[corners.length - 1][];
    for (int i = 0; i < edges.length; i++) {
      edges[i] = Vectors.minus(corners[i + 1], corners[0]);
    }
    determinant = determinant(edges);
  }

  private static double determinant(double[][] e) {
    if (e.length < 2) {
      return e.length == 0 ? 1 : Vectors.norm(e[0]);
    }
    double z = e[0][0] * e[1][1] - e[0][1] * e[1][0];
    if (e[0].length == 2) {
      return Math.abs(z);
    }
    double x = e[0][1] * e[1][2] - e[0][2] * e[1][1];
    double y = e[0][2] * e[1][0] - e[0][0] * e[1][2];
    return e.length == 2
        ? Math.sqrt(x * x + y * y + z * z)
        : Math.abs(x * e[2][0] + y * e[2][1] + z * e[2][2]);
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
    return determinant;
  }

  public double measure() {
    return determinant / (edges.length < 3 ? Math.max(1, edges.length) : 6);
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
    for (int axis = 0; axis < origin.length; axis++) {
      for (int q = 0; q < points.length; q++) {
        double offset = 0;
        for (int i = 0; i < edges.length; i++) {
          offset += points[q][i + 1] * edges[i][axis];
        }
        positions[axis][q] = origin[axis] + (corners[0][axis] + offset);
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
