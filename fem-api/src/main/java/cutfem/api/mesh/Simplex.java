package cutfem.api.mesh;

import cutfem.api.math.Vectors;

/**
 * A triangle or tetrahedron, with the affine map from the reference simplex.
 *
 * <p>Points are given by their d + 1 barycentric coordinates, of which the last d are the reference
 * coordinates. So geometry keeps its digits however far the cell lies from the origin. Face i is
 * opposite vertex i.
 */
public final class Simplex {
  private final double[] origin;
  private final double[][] edges;
  private final double[][] gradients;
  private final double determinant;

  /** Makes the simplex with these d + 1 vertices, in either orientation. */
  public Simplex(double[]... vertices) {
    int d = vertices.length - 1;
    origin = Vectors.copy(vertices[0]);
    edges = new double[d][];
    for (int i = 0; i < d; i++) {
      edges[i] = Vectors.minus(vertices[i + 1], origin);
    }
    gradients = new double[d + 1][];
    gradients[0] = new double[d];
    for (int i = 0; i < d; i++) {
      gradients[i + 1] = cofactors(edges, i);
    }
    double signed = Vectors.dot(edges[0], gradients[1]);
    for (int i = 1; i <= d; i++) {
      for (int axis = 0; axis < d; axis++) {
        gradients[i][axis] /= signed;
        gradients[0][axis] -= gradients[i][axis];
      }
    }
    determinant = Math.abs(signed);
  }

  private static double[] cofactors(double[][] edges, int row) {
    if (edges.length == 2) {
      double[] other = edges[1 - row];
      return row == 0 ? new double[] {other[1], -other[0]} : new double[] {-other[1], other[0]};
    }
    return cross(edges[(row + 1) % 3], edges[(row + 2) % 3]);
  }

  private static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  /** Returns 2 or 3. */
  public int dimension() {
    return origin.length;
  }

  /** Returns the magnitude of the Jacobian's determinant, d! |T|. */
  public double determinant() {
    return determinant;
  }

  /**
   * Returns the derivative of coordinate {@code axis} by reference coordinate {@code reference}.
   */
  public double jacobian(int axis, int reference) {
    return edges[reference][axis];
  }

  /** Returns the area or volume. */
  public double measure() {
    return determinant / (dimension() == 2 ? 2 : 6);
  }

  /** Returns the measure of the simplex of any dimension with these barycentric corners. */
  public double measure(double[][] corners) {
    int k = corners.length - 1;
    double[][] sides = new double[k][];
    for (int i = 0; i < k; i++) {
      sides[i] = vector(corners[0], corners[i + 1]);
    }
    if (k == dimension()) {
      return Math.abs(Vectors.dot(sides[0], cofactors(sides, 0))) / (k == 2 ? 2 : 6);
    }
    return k == 0 ? 1 : Vectors.norm(k == 1 ? sides[0] : cross(sides[0], sides[1])) / k;
  }

  /** Returns h = (d! |T|)^(1/d), which is the grid spacing on a box mesh. */
  public double size() {
    return dimension() == 2 ? Math.sqrt(determinant) : Math.cbrt(determinant);
  }

  /** Returns the length or area of a face. */
  public double faceMeasure(int face) {
    return dimension() * measure() * Vectors.norm(gradients[face]);
  }

  /** Returns the outward unit normal of a face. */
  public double[] normal(int face) {
    return Vectors.times(-1 / Vectors.norm(gradients[face]), gradients[face]);
  }

  /** Returns the gradient of the affine function with these values at the vertices. */
  public double[] gradient(double[] values) {
    double[] gradient = new double[dimension()];
    for (int i = 1; i < values.length; i++) {
      Vectors.add(gradient, values[i] - values[0], gradients[i]);
    }
    return gradient;
  }

  /** Returns the position of a barycentric point. */
  public double[] position(double[] point) {
    double[] position = new double[dimension()];
    for (int axis = 0; axis < position.length; axis++) {
      position[axis] = coordinate(point, axis);
    }
    return position;
  }

  /** Returns the positions of barycentric points as {@code [axis][point]}, ready for a field. */
  public double[][] positions(double[][] points) {
    double[][] positions = Vectors.table(dimension(), points.length);
    for (int axis = 0; axis < positions.length; axis++) {
      for (int q = 0; q < points.length; q++) {
        positions[axis][q] = coordinate(points[q], axis);
      }
    }
    return positions;
  }

  private double coordinate(double[] point, int axis) {
    double offset = 0;
    for (int i = 0; i < edges.length; i++) {
      offset += point[i + 1] * edges[i][axis];
    }
    return origin[axis] + offset;
  }

  /** Returns the vector from one barycentric point to another. */
  public double[] vector(double[] from, double[] to) {
    double[] vector = new double[dimension()];
    for (int i = 0; i < edges.length; i++) {
      Vectors.add(vector, to[i + 1] - from[i + 1], edges[i]);
    }
    return vector;
  }

  /** Returns the change of each barycentric coordinate along a vector. */
  public double[] step(double[] vector) {
    double[] step = new double[gradients.length];
    for (int i = 0; i < step.length; i++) {
      step[i] = Vectors.dot(gradients[i], vector);
    }
    return step;
  }

  /** Returns the barycentric coordinates of a position, which may lie outside. */
  public double[] barycentric(double[] position) {
    double[] point = step(Vectors.minus(position, origin));
    point[0] += 1;
    return point;
  }
}
