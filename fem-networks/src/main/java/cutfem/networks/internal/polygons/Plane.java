package cutfem.networks.internal.polygons;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/** A plane, with two axes in it. */
record Plane(Vector origin, Vector normal, Vector u, Vector v) {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** The first axis is level, where the plane is not. */
  static Plane of(Vector origin, Vector direction) {
    Vector normal = direction.unit();
    Vector u =
        Math.abs(normal.x()) + Math.abs(normal.y()) < 1e-12
            ? new Vector(1, 0, 0)
            : new Vector(0, 0, 1).cross(normal).unit();
    return new Plane(origin, normal, u, normal.cross(u));
  }

  static Vector mean(List<Vector> points) {
    Vector offset = Vector.ZERO;
    for (Vector point : points) {
      offset = offset.plus(1.0 / points.size(), point.minus(points.get(0)));
    }
    return points.get(0).plus(1, offset);
  }

  /** Returns the greatest distance of some points from it. */
  double spread(List<Vector> points) {
    return points.stream()
        .mapToDouble(point -> Math.abs(normal.dot(point.minus(origin))))
        .max()
        .orElse(0);
  }

  Polygon shadow(List<Vector> ring) {
    return FACTORY.createPolygon(
        IntStream.rangeClosed(0, ring.size())
            .mapToObj(i -> ring.get(i % ring.size()).minus(origin))
            .map(offset -> new Coordinate(offset.dot(u), offset.dot(v)))
            .toArray(Coordinate[]::new));
  }

  Vector at(double first, double second) {
    return origin.plus(1, Vector.ZERO.plus(first, u).plus(second, v));
  }
}
