package cutfem.cut.internal.geometry;

import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import cutfem.cut.internal.util.Buckets;
import cutfem.cut.internal.util.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Finds the parts that interfaces cut off around a vertex, and that hold no whole face of the mesh.
 * The ring of linked pieces around one is a single field across it, so its divergence alone fixes
 * the net flow into it, and leaves its pressure free. A seam in the ring gives that flow a way out;
 * see {@link Facet.Role#OUTLET}.
 */
final class Enclaves {
  /** A seam beside this interface, and its number. */
  record Outlet(Sheet sheet, int number) {}

  private final Predicate<Sheet> anchored;
  private final Mesh mesh;
  private final Pieces pieces;
  private final List<Link> links;
  private final List<Facet> facets;

  private final Buckets linkEnds;
  private final Buckets facetSides;

  private Enclaves(Predicate<Sheet> anchored, Pieces pieces, List<Link> links, List<Facet> facets) {
    this.anchored = anchored;
    this.mesh = pieces.mesh();
    this.pieces = pieces;
    this.links = links;
    this.facets = facets;
    linkEnds = Link.endsByPiece(links, pieces);
    facetSides = Facet.sidesByPiece(facets, pieces);
  }

  /** Returns the links that must become seams. */
  static IdentityHashMap<Link, Outlet> outlets(
      Predicate<Sheet> anchored,
      Pieces pieces,
      List<Link> links,
      List<Facet> facets,
      Predicate<Link> hasPressure) {
    IdentityHashMap<Link, Outlet> outlets = new IdentityHashMap<>();
    if (!facets.stream().allMatch(facet -> anchored.test(facet.sheet()))) {
      Enclaves enclaves = new Enclaves(anchored, pieces, links, facets);
      enclaves
          .enclosedVertices(hasPressure)
          .forEach((vertex, cell) -> enclaves.addOutlets(vertex, cell, outlets));
    }
    return outlets;
  }

  private int piece(int side) {
    return facets.get(side / 2).piece(side % 2);
  }

  /**
   * Returns a cell at each vertex of the parts that have no whole face and no boundary pressure.
   */
  private Map<Integer, Integer> enclosedVertices(Predicate<Link> hasPressure) {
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
    Map<Integer, Integer> vertices = new TreeMap<>();
    for (int piece = 0; piece < pieces.count(); piece++) {
      if (pieces.isWhole(piece) || open.get(parts.root(piece))) {
        continue;
      }
      for (int local = 0; local <= mesh.dimension(); local++) {
        int vertex = mesh.vertex(pieces.cell(piece), local);
        if (holds(piece, vertex)) {
          vertices.putIfAbsent(vertex, pieces.cell(piece));
        }
      }
    }
    return vertices;
  }

  /** Every ring around a vertex passes through each of its cells. */
  private void addOutlets(int vertex, int cell, Map<Link, Outlet> outlets) {
    for (int i = 0; i < pieces.countIn(cell); i++) {
      door(ring(pieces.id(cell, i), vertex), vertex).ifPresent(side -> addOutlet(side, outlets));
    }
  }

  /** Opens one of the links of the piece behind a door, a whole face if it has one. */
  private void addOutlet(int door, Map<Link, Outlet> outlets) {
    Outlet outlet = new Outlet(facets.get(door / 2).sheet(), piece(door));
    Arrays.stream(linkEnds.get(piece(door)))
        .mapToObj(end -> links.get(end / 2))
        .filter(link -> !link.isBoundary())
        .max(Comparator.comparing(Enclaves::isWholeFace))
        .ifPresent(link -> outlets.put(link, outlet));
  }

  /** Returns the pieces that are linked to one all around a vertex; none if they leave a gap. */
  private List<Integer> ring(int start, int vertex) {
    List<Integer> ring = new ArrayList<>(List.of(start));
    for (int at = 0; at < ring.size(); at++) {
      int piece = ring.get(at);
      int cell = pieces.cell(piece);
      int closed = 0;
      for (int end : linkEnds.get(piece)) {
        if (mesh.vertex(cell, mesh.localFace(cell, links.get(end / 2).face())) != vertex) {
          closed++;
          int next = links.get(end / 2).piece(1 - end % 2);
          if (next >= 0 && !ring.contains(next)) {
            ring.add(next);
          }
        }
      }
      if (closed < mesh.dimension() || holds(piece, vertex)) {
        return List.of();
      }
    }
    return ring;
  }

  /**
   * Picks a wide facet that faces the vertex and has much of the ring behind it. A prescribed
   * pressure on any of them makes a door needless.
   */
  private Optional<Integer> door(List<Integer> ring, int vertex) {
    List<Integer> inner =
        ring.stream()
            .flatMap(piece -> Arrays.stream(facetSides.get(piece)).boxed())
            .filter(side -> faces(side, vertex))
            .toList();
    return inner.stream().anyMatch(side -> anchored.test(facets.get(side / 2).sheet()))
        ? Optional.empty()
        : inner.stream()
            .max(
                Comparator.comparingDouble(
                    side -> facets.get(side / 2).measure() * pieces.get(piece(side)).fraction()));
  }

  private boolean faces(int side, int vertex) {
    Facet facet = facets.get(side / 2);
    Simplex cell = mesh.simplex(pieces.cell(facet.a()));
    double[] towards = Vectors.minus(mesh.position(vertex), cell.position(facet.part().centre()));
    return (1 - 2 * (side % 2)) * Vectors.dot(facet.normal(), towards) > 0;
  }

  private boolean holds(int piece, int vertex) {
    for (double[] corner : pieces.get(piece).shape().corners()) {
      for (int local = 0; local < corner.length; local++) {
        if (corner[local] == 1 && mesh.vertex(pieces.cell(piece), local) == vertex) {
          return true;
        }
      }
    }
    return false;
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
