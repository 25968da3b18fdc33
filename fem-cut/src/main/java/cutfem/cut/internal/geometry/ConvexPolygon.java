package cutfem.cut.internal.geometry;

import cutfem.api.math.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A flat convex polygon in space.
 *
 * @param rim for the edge from each corner to the next, the half-space that holds the polygon and
 *     stands upright on it
 */
record ConvexPolygon(List<double[]> corners, Sheet.HalfSpace plane, List<Sheet.HalfSpace> rim) {
  static ConvexPolygon of(List<double[]> corners) {
    double[] normal = Vectors.unit(areaVector(corners));
    List<Sheet.HalfSpace> rim = new ArrayList<>(corners.size());
    for (int i = 0; i < corners.size(); i++) {
      double[] edge = Vectors.minus(corners.get((i + 1) % corners.size()), corners.get(i));
      rim.add(new Sheet.HalfSpace(corners.get(i), Vectors.unit(Vectors.cross(normal, edge))));
    }
    return new ConvexPolygon(corners, new Sheet.HalfSpace(mean(corners), normal), rim);
  }

  private static double[] areaVector(List<double[]> corners) {
    double[] area = new double[3];
    for (int i = 2; i < corners.size(); i++) {
      Vectors.add(
          area,
          0.5,
          Vectors.cross(
              Vectors.minus(corners.get(i - 1), corners.get(0)),
              Vectors.minus(corners.get(i), corners.get(0))));
    }
    return area;
  }

  private static double[] mean(List<double[]> points) {
    double[] offset = new double[3];
    points.forEach(
        point -> Vectors.add(offset, 1.0 / points.size(), Vectors.minus(point, points.get(0))));
    return Vectors.plus(points.get(0), offset);
  }

  int size() {
    return corners.size();
  }

  double[] corner(int index) {
    return corners.get(index % corners.size());
  }

  double area() {
    return Vectors.norm(areaVector(corners));
  }

  double[] centre() {
    return mean(corners);
  }

  /** Returns the least depth of its corners in a half-space. */
  double least(Sheet.HalfSpace space) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] corner : corners) {
      least = Math.min(least, space.depth(corner));
    }
    return least;
  }

  double most(Sheet.HalfSpace space) {
    double most = Double.NEGATIVE_INFINITY;
    for (double[] corner : corners) {
      most = Math.max(most, space.depth(corner));
    }
    return most;
  }

  /** Returns how far it strays from a plane. */
  double spread(Sheet.HalfSpace other) {
    return Math.max(most(other), -least(other));
  }

  /**
   * Tells whether its plane or one of its edges has all of another polygon beyond it, by more than
   * a margin.
   */
  boolean excludes(ConvexPolygon other, double margin) {
    return other.least(plane) > margin
        || other.most(plane) < -margin
        || rim.stream().anyMatch(edge -> other.most(edge) < -margin);
  }

  /** Returns a position's distance from it, or beside a corner somewhat less. */
  double distance(double[] position) {
    double beyond = 0;
    for (Sheet.HalfSpace edge : rim) {
      beyond = Math.max(beyond, -edge.depth(position));
    }
    return Math.hypot(beyond, plane.depth(position));
  }

  /**
   * Returns the two ends of the part of a segment that lies over the polygon, or within a margin of
   * that; or none.
   */
  List<double[]> facing(double[] a, double[] b, double margin) {
    double from = 0;
    double to = 1;
    for (Sheet.HalfSpace edge : rim) {
      double first = edge.depth(a) + margin;
      double second = edge.depth(b) + margin;
      if (first < 0 && second < 0) {
        return List.of();
      }
      from = first < 0 ? Math.max(from, first / (first - second)) : from;
      to = second < 0 ? Math.min(to, first / (first - second)) : to;
    }
    return from < to ? List.of(Vectors.between(a, b, from), Vectors.between(a, b, to)) : List.of();
  }

  /** Returns the sine of its angle with a plane. */
  double sine(Sheet.HalfSpace other) {
    return Vectors.norm(Vectors.cross(plane.normal(), other.normal()));
  }

  /** Returns the part that a half-space holds. */
  Optional<ConvexPolygon> clip(Sheet.HalfSpace space) {
    if (least(space) >= 0) {
      return Optional.of(this);
    }
    List<double[]> kept = new ArrayList<>();
    List<Sheet.HalfSpace> edges = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      double here = space.depth(corner(i));
      double next = space.depth(corner(i + 1));
      if (here > 0) {
        kept.add(corner(i));
        edges.add(rim.get(i));
      }
      if ((here > 0) != (next > 0)) {
        double[] crossing = Vectors.between(corner(i), corner(i + 1), here / (here - next));
        double[] inward =
            Vectors.cross(Vectors.cross(plane.normal(), space.normal()), plane.normal());
        kept.add(crossing);
        edges.add(here > 0 ? new Sheet.HalfSpace(crossing, Vectors.unit(inward)) : rim.get(i));
      }
    }
    return kept.size() < 3 ? Optional.empty() : Optional.of(new ConvexPolygon(kept, plane, edges));
  }

  Optional<ConvexPolygon> clip(List<Sheet.HalfSpace> spaces) {
    Optional<ConvexPolygon> rest = Optional.of(this);
    for (Sheet.HalfSpace space : spaces) {
      rest = rest.flatMap(polygon -> polygon.clip(space));
    }
    return rest;
  }

  /** Returns its shadow on a plane that it nearly lies in. */
  ConvexPolygon onto(Sheet.HalfSpace other) {
    return new ConvexPolygon(
        corners.stream()
            .map(
                corner -> Vectors.plus(corner, Vectors.times(-other.depth(corner), other.normal())))
            .toList(),
        other,
        rim);
  }

  /** Returns the polygon that other half-spaces, near its own, cut from its plane. */
  Optional<ConvexPolygon> within(List<Sheet.HalfSpace> spaces) {
    double[] centre = centre();
    double radius =
        corners.stream()
            .mapToDouble(corner -> Vectors.distance(corner, centre))
            .max()
            .orElseThrow();
    double[] u = Vectors.times(4 * radius, rim.get(0).normal());
    double[] v = Vectors.cross(plane.normal(), u);
    List<double[]> square =
        List.of(
            Vectors.plus(centre, u),
            Vectors.plus(centre, v),
            Vectors.minus(centre, u),
            Vectors.minus(centre, v));
    return of(square).onto(plane).clip(spaces);
  }
}
