package cutfem.cut.internal.fracture;

import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Facet;
import cutfem.cut.internal.geometry.SegmentSheet;
import cutfem.cut.internal.geometry.Sheet;
import cutfem.cut.internal.util.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The fractures' own mesh. Its elements are facets, or a few of them where one is tiny, and they
 * meet at nodes: points in 2D, edges in 3D. A junction is a node with more than one fracture.
 */
public final class FractureMesh {
  /**
   * Where an element meets a node.
   *
   * @param measure its length in 3D, and 1 in 2D
   * @param conormal the unit vector out of the element, within the fracture
   */
  public record Ridge(int node, double measure, double[] centre, double[] conormal) {}

  /**
   * A part of one fracture with a linear pressure.
   *
   * @param piece a piece of rock beside it
   */
  public record Element(
      Sheet sheet, int piece, double measure, double[] centre, List<Ridge> ridges) {}

  private final List<Element> elements = new ArrayList<>();
  private final int[] elementOfFacet;
  private final List<int[]> sameNodes = new ArrayList<>();
  private final Map<Integer, List<Integer>> boundaryLinks = new HashMap<>();
  private int nodeCount;

  /** Takes a test for the facets along which fluid flows. */
  public FractureMesh(CutMesh cut, Predicate<Facet> conducts) {
    elementOfFacet = new int[cut.facets().size()];
    Arrays.fill(elementOfFacet, -1);
    Map<SegmentSheet, List<Integer>> onSegments = new LinkedHashMap<>();
    List<Integer> onLevelSets = new ArrayList<>();
    for (int f = 0; f < elementOfFacet.length; f++) {
      Facet facet = cut.facets().get(f);
      if (conducts.test(facet)) {
        (facet.sheet() instanceof SegmentSheet segment
                ? onSegments.computeIfAbsent(segment, sheet -> new ArrayList<>())
                : onLevelSets)
            .add(f);
      }
    }
    if (onSegments.isEmpty() && onLevelSets.isEmpty()) {
      return;
    }
    BoundaryFinder boundary = new BoundaryFinder(cut);
    SegmentElements segments = new SegmentElements(cut, this, boundary, onSegments);
    new LevelSetElements(cut, this, boundary, segments).add(onLevelSets);
    segments.add();
    mergeNodes();
  }

  int newNode() {
    return nodeCount++;
  }

  void join(int node, int other) {
    sameNodes.add(new int[] {node, other});
  }

  void putOnBoundary(int node, List<Integer> links) {
    if (!links.isEmpty()) {
      boundaryLinks.put(node, links);
    }
  }

  /** Returns the element's number. */
  int add(Element element) {
    elements.add(element);
    return elements.size() - 1;
  }

  void assign(int facet, int element) {
    elementOfFacet[facet] = element;
  }

  private void mergeNodes() {
    UnionFind same = new UnionFind(nodeCount);
    sameNodes.forEach(pair -> same.join(pair[0], pair[1]));
    for (Element element : elements) {
      element.ridges.replaceAll(
          ridge -> new Ridge(same.root(ridge.node), ridge.measure, ridge.centre, ridge.conormal));
    }
    new TreeMap<>(boundaryLinks)
        .forEach((node, links) -> boundaryLinks.putIfAbsent(same.root(node), links));
  }

  public List<Element> elements() {
    return elements;
  }

  /** Returns a facet's element, or -1 if it is no fracture's. */
  public int elementOf(int facet) {
    return elementOfFacet[facet];
  }

  /** Returns a bound on the nodes' numbers. */
  public int nodeCount() {
    return nodeCount;
  }

  /** Returns the boundary links that a node lies on, as indices in {@link CutMesh#links()}. */
  public List<Integer> boundaryLinks(int node) {
    return boundaryLinks.getOrDefault(node, List.of());
  }
}
