package cutfem.cut.internal.fracture;

import cutfem.api.mesh.Simplex;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the parts of the outer boundary that a point of a cut cell lies on. */
final class BoundaryFinder {
  /** A point is in a piece if it is outside by less than this share of the cell. */
  private static final double SLACK = 1e-9;

  private final CutMesh cut;
  private final Map<Integer, List<Integer>> linksAtVertex = new HashMap<>();

  BoundaryFinder(CutMesh cut) {
    this.cut = cut;
    List<Link> links = cut.links();
    for (int i = 0; i < links.size(); i++) {
      if (links.get(i).isBoundary()
          && !cut.pieces().sheetsAt(cut.pieces().cell(links.get(i).a())).isEmpty()) {
        for (int vertex : vertices(links.get(i))) {
          linksAtVertex.computeIfAbsent(vertex, missing -> new ArrayList<>()).add(i);
        }
      }
    }
  }

  private List<Integer> vertices(Link link) {
    int cell = cut.pieces().cell(link.a());
    double[] onFace = new double[cut.mesh().dimension() + 1];
    Arrays.setAll(onFace, i -> cut.mesh().face(cell, i) == link.face() ? 0 : 1);
    return support(cell, onFace);
  }

  /** Returns the vertices of the smallest edge, face or cell that holds a barycentric point. */
  List<Integer> support(int cell, double[] point) {
    List<Integer> vertices = new ArrayList<>(point.length);
    for (int i = 0; i < point.length; i++) {
      if (point[i] != 0) {
        vertices.add(cut.mesh().vertex(cell, i));
      }
    }
    return vertices;
  }

  List<Integer> linksAt(int cell, double[] point) {
    List<Integer> support = support(cell, point);
    List<Integer> found = new ArrayList<>();
    for (int index : linksAtVertex.getOrDefault(support.get(0), List.of())) {
      Link link = cut.links().get(index);
      Simplex other = cut.simplex(link.a());
      if (vertices(link).containsAll(support)
          && cut.pieces()
                  .get(link.a())
                  .depth(other, transfer(cell, point, cut.pieces().cell(link.a())))
              >= -SLACK * other.size()) {
        found.add(index);
      }
    }
    return found;
  }

  private double[] transfer(int cell, double[] point, int other) {
    double[] moved = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      for (int j = 0; j < point.length; j++) {
        moved[j] += cut.mesh().vertex(cell, i) == cut.mesh().vertex(other, j) ? point[i] : 0;
      }
    }
    return moved;
  }
}
