package cutfem.app.internal.geometry;

import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.model.InterfaceLaw;
import cutfem.app.internal.problem.Problem;
import cutfem.app.internal.util.UnionFind;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the parts that one interface cuts off and that hold no whole face of the mesh, such as an
 * island around a vertex. The rock around one is a single field across it, so its divergence alone
 * fixes the net flow into it, and leaves its pressure free. A seam beside each of its vertices
 * gives that flow a way out; see {@link Facet#seam}.
 */
final class Enclaves {
  private Enclaves() {}

  /** A seam beside this interface, and its number. */
  record Seam(Sheet sheet, int number) {}

  /** Returns the links that must become seams. */
  static IdentityHashMap<Link, Seam> seams(
      Problem problem,
      Pieces pieces,
      List<Link> links,
      List<Facet> facets,
      Predicate<Link> hasPressure) {
    IdentityHashMap<Link, Seam> seams = new IdentityHashMap<>();
    if (facets.stream().allMatch(facet -> isPrescribed(problem, facet))) {
      return seams;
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
    Map<Integer, Sheet> walls = new HashMap<>();
    for (Facet facet : facets) {
      for (int side = 0; side < 2; side++) {
        int part = parts.root(facet.piece(side));
        if (!open.get(part)
            && (isPrescribed(problem, facet)
                || facet.face() >= 0
                || !walls.computeIfAbsent(part, key -> facet.sheet()).equals(facet.sheet()))) {
          open.set(part);
        }
      }
    }
    Map<Integer, Seam> wanted = new HashMap<>();
    cornered(problem, links, facets, hasPressure)
        .forEach((piece, sheet) -> wanted.put(piece, new Seam(sheet, pieces.count() + piece)));
    for (Door door : doors(problem.mesh(), pieces, facets, piece -> !open.get(parts.root(piece)))) {
      wanted.put(door.outside, new Seam(door.sheet, Facet.FIRST_OUTLET + door.outside));
    }
    for (Link link :
        Stream.concat(links.stream().filter(Enclaves::isWholeFace), links.stream())
            .filter(link -> !link.isBoundary())
            .toList()) {
      for (int piece : new int[] {link.a(), link.b()}) {
        Optional.ofNullable(wanted.remove(piece)).ifPresent(seam -> seams.put(link, seam));
      }
    }
    return seams;
  }

  /** Finds the pieces whose only way out of a corner with prescribed fluxes is one whole face. */
  private static Map<Integer, Sheet> cornered(
      Problem problem, List<Link> links, List<Facet> facets, Predicate<Link> hasPressure) {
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

  private record Door(Sheet sheet, int outside, double width) {}

  /** Picks, around each vertex of an enclave, a wide facet with much rock outside it. */
  private static Collection<Door> doors(
      Mesh mesh, Pieces pieces, List<Facet> facets, IntPredicate isEnclosed) {
    Map<Integer, Door> doors = new TreeMap<>();
    for (Facet facet : facets) {
      for (int side = 0; side < 2; side++) {
        int inside = facet.piece(side);
        if (isEnclosed.test(inside)) {
          int outside = facet.piece(1 - side);
          double[] centre = pieces.get(inside).shape().centre();
          int corner =
              IntStream.range(0, centre.length)
                  .reduce((i, j) -> centre[j] > centre[i] ? j : i)
                  .orElseThrow();
          doors.merge(
              mesh.vertex(pieces.cell(inside), corner),
              new Door(facet.sheet(), outside, facet.measure() * pieces.get(outside).fraction()),
              (first, second) -> second.width > first.width ? second : first);
        }
      }
    }
    return doors.values();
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
