package cutfem.app.internal.geometry;

import cutfem.api.geometry.Polytope;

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
  public boolean isBoundary() {
    return b < 0;
  }
}
