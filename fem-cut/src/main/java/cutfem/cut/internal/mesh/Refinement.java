package cutfem.cut.internal.mesh;

import cutfem.api.mesh.Mesh;
import java.util.BitSet;

/**
 * A mesh made by splitting another's cells.
 *
 * @param parentCells for each cell, the one that it is a part of
 * @param parentFaces likewise for each boundary face; -1 for the others
 */
public record Refinement(Mesh mesh, int[] parentCells, int[] parentFaces) {
  public BitSet cells(BitSet parents) {
    return children(parentCells, parents);
  }

  public BitSet faces(BitSet parents) {
    return children(parentFaces, parents);
  }

  private static BitSet children(int[] parentOf, BitSet parents) {
    BitSet children = new BitSet();
    for (int i = 0; i < parentOf.length; i++) {
      children.set(i, parentOf[i] >= 0 && parents.get(parentOf[i]));
    }
    return children;
  }
}
