package cutfem.cut.internal.geometry;

import cutfem.api.flow.Side;
import java.util.List;

/**
 * A flat, convex surface where a piece meets another or the outer boundary.
 *
 * @param a a piece; on a face of the mesh, the one in that face's first cell if there are two
 * @param b the other piece, or -1 on the boundary
 * @param face the face of the mesh that it lies on, or -1
 * @param sheets those that lie on it. Only sheets that cross at a shallow angle share a side. On
 *     the boundary, the wall of the domain that it is a part of
 * @param ridges the vertices of what bounds it: its two ends in 2D, and its edges' ends in pairs in
 *     3D, in their order around it
 */
public record CutSide(int a, int b, int face, List<Sheet> sheets, int[] ridges) {
  public Side.Role role() {
    return isBoundary() ? Side.Role.BOUNDARY : isInterface() ? Side.Role.INTERFACE : Side.Role.OPEN;
  }

  public boolean isBoundary() {
    return b < 0;
  }

  public boolean isInterface() {
    return b >= 0 && !sheets.isEmpty();
  }

  public int piece(int which) {
    return which == 0 ? a : b;
  }
}
