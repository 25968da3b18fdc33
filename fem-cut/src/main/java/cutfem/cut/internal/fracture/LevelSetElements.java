package cutfem.cut.internal.fracture;

import cutfem.api.geometry.Polytope;
import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Simplex;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Facet;
import cutfem.cut.internal.geometry.LevelSetSheet;
import cutfem.cut.internal.geometry.Sheet;
import cutfem.cut.internal.util.Buckets;
import cutfem.cut.internal.util.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes the elements of fractures that are level sets, in 2D and 3D. */
record LevelSetElements(
    CutMesh cut, FractureMesh mesh, BoundaryFinder boundary, SegmentElements segments) {
  /** A facet below this share of a cell's face would conduct too well across its width. */
  private static final double SMALL = 0.02;

  /** One facet's side of a node. */
  private record Side(int facet, FractureMesh.Ridge ridge) {}

  private static final class Node {
    final int number;
    final double[] point;
    final List<Side> sides = new ArrayList<>(2);

    /**
     * Whether something other than its own fracture meets it, so that no element may swallow it.
     */
    boolean shared;

    Node(int number, double[] point) {
      this.number = number;
      this.point = point;
    }
  }

  void add(List<Integer> facets) {
    Map<List<Integer>, List<Node>> byKey = new LinkedHashMap<>();
    for (int f = 0; f < facets.size(); f++) {
      for (Polytope side : facet(facets.get(f)).part().sides()) {
        addSide(f, facet(facets.get(f)), side, byKey);
      }
    }
    List<Node> nodes = byKey.values().stream().flatMap(List::stream).toList();
    UnionFind merged = merge(facets, nodes);
    int[] labels = merged.labels();
    Buckets members =
        new Buckets(labels.length, 1 + Arrays.stream(labels).max().orElse(-1), f -> labels[f]);
    int first = mesh.elements().size();
    for (int element = 0; element < members.count(); element++) {
      addElement(Arrays.stream(members.get(element)).map(facets::get).toArray());
    }
    for (Node node : nodes) {
      if (!isInner(node, facets)
          || labels[node.sides.get(0).facet] != labels[node.sides.get(1).facet]) {
        node.sides.forEach(
            side -> mesh.elements().get(first + labels[side.facet]).ridges().add(side.ridge));
      }
    }
  }

  private Facet facet(int index) {
    return cut.facets().get(index);
  }

  /** A ridge is known by the mesh entity that it lies in, and by its side of every level set. */
  private void addSide(
      int index, Facet facet, Polytope side, Map<List<Integer>, List<Node>> byKey) {
    int cell = cut.pieces().cell(facet.a());
    Simplex simplex = cut.mesh().simplex(cell);
    double[] point = side.centre();
    List<Integer> key = boundary.support(cell, point);
    int freedom = key.size() - 1;
    for (Sheet sheet : cut.pieces().sheets()) {
      if (sheet instanceof LevelSetSheet) {
        double[] function = sheet.on(cell);
        key.add(
            sheet.equals(facet.sheet())
                ? -1
                : side.reaches(function)
                    ? -2
                    : side.reaches(Vectors.times(-1, function)) ? -3 : -1);
      }
    }
    // Segments may part a facet at points that the key does not tell apart.
    double[] position = simplex.position(point);
    double reach =
        cut.mesh().dimension() == 2 && freedom > 0
            ? 1e-9 * simplex.size() + 16 * Math.ulp(Vectors.maxNorm(position))
            : Double.POSITIVE_INFINITY;
    List<Node> candidates = byKey.computeIfAbsent(key, missing -> new ArrayList<>(1));
    Node node =
        candidates.stream()
            .filter(known -> Vectors.norm(Vectors.minus(known.point, position)) <= reach)
            .findFirst()
            .orElse(null);
    if (node == null) {
      node = new Node(mesh.newNode(), position);
      candidates.add(node);
      mesh.putOnBoundary(node.number, boundary.linksAt(cell, point));
      node.shared =
          segments.connect(cell, position, node.number)
              || !mesh.boundaryLinks(node.number).isEmpty();
    }
    double[][] corners = side.corners();
    double[] conormal = simplex.vector(facet.part().centre(), point);
    List<double[]> across = new ArrayList<>(List.of(facet.normal()));
    if (corners.length > 1) {
      double[] edge = simplex.vector(corners[0], corners[1]);
      Vectors.orthogonalize(edge, across);
      across.add(Vectors.times(1 / Vectors.norm(edge), edge));
    }
    Vectors.orthogonalize(conormal, across);
    if (Vectors.norm(conormal) > 0) {
      node.sides.add(
          new Side(
              index,
              new FractureMesh.Ridge(
                  node.number,
                  side.measure(simplex),
                  position,
                  Vectors.times(1 / Vectors.norm(conormal), conormal))));
    }
  }

  private boolean isInner(Node node, List<Integer> facets) {
    return !node.shared
        && node.sides.size() == 2
        && facet(facets.get(node.sides.get(0).facet))
            .sheet()
            .equals(facet(facets.get(node.sides.get(1).facet)).sheet());
  }

  /** Joins each small element to a neighbour, across the longest ridges first. */
  private UnionFind merge(List<Integer> facets, List<Node> nodes) {
    double[] shares = new double[facets.size()];
    Arrays.setAll(
        shares,
        f ->
            facet(facets.get(f)).measure()
                / Math.pow(
                    cut.simplex(facet(facets.get(f)).a()).size(), cut.mesh().dimension() - 1));
    UnionFind merged = new UnionFind(shares.length);
    for (Node node :
        nodes.stream()
            .filter(node -> isInner(node, facets))
            .sorted(Comparator.comparingDouble(node -> -node.sides.get(0).ridge.measure()))
            .toList()) {
      int a = merged.root(node.sides.get(0).facet);
      int b = merged.root(node.sides.get(1).facet);
      if (a != b && Math.min(shares[a], shares[b]) < SMALL) {
        merged.join(a, b);
        shares[merged.root(a)] = shares[a] + shares[b];
      }
    }
    return merged;
  }

  private void addElement(int[] members) {
    Facet first = facet(members[0]);
    double[] origin = cut.pieces().centre(first.a());
    double[] moment = new double[origin.length];
    double measure = 0;
    for (int index : members) {
      Simplex cell = cut.simplex(facet(index).a());
      for (double[][] corners : facet(index).part().simplices()) {
        double part = cell.measure(corners);
        measure += part;
        for (double[] corner : corners) {
          Vectors.add(moment, part / corners.length, Vectors.minus(cell.position(corner), origin));
        }
      }
    }
    Vectors.add(origin, 1 / measure, moment);
    int element =
        mesh.add(
            new FractureMesh.Element(first.sheet(), first.a(), measure, origin, new ArrayList<>()));

    Arrays.stream(members).forEach(index -> mesh.assign(index, element));
  }
}
