package cutfem.cut.internal.geometry;

import cutfem.api.geometry.Polytope;
import cutfem.cut.internal.util.Buckets;
import java.util.List;

/**
 * Where a piece meets another piece, or the outer boundary, across a mesh face. Linked pieces share
 * the normal velocity on that whole face.
 *
 * @param id the face's number for its first link; later ones are numbered after the faces
 * @param a the piece in the face's first cell
 * @param b the piece in its second cell, or -1 on the boundary
 * @param part where they touch, in the first cell's coordinates
 */
public record Link(int id, int face, int a, int b, Polytope part) {
  /** Sorts the ends of links, numbered 2 link + side, by their piece. */
  public static Buckets endsByPiece(List<Link> links, Pieces pieces) {
    return new Buckets(2 * links.size(), pieces.count(), end -> links.get(end / 2).piece(end % 2));
  }

  public int piece(int side) {
    return side == 0 ? a : b;
  }

  public boolean isBoundary() {
    return b < 0;
  }
}
