package cutfem.networks.internal.polygons;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A position or a direction in space. */
public record Vector(double x, double y, double z) {
  public static final Vector ZERO = new Vector(0, 0, 0);

  /** Takes x, y, z repeated. */
  static List<Vector> all(double[] coordinates) {
    return IntStream.range(0, coordinates.length / 3)
        .mapToObj(i -> of(coordinates, 3 * i))
        .toList();
  }

  /** Adding zero makes -0 equal to 0. */
  public static Vector of(double[] coordinates, int first) {
    return new Vector(
        coordinates[first] + 0.0, coordinates[first + 1] + 0.0, coordinates[first + 2] + 0.0);
  }

  static double[] flat(Stream<Vector> points) {
    return points.flatMapToDouble(point -> DoubleStream.of(point.x, point.y, point.z)).toArray();
  }

  Vector plus(double factor, Vector other) {
    return new Vector(x + factor * other.x, y + factor * other.y, z + factor * other.z);
  }

  Vector minus(Vector other) {
    return plus(-1, other);
  }

  double dot(Vector other) {
    return x * other.x + y * other.y + z * other.z;
  }

  Vector cross(Vector other) {
    return new Vector(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public double norm() {
    return Math.sqrt(dot(this));
  }

  Vector unit() {
    double largest = Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z)));
    Vector scaled = new Vector(x / largest, y / largest, z / largest);
    return ZERO.plus(1 / scaled.norm(), scaled);
  }

  /** Returns a polygon's area times its normal, by Newell's sum. */
  public static Vector area(List<Vector> ring) {
    Vector area = ZERO;
    for (int i = 2; i < ring.size(); i++) {
      area =
          area.plus(0.5, ring.get(i - 1).minus(ring.get(0)).cross(ring.get(i).minus(ring.get(0))));
    }
    return area;
  }
}
