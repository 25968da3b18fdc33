package cutfem.networks.internal.polygons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;
import org.locationtech.jts.triangulate.polygon.ConstrainedDelaunayTriangulator;

/**
 * Splits a region of a plane into few convex polygons: its Delaunay triangles, less each diagonal
 * that is not needed (Hertel and Mehlhorn).
 */
final class ConvexParts {
  private ConvexParts() {}

  /**
   * Returns each as x, y, z repeated. Corners that lie within a tolerance of the outline's other
   * edges are left out.
   */
  static List<double[]> of(Geometry region, Plane plane, double tolerance) {
    Geometry simple = TopologyPreservingSimplifier.simplify(region, tolerance / 4);
    List<Coordinate> outline = ring(simple);
    List<List<Coordinate>> parts =
        simple instanceof Polygon polygon && polygon.getNumInteriorRing() == 0 && isConvex(outline)
            ? List.of(outline)
            : merged(ConstrainedDelaunayTriangulator.triangulate(simple));
    return parts.stream()
        .map(part -> Vector.flat(part.stream().map(corner -> plane.at(corner.x, corner.y))))
        .toList();
  }

  /** Returns a polygon's corners anticlockwise. */
  private static List<Coordinate> ring(Geometry polygon) {
    Coordinate[] closed = polygon.getCoordinates();
    List<Coordinate> corners = new ArrayList<>(Arrays.asList(closed).subList(0, closed.length - 1));
    if (!Orientation.isCCW(closed)) {
      Collections.reverse(corners);
    }
    return corners;
  }

  private static boolean isConvex(List<Coordinate> ring) {
    int n = ring.size();
    return IntStream.range(0, n)
        .noneMatch(
            i ->
                Orientation.index(ring.get(i), ring.get((i + 1) % n), ring.get((i + 2) % n))
                    == Orientation.CLOCKWISE);
  }

  private static List<List<Coordinate>> merged(Geometry triangles) {
    // Each corner is known by the edge that leaves it.
    Map<LineSegment, LineSegment> next = new LinkedHashMap<>();
    Map<LineSegment, LineSegment> previous = new HashMap<>();
    BiConsumer<LineSegment, LineSegment> link =
        (before, after) -> {
          next.put(before, after);
          previous.put(after, before);
        };
    for (int t = 0; t < triangles.getNumGeometries(); t++) {
      List<Coordinate> ring = ring(triangles.getGeometryN(t));
      for (int i = 0; i < 3 && triangles.getGeometryN(t).getArea() > 0; i++) {
        link.accept(
            new LineSegment(ring.get(i), ring.get((i + 1) % 3)),
            new LineSegment(ring.get((i + 1) % 3), ring.get((i + 2) % 3)));
      }
    }
    for (LineSegment edge :
        next.keySet().stream()
            .sorted(Comparator.comparingDouble(edge -> -edge.getLength()))
            .toList()) {
      LineSegment twin = new LineSegment(edge.p1, edge.p0);
      LineSegment into = previous.get(edge);
      LineSegment onward = next.get(twin);
      LineSegment back = previous.get(twin);
      LineSegment home = next.get(edge);
      if (into != null
          && onward != null
          && back != null
          && home != null
          && into.orientationIndex(onward.p1) == Orientation.COUNTERCLOCKWISE
          && back.orientationIndex(home.p1) == Orientation.COUNTERCLOCKWISE) {
        link.accept(into, onward);
        link.accept(back, home);
        next.remove(edge);
        next.remove(twin);
      }
    }
    List<List<Coordinate>> parts = new ArrayList<>();
    while (!next.isEmpty()) {
      List<Coordinate> part = new ArrayList<>();
      for (LineSegment edge = next.keySet().iterator().next();
          edge != null && next.containsKey(edge);
          edge = next.remove(edge)) {
        part.add(edge.p0);
      }
      parts.add(part);
    }
    return parts;
  }
}
