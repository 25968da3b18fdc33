package cutfem.cut.internal.geometry;

import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.mesh.Meshes;
import cutfem.cut.internal.util.DoubleList;
import cutfem.cut.internal.util.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The cells that sheets meet, as a complex of convex polytopes: vertices, edges, polygons and
 * polyhedra, each numbered within its dimension and bounded by those of one less. A polytope that
 * is split keeps its two halves, so everything that it bounds sees the split, and the complex
 * always conforms.
 */
final class Complex {
  static final int POSITIVE = 1;
  static final int NEGATIVE = 2;
  static final int BOTH = POSITIVE | NEGATIVE;

  /** An affine function, by its values at the vertices. */
  interface Function {
    double at(int vertex);

    /** Returns {@link #POSITIVE}, {@link #NEGATIVE}, or 0 where the value counts as zero. */
    int sign(int vertex);
  }

  /** The polytopes of one dimension. */
  private static final class Layer {
    final IntList boundaries = new IntList();
    final IntList ends = new IntList();

    /** The first of two consecutive halves, or -1. */
    final IntList halves = new IntList();

    /** The head of a list of tags, which halves inherit, or -1. */
    final IntList tags = new IntList();

    int start(int polytope) {
      return polytope == 0 ? 0 : ends.get(polytope - 1);
    }

    /** Makes a polytope of the boundary parts added since the last one. */
    int close(int tag) {
      halves.add(-1);
      tags.add(tag);
      return ends.add(boundaries.size());
    }
  }

  private final Mesh mesh;
  private final int d;
  private final double[] origin;
  private final Layer[] layers;
  private final int[] ofCell;
  private final int[] ofFace;
  private final Map<Long, Integer> ofEdge = new HashMap<>();

  /**
   * For each vertex beyond the mesh's: its position, the ends of the edge that it split, and its
   * share of the way between them.
   */
  private final DoubleList positions = new DoubleList(16);

  private final IntList parents = new IntList();
  private final DoubleList shares = new DoubleList(16);

  /**
   * The vertices that each polytope of the top dimension had when it was made. Later ones lie
   * between them.
   */
  private final IntList corners = new IntList();

  private final IntList cornerEnds = new IntList();

  private final IntList ridges = new IntList();
  private final IntList tagValues = new IntList();
  private final IntList tagTails = new IntList();

  Complex(Mesh mesh, double[] origin) {
    this.mesh = mesh;
    this.origin = origin;
    d = mesh.dimension();
    layers = Stream.generate(Layer::new).limit(d + 1L).toArray(Layer[]::new);
    ofCell = new int[mesh.cellCount()];
    ofFace = new int[mesh.faceCount()];
  }

  int count(int k) {
    return k == 0 ? mesh.vertexCount() + shares.size() : layers[k].ends.size();
  }

  double coordinate(int vertex, int axis) {
    int made = vertex - mesh.vertexCount();
    return made < 0 ? mesh.coordinate(vertex, axis) - origin[axis] : positions.get(made * d + axis);
  }

  double depth(Sheet.HalfSpace space, int vertex) {
    double[] point = space.point();
    double[] normal = space.normal();
    double depth = 0;
    for (int axis = 0; axis < normal.length; axis++) {
      depth += (coordinate(vertex, axis) - point[axis]) * normal[axis];
    }
    return depth;
  }

  double[] madePositions() {
    return positions.toArray();
  }

  int parent(int vertex, int which) {
    return parents.get(2 * (vertex - mesh.vertexCount()) + which);
  }

  double share(int vertex) {
    return shares.get(vertex - mesh.vertexCount());
  }

  boolean hasCell(int cell) {
    return ofCell[cell] > 0;
  }

  boolean hasFace(int face) {
    return ofFace[face] > 0;
  }

  /** Returns a cell's polytope, which joins the complex if it is new. */
  int cell(int cell) {
    if (!hasCell(cell)) {
      for (int local = 0; local <= d; local++) {
        face(mesh.face(cell, local));
      }
      for (int local = 0; local <= d; local++) {
        layers[d].boundaries.add(face(mesh.face(cell, local)));
      }
      ofCell[cell] = 1 + layers[d].close(-1);
      for (int local = 0; local <= d; local++) {
        corners.add(mesh.vertex(cell, local));
      }
      cornerEnds.add(corners.size());
    }
    return ofCell[cell] - 1;
  }

