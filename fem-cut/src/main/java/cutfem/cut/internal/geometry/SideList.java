package cutfem.cut.internal.geometry;

import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.mesh.Meshes;
import cutfem.cut.internal.util.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Lists the sides of a complex: first those on the mesh's faces, by face, then those inside cells.
 */
final class SideList {
  final List<CutSide> sides = new ArrayList<>();

  /** The faces that are not plain, and where each one's sides start. */
  final BitSet listed = new BitSet();

  final int[] firstSide;

  /**
   * The cells that are no plain simplex: cut, or with a face or edge that is split, or on a sheet.
   */
  final BitSet touched = new BitSet();

  private final Mesh mesh;
  private final int d;
  private final Complex complex;
  private final List<Sheet> sheets;
  private final List<List<Sheet>> singles;

  /** The two pieces beside each side of the complex, plus 1. */
  private final int[] beside;

  SideList(Mesh mesh, Complex complex, Pieces pieces, List<Sheet> sheets) {
    this.mesh = mesh;
    this.complex = complex;
    this.sheets = sheets;
    d = mesh.dimension();
    singles = sheets.stream().map(List::of).toList();
    findTouched(pieces);
    for (int cell = touched.nextSetBit(0); cell >= 0; cell = touched.nextSetBit(cell + 1)) {
      for (int local = 0; local <= d; local++) {
        listed.set(mesh.face(cell, local));
        complex.face(mesh.face(cell, local));
      }
    }
    beside = new int[2 * complex.count(d - 1)];
    IntList inner = new IntList();
    for (int piece : pieces.cutPieces()) {
      IntList own = complex.boundary(d, pieces.polytopes[piece]);
      for (int i = 0; i < own.size(); i++) {
        int at = 2 * own.get(i);
        beside[beside[at] == 0 ? at : at + 1] = piece + 1;
        if (beside[at + 1] > 0 && pieces.cell(beside[at] - 1) == pieces.cell(piece)) {
          inner.add(own.get(i));
        }
      }
    }
    firstSide = new int[mesh.faceCount()];
    for (int face = 0; face < firstSide.length; face++) {
      if (listed.get(face) || mesh.cell(face, 1) < 0) {
        addFace(face, pieces);
      }
    }
    for (int i = 0; i < inner.size(); i++) {
      add(inner.get(i), beside[2 * inner.get(i)] - 1, beside[2 * inner.get(i) + 1] - 1, -1);
    }
  }

  private void findTouched(Pieces pieces) {
    for (int face = 0; face < mesh.faceCount(); face++) {
      if (complex.hasFace(face)
          && (complex.isSplit(d - 1, complex.face(face))
              || complex.isTagged(d - 1, complex.face(face)))) {
        touched.set(mesh.cell(face, 0));
        touched.set(mesh.cell(face, mesh.cell(face, 1) < 0 ? 0 : 1));
      }
    }
    BitSet ends = new BitSet();
    for (int vertex = mesh.vertexCount(); d == 3 && vertex < complex.count(0); vertex++) {
      ends.set(complex.parent(vertex, 0));
      ends.set(complex.parent(vertex, 1));
    }
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (!pieces.isWhole(cell)
          || (!ends.isEmpty() && !touched.get(cell) && hasSplitEdge(cell, ends))) {
        touched.set(cell);
      }
    }
  }

  private boolean hasSplitEdge(int cell, BitSet ends) {
    for (int i = 1; i <= d; i++) {
      for (int j = 0; j < i && ends.get(mesh.vertex(cell, i)); j++) {
        if (ends.get(mesh.vertex(cell, j))
            && complex.isSplitEdge(mesh.vertex(cell, j), mesh.vertex(cell, i))) {
          return true;
        }
      }
    }
    return false;
  }

  private void addFace(int face, Pieces pieces) {
    firstSide[face] = sides.size();
    if (!listed.get(face)) {
      listed.set(face);
      sides.add(whole(mesh, face));
      return;
    }
    IntList parts = complex.parts(d - 1, complex.face(face), new IntList(2));
    for (int i = 0; i < parts.size(); i++) {
      add(
          parts.get(i),
          pieceIn(mesh.cell(face, 0), parts.get(i), pieces),
          pieceIn(mesh.cell(face, 1), parts.get(i), pieces),
          face);
    }
  }

  static CutSide whole(Mesh mesh, int face) {
    int[] v = Meshes.faceVertices(mesh, face);
    return new CutSide(
        mesh.cell(face, 0),
        mesh.cell(face, 1),
        face,
        List.of(),
        v.length == 2 ? v : new int[] {v[0], v[1], v[1], v[2], v[2], v[0]});
  }

  private int pieceIn(int cell, int side, Pieces pieces) {
    if (cell < 0 || pieces.isWhole(cell)) {
      return cell;
    }
    return beside[pieces.cell(beside[2 * side] - 1) == cell ? 2 * side : 2 * side + 1] - 1;
  }

  private void add(int side, int a, int b, int face) {
    List<Sheet> on = List.of();
    if (complex.isTagged(d - 1, side)) {
      IntList tags = complex.tags(d - 1, side);
      on =
          tags.size() == 1
              ? singles.get(tags.get(0))
              : Arrays.stream(tags.toArray()).sorted().mapToObj(sheets::get).toList();
    }
    sides.add(
        new CutSide(
            a,
            b,
            face,
            on,
            inRing(complex.edges(d - 1, side, new IntList(d == 2 ? 2 : 10)).toArray())));
  }

  /** Orders a polygon's edges so that each starts where the last ends. */
  private static int[] inRing(int[] ends) {
    for (int next = 2; next < ends.length; next += 2) {
      int at = next;
      while (at < ends.length - 1 && ends[at] != ends[next - 1]) {
        at++;
      }
      int from = ends[at];
      int to = ends[at ^ 1];
      ends[at & ~1] = ends[next];
      ends[at | 1] = ends[next + 1];
      ends[next] = from;
      ends[next + 1] = to;
    }
    return ends;
  }
}
