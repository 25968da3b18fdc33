package cutfem.cut.internal.geometry;

import cutfem.api.math.Vectors;
import cutfem.cut.internal.util.Buckets;
import cutfem.cut.internal.util.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lays neighbouring polygons that all but share a plane in exactly one, and finds those that then
 * overlap.
 */
final class CommonPlanes {
  /** A group is laid flat if none of it moves by more than this many times its reach. */
  private static final double SPREAD = 3;

  private final PolygonSet set;
  private final List<int[]> neighbours;

  CommonPlanes(PolygonSet set, List<int[]> neighbours) {
    this.set = set;
    this.neighbours = neighbours;
    unite(IntStream.range(0, set.size()).toArray(), 1);
  }

  /**
   * A chain of such neighbours may follow a curved surface. That one is tried again with a smaller
   * share of the reach.
   */
  private void unite(int[] parts, double share) {
    UnionFind groups = new UnionFind(parts.length);
    for (int i = 0; i < parts.length; i++) {
      for (int other : neighbours.get(parts[i])) {
        int j = Arrays.binarySearch(parts, other);
        if (j >= 0
            && set.polygon(other).spread(set.polygon(parts[i]).plane())
                <= share * set.reach(parts[i], other)
            && set.polygon(other).area() <= 2 * set.polygon(parts[i]).area()) {
          groups.join(i, j);
        }
      }
    }
    Buckets members = new Buckets(parts.length, parts.length, groups::root);
    for (int root = 0; root < parts.length; root++) {
      if (members.size(root) > 1) {
        int[] group = Arrays.stream(members.get(root)).map(i -> parts[i]).toArray();
        Sheet.HalfSpace plane = meanPlane(group);
        double reach = Arrays.stream(group).mapToDouble(set::reach).max().orElseThrow();
        if (Arrays.stream(group)
            .allMatch(part -> set.polygon(part).spread(plane) <= SPREAD * share * reach)) {
          Arrays.stream(group).forEach(part -> set.replace(part, set.polygon(part).onto(plane)));
        } else if (share > 1e-6) {
          unite(group, share / 10);
        }
      }
    }
  }

  private Sheet.HalfSpace meanPlane(int[] group) {
    Sheet.HalfSpace first = set.polygon(group[0]).plane();
    double[] normal = new double[3];
    double[] offset = new double[3];
    double total = Arrays.stream(group).mapToDouble(part -> set.polygon(part).area()).sum();
    for (int part : group) {
      ConvexPolygon polygon = set.polygon(part);
      double weight = polygon.area() / total;
      Vectors.add(
          normal,
          Math.copySign(weight, Vectors.dot(polygon.plane().normal(), first.normal())),
          polygon.plane().normal());
      Vectors.add(offset, weight, Vectors.minus(polygon.centre(), first.point()));
    }
    return new Sheet.HalfSpace(Vectors.plus(first.point(), offset), Vectors.unit(normal));
  }

  /**
   * Returns the fractures that overlap an earlier one of their interface, and refuses one that
   * overlaps another interface.
   */
  List<Source> overlapped() {
    Set<Source> found = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Source> inOrder = new ArrayList<>();
    for (int part = 0; part < set.size(); part++) {
      for (int other : neighbours.get(part)) {
        if (other < part && !set.source(part).isSame(set.source(other)) && overlap(part, other)) {
          if (set.source(part).owner() != set.source(other).owner()) {
            throw set.source(part)
                .overlaps(set.source(other), "interfaces that meet along a line at most");
          }
          if (found.add(set.source(part))) {
            inOrder.add(set.source(part));
          }
        }
      }
    }
    return inOrder;
  }

  private boolean overlap(int a, int b) {
    ConvexPolygon first = set.polygon(a);
    ConvexPolygon second = set.polygon(b);
    return first.plane().equals(second.plane())
        && Stream.concat(
                first.rim().stream().map(second::most), second.rim().stream().map(first::most))
            .allMatch(depth -> depth > set.reach(a, b));
  }
}