  int face(int face) {
    if (!hasFace(face)) {
      int[] v = Meshes.faceVertices(mesh, face);
      for (int ridge :
          d == 2 ? v : new int[] {edge(v[1], v[2]), edge(v[0], v[2]), edge(v[0], v[1])}) {
        layers[d - 1].boundaries.add(ridge);
      }
      ofFace[face] = 1 + layers[d - 1].close(-1);
    }
    return ofFace[face] - 1;
  }

  private int edge(int a, int b) {
    return ofEdge.computeIfAbsent((long) a * mesh.vertexCount() + b, missing -> newEdge(a, b, -1));
  }

  /** Tells whether an edge of a 3D mesh is split, given its ends in ascending order. */
  boolean isSplitEdge(int a, int b) {
    Integer edge = ofEdge.get((long) a * mesh.vertexCount() + b);
    return edge != null && isSplit(1, edge);
  }

  private int newEdge(int a, int b, int tag) {
    layers[1].boundaries.add(a);
    layers[1].boundaries.add(b);
    return layers[1].close(tag);
  }

  boolean isSplit(int k, int polytope) {
    return k > 0 && layers[k].halves.get(polytope) >= 0;
  }

  /** Adds the unsplit parts of a polytope to a list, positive halves first. */
  IntList parts(int k, int polytope, IntList parts) {
    if (isSplit(k, polytope)) {
      parts(k, layers[k].halves.get(polytope), parts);
      parts(k, layers[k].halves.get(polytope) + 1, parts);
    } else {
      parts.add(polytope);
    }
    return parts;
  }

  /**
   * Like {@link #parts}, but leaves out the pieces on which a function keeps one sign, without
   * vanishing.
   */
  void piecesNearZero(int piece, Function f, IntList found) {
    int signs = 0;
    for (int at = firstCorner(piece), end = cornerEnds.get(piece);
        at < end && signs != BOTH;
        at++) {
      int own = f.sign(corners.get(at));
      signs |= own == 0 ? BOTH : own;
    }
    int half = layers[d].halves.get(piece);
    if (signs == BOTH && half < 0) {
      found.add(piece);
    } else if (signs == BOTH) {
      piecesNearZero(half, f, found);
      piecesNearZero(half + 1, f, found);
    }
  }

  private int firstCorner(int piece) {
    return piece == 0 ? 0 : cornerEnds.get(piece - 1);
  }

  /** Returns the unsplit polytopes that bound one. */
  IntList boundary(int k, int polytope) {
    return boundary(k, polytope, new IntList());
  }

  private IntList boundary(int k, int polytope, IntList parts) {
    for (int at = layers[k].start(polytope), end = layers[k].ends.get(polytope); at < end; at++) {
      parts(k - 1, layers[k].boundaries.get(at), parts);
    }
    return parts;
  }

  /**
   * Adds the ends of a polytope's unsplit edges to a list, in pairs. In 3D each edge of a piece
   * comes twice.
   */
  IntList edges(int k, int polytope, IntList ends) {
    if (k == 1) {
      return boundary(1, polytope, ends);
    }
    IntList boundary = boundary(k, polytope);
    for (int i = 0; i < boundary.size(); i++) {
      edges(k - 1, boundary.get(i), ends);
    }
    return ends;
  }

  void tag(int k, int polytope, int value) {
    tagTails.add(layers[k].tags.get(polytope));
    layers[k].tags.set(polytope, tagValues.add(value));
  }

  boolean isTagged(int k, int polytope) {
    return layers[k].tags.get(polytope) >= 0;
  }

  /** Returns the tags, the latest first. */
  IntList tags(int k, int polytope) {
    IntList values = new IntList(1);
    for (int tag = layers[k].tags.get(polytope); tag >= 0; tag = tagTails.get(tag)) {
      values.add(tagValues.get(tag));
    }
    return values;
  }

  /** Returns the signs that a function takes on a polytope's vertices, as bits. */
  int signs(int k, int polytope, Function f) {
    if (k == 0) {
      return f.sign(polytope);
    }
    int signs = 0;
    if (k == d) {
      for (int at = firstCorner(polytope), end = cornerEnds.get(polytope);
          at < end && signs != BOTH;
          at++) {
        signs |= f.sign(corners.get(at));
      }
      return signs;
    }
    // Whatever splits a polytope or its boundary lies between the vertices that it had.
    Layer layer = layers[k];
    for (int at = layer.start(polytope), end = layer.ends.get(polytope);
        at < end && signs != BOTH;
        at++) {
      signs |= signs(k - 1, layer.boundaries.get(at), f);
    }
    return signs;
  }

