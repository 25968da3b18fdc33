package cutfem.app.internal.geometry;

import cutfem.api.internal.Vectors;
import cutfem.api.model.InterfaceLaw;
import cutfem.app.internal.problem.Problem;
import cutfem.app.internal.util.UnionFind;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the parts that one interface cuts off and that hold no whole face of the mesh, such as an
 * island around a vertex. The rock around one is a single field across it, so its divergence alone
 * fixes the net flow into it, and leaves its pressure free. A seam beside it gives that flow a way
 * out; see {@link Facet#seam}.
 */
final class Enclaves {
  private Enclaves() {}

  /** Returns the links that must become seams, each with the enclave's interface. */
  static IdentityHashMap<Link, Sheet> outlets(
      Problem problem,
      Pieces pieces,
      List<Link> links,
      List<Facet> facets,
      Predicate<Link> hasPressure) {
    IdentityHashMap<Link, Sheet> outlets = new IdentityHashMap<>();
    if (facets.stream().allMatch(facet -> isPrescribed(problem, facet))) {
      return outlets;
    }
    UnionFind parts = new UnionFind(pieces.count());
    links.stream()
        .filter(link -> !link.isBoundary())
        .forEach(link -> parts.join(link.a(), link.b()));
    BitSet open = new BitSet();
    for (Link link : links) {
      if (isWholeFace(link) || (link.isBoundary() && hasPressure.test(link))) {
        open.set(parts.root(link.a()));
      }
    }
    // Each enclave's facet that has the fullest piece outside.
    Map<Integer, Facet> doors = new TreeMap<>();
    for (Facet facet : facets) {
      for (int side = 0; side < 2; side++) {
        int part = parts.root(facet.piece(side));
        Facet door = open.get(part) ? null : doors.putIfAbsent(part, facet);
        if (isPrescribed(problem, facet)
            || facet.face() >= 0
            || (door != null && !door.sheet().equals(facet.sheet()))) {
          open.set(part);
        } else if (door != null
            && pieces.get(facet.piece(1 - side)).fraction()
                > pieces.get(outside(door, part, parts)).fraction()) {
          doors.put(part, facet);
        }
      }
    }
    Map<Integer, Sheet> wanted = cornered(problem, pieces, links, facets, hasPressure);
    doors.forEach(
        (part, door) -> wanted.put(open.get(part) ? -1 : outside(door, part, parts), door.sheet()));
    for (Link link :
        Stream.concat(links.stream().filter(Enclaves::isWholeFace), links.stream())
            .filter(link -> !link.isBoundary())
            .toList()) {
      for (int piece : new int[] {link.a(), link.b()}) {
        Optional.ofNullable(wanted.remove(piece)).ifPresent(sheet -> outlets.put(link, sheet));
      }
    }
    return outlets;
  }

  /** Finds the pieces whose only way out of a corner with prescribed fluxes is one whole face. */
  private static Map<Integer, Sheet> cornered(
      Problem problem,
      Pieces pieces,
      List<Link> links,
      List<Facet> facets,
      Predicate<Link> hasPressure) {
    Map<Integer, Integer> walls = new HashMap<>();
    BitSet behindAWholeFace = new BitSet();
    for (Link link : links) {
      if (link.isBoundary() && !isWholeFace(link) && !hasPressure.test(link)) {
        walls.merge(link.a(), 1, Integer::sum);
      } else if (!link.isBoundary() && isWholeFace(link)) {
        behindAWholeFace.set(link.a());
        behindAWholeFace.set(link.b());
      }
    }
    Map<Integer, Sheet> cornered = new HashMap<>();
    for (Facet facet : facets) {
      for (int piece : new int[] {facet.a(), facet.b()}) {
        if (behindAWholeFace.get(piece)
            && walls.getOrDefault(piece, 0) == problem.mesh().dimension()
            && !isPrescribed(problem, facet)) {
          cornered.put(piece, facet.sheet());
        }
      }
    }
    return cornered;
  }

  private static int outside(Facet door, int part, UnionFind parts) {
    return parts.root(door.a()) == part ? door.b() : door.a();
  }

  private static boolean isPrescribed(Problem problem, Facet facet) {
    return problem.interfaces().get(facet.sheet().owner()).law(facet.sheet().row())
        instanceof InterfaceLaw.PrescribedPressure;
  }

  private static boolean isWholeFace(Link link) {
    for (double[] corner : link.part().corners()) {
      if (Vectors.maxNorm(corner) < 1) {
        return false;
      }
    }
    return true;
  }
}
