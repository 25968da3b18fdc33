package cutfem.cut.internal.geometry;

import cutfem.api.mesh.Mesh;

/**
 * The points of a {@link CutMesh}, and its pieces and sides as simplices between them. Points are
 * numbered: the mesh's vertices, those that cuts made, then the centres of sides and of pieces.
 */
public final class Fans {
  private final CutMesh cut;
  private final Mesh mesh;
  private final int d;
  private final double[] origin;
  private final double[] madePositions;
  private final int vertexCount;

  Fans(CutMesh cut, Mesh mesh, double[] origin, double[] madePositions) {
    this.cut = cut;
    this.mesh = mesh;
    this.origin = origin;
    this.madePositions = madePositions;
    d = mesh.dimension();
    vertexCount = mesh.vertexCount() + madePositions.length / d;
  }

  /** Returns the position of a vertex, or of a side's centre. */
  public double[] point(int id) {
    if (id >= vertexCount) {
      // Every vertex of a side ends as many of its ridges.
      int[] ends = cut.side(id - vertexCount).ridges();
      return mean(ends, ends.length);
    }
    double[] position = new double[d];
    for (int axis = 0; axis < d; axis++) {
      position[axis] = coordinate(id, axis);
    }
    return position;
  }

  private double coordinate(int vertex, int axis) {
    int made = vertex - mesh.vertexCount();
    return made < 0 ? mesh.coordinate(vertex, axis) - origin[axis] : madePositions[made * d + axis];
  }

  /** Returns the mean of the vertices among the first so many points. The first is one. */
  double[] mean(int[] ids, int count) {
    double[] mean = new double[d];
    for (int axis = 0; axis < d; axis++) {
      double first = coordinate(ids[0], axis);
      double sum = 0;
      int vertices = 1;
      for (int i = 1; i < count; i++) {
        if (ids[i] < vertexCount) {
          sum += coordinate(ids[i], axis) - first;
          vertices++;
        }
      }
      mean[axis] = first + sum / vertices;
    }
    return mean;
  }

  public Fan ofPiece(int piece) {
    if (!cut.isTouched(piece)) {
      return ofCell(piece);
    }
    int[] own = cut.sidesOf(piece);
    int[][] boundary = new int[own.length][];
    for (int i = 0; i < own.length; i++) {
      boundary[i] = simplices(own[i]);
    }
    return Fan.of(
        this,
        d,
        boundary,
        vertexCount + cut.sides().size() + mesh.faceCount() + piece,
        cut.bend(piece));
  }

  /** Returns a cell as one simplex, whatever splits it. */
  public Fan ofCell(int cell) {
    int[] vertices = new int[d + 1];
    for (int i = 0; i <= d; i++) {
      vertices[i] = mesh.vertex(cell, i);
    }
    return Fan.ofSimplex(this, vertices, cut.bend(cell));
  }

  /** Returns the corners of a side's simplices, one simplex after the other. */
  public int[] simplices(int side) {
    int[] ridges = cut.side(side).ridges();
    if (d == 2) {
      return ridges;
    }
    if (ridges.length == 6) {
      return new int[] {ridges[0], ridges[1], ridges[3]};
    }
    int[] corners = new int[ridges.length / 2 * 3];
    for (int i = 0; i < corners.length; i++) {
      corners[i] = i % 3 == 2 ? vertexCount + side : ridges[i / 3 * 2 + i % 3];
    }
    return corners;
  }

  /** Returns a side as a polytope of its own, whose sides are its ridges. */
  public Fan ofSide(int side) {
    int[][] boundary = new int[cut.ridgeCount(side)][];
    for (int i = 0; i < boundary.length; i++) {
      boundary[i] = cut.ridge(side, i);
    }
    return Fan.of(this, d - 1, boundary, vertexCount + side, cut.bend(cut.side(side).a()));
  }

  /** Takes the ridge's vertices, and a piece beside it. */
  public Fan ofRidge(int[] ridge, int piece) {
    return Fan.ofSimplex(this, ridge, cut.bend(piece));
  }
}