  /**
   * Tells the side of a polytope that does not have both signs. One on which the function counts as
   * zero goes by its true values.
   */
  boolean isPositive(int k, int polytope, Function f) {
    int signs = signs(k, polytope, f);
    if (signs != 0) {
      return signs == POSITIVE;
    }
    return Arrays.stream(edges(k, polytope, new IntList()).toArray()).mapToDouble(f::at).sum() > 0;
  }

  /** Splits an unsplit polytope, and its boundary, where a function changes sign. */
  void split(int k, int polytope, Function f) {
    if (signs(k, polytope, f) != BOTH) {
      return;
    }
    IntList facets = boundary(k, polytope);
    if (k == 1) {
      splitEdge(polytope, facets.get(0), facets.get(1), f);
      return;
    }
    for (int i = 0; i < facets.size(); i++) {
      split(k - 1, facets.get(i), f);
    }
    facets = boundary(k, polytope);
    IntList outline = new IntList();
    IntList positive = takePositive(k - 1, facets, outline, f);
    for (int i = 0; i < outline.size(); i++) {
      layers[k - 1].boundaries.add(outline.get(i));
    }
    int cap = outline.size() == 0 ? -1 : layers[k - 1].close(-1);
    int first = half(k, polytope, positive, cap);
    layers[k].halves.set(polytope, first);
    // Where sheets were taken through near vertices, a polytope may be warped and have a second
    // positive part.
    split(k, half(k, polytope, facets, cap), f);
  }

  /** Takes a connected set of positive facets out of a list, and collects the ridges around it. */
  private IntList takePositive(int k, IntList facets, IntList outline, Function f) {
    IntList taken = new IntList();
    for (int before = -1; taken.size() > before; ) {
      before = taken.size();
      for (int i = facets.size() - 1; i >= 0; i--) {
        int facet = facets.get(i);
        if (taken.size() == 0 ? signs(k, facet, f) == POSITIVE : isPositive(k, facet, f)) {
          ridges.clear();
          boundary(k, facet, ridges);
          boolean touches = taken.size() == 0;
          for (int j = 0; j < ridges.size() && !touches; j++) {
            touches = outline.indexOf(ridges.get(j)) >= 0;
          }
          for (int j = 0; j < ridges.size() && touches; j++) {
            int at = outline.indexOf(ridges.get(j));
            if (at < 0) {
              outline.add(ridges.get(j));
            } else {
              outline.remove(at);
            }
          }
          if (touches) {
            taken.add(facet);
            facets.remove(i);
          }
        }
      }
    }
    return taken;
  }

  private int half(int k, int whole, IntList facets, int cap) {
    for (int i = 0; i < facets.size(); i++) {
      layers[k].boundaries.add(facets.get(i));
    }
    if (cap >= 0) {
      layers[k].boundaries.add(cap);
    }
    int half = layers[k].close(layers[k].tags.get(whole));
    if (k == d) {
      int first = corners.size();
      for (int i = 0; i < facets.size(); i++) {
        addCorners(d - 1, facets.get(i), first);
      }
      cornerEnds.add(corners.size());
    }
    return half;
  }

  private void addCorners(int k, int polytope, int first) {
    if (k > 0) {
      for (int at = layers[k].start(polytope), end = layers[k].ends.get(polytope); at < end; at++) {
        addCorners(k - 1, layers[k].boundaries.get(at), first);
      }
      return;
    }
    int at = corners.size() - 1;
    while (at >= first && corners.get(at) != polytope) {
      at--;
    }
    if (at < first) {
      corners.add(polytope);
    }
  }

  private void splitEdge(int edge, int a, int b, Function f) {
    // Starting from the nearer end keeps the digits of a short half.
    int near = Math.abs(f.at(a)) <= Math.abs(f.at(b)) ? a : b;
    int far = a + b - near;
    double share = f.at(near) / (f.at(near) - f.at(far));
    int vertex = count(0);
    for (int axis = 0; axis < d; axis++) {
      positions.add(
          coordinate(near, axis) + share * (coordinate(far, axis) - coordinate(near, axis)));
    }
    parents.add(near);
    parents.add(far);
    shares.add(share);
    int positive = f.at(a) > 0 ? a : b;
    int first = newEdge(positive, vertex, layers[1].tags.get(edge));
    newEdge(a + b - positive, vertex, layers[1].tags.get(edge));
    layers[1].halves.set(edge, first);
  }
}
