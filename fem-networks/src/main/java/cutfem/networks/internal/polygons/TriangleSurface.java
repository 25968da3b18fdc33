package cutfem.networks.internal.polygons;

import cutfem.api.geometry.Shape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Makes fractures of triangles. Those that share edges and a plane are one patch, whose inner edges
 * are forgotten. Patches are one fracture where they share an edge that no third has.
 */
final class TriangleSurface {
  private final List<List<Vector>> triangles;
  private final Map<Set<Vector>, List<Integer>> byEdge = new HashMap<>();
  private final double flat;
  private final double touching;
  private final BitSet taken = new BitSet();

  /**
   * Takes the distance within which a triangle lies in a plane, and that within which fractures
   * touch.
   */
  TriangleSurface(List<double[]> given, double flat, double touching) {
    this.flat = flat;
    this.touching = touching;
    triangles = given.stream().map(Vector::all).filter(this::hasArea).toList();
    for (int t = 0; t < triangles.size(); t++) {
      for (int i = 0; i < 3; i++) {
        byEdge.computeIfAbsent(edge(t, i), first -> new ArrayList<>(2)).add(t);
      }
    }
  }

  private boolean hasArea(List<Vector> corners) {
    return Vector.area(corners).norm()
        > touching
            / 8
            * IntStream.range(0, 3)
                .mapToDouble(i -> corners.get(i).minus(corners.get((i + 1) % 3)).norm())
                .max()
                .orElseThrow();
  }

  private Set<Vector> edge(int triangle, int index) {
    return Set.of(triangles.get(triangle).get(index), triangles.get(triangle).get((index + 1) % 3));
  }

  /** Adds its fractures to those of a file. */
  void addTo(List<Shape.Fracture> fractures, String file) {
    for (int first = 0; first < triangles.size(); first = taken.nextClearBit(first)) {
      List<double[]> parts = new ArrayList<>();
      double warp = 0;
      for (Deque<Integer> seeds = new ArrayDeque<>(List.of(first)); !seeds.isEmpty(); ) {
        int seed = seeds.remove();
        if (!taken.get(seed)) {
          warp = Math.max(warp, addPatch(seed, seeds, parts));
        }
      }
      fractures.add(
          new Shape.Fracture(
              "surface " + (fractures.size() + 1) + " (" + file + ")", parts, Map.of(), warp));
    }
  }

  /** Grows a patch, fitting its plane on the way, and returns how far it strays from that. */
  private double addPatch(int seed, Deque<Integer> seeds, List<double[]> parts) {
    List<Integer> members = new ArrayList<>(List.of(seed));
    taken.set(seed);
    Plane plane = Plane.of(Plane.mean(triangles.get(seed)), Vector.area(triangles.get(seed)));
    Vector area = Vector.ZERO;
    for (int at = 0; at < members.size(); at++) {
      List<Vector> corners = triangles.get(members.get(at));
      Vector own = Vector.area(corners);
      area = area.plus(Math.copySign(1, own.dot(plane.normal())), own);
      plane =
          Plane.of(
              plane
                  .origin()
                  .plus(own.norm() / area.norm(), Plane.mean(corners).minus(plane.origin())),
              area);
      for (int i = 0; i < 3; i++) {
        List<Integer> around = byEdge.getOrDefault(edge(members.get(at), i), List.of());
        for (int other : around) {
          if (!taken.get(other) && plane.spread(triangles.get(other)) <= flat) {
            taken.set(other);
            members.add(other);
          } else if (around.size() == 2) {
            seeds.add(other);
          }
        }
      }
    }
    if (members.size() == 1) {
      parts.add(Vector.flat(triangles.get(seed).stream()));
      return 0;
    }
    Plane fitted = plane;
    parts.addAll(
        ConvexParts.of(
            OverlayNGRobust.union(
                members.stream().<Geometry>map(t -> fitted.shadow(triangles.get(t))).toList()),
            fitted,
            touching));
    return members.stream().mapToDouble(t -> fitted.spread(triangles.get(t))).max().orElseThrow();
  }
}
