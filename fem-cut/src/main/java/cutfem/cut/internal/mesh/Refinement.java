package cutfem.cut.internal.mesh;

import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.util.Buckets;
import java.util.Arrays;

/** A mesh made by splitting another's cells. */
public final class Refinement {
  private final Mesh mesh;
  private final Buckets cells;
  private final Buckets faces;

  /**
   * Takes, for each cell, the one that it is a part of, and likewise for each boundary face; -1 for
   * the other faces.
   */
  Refinement(Mesh coarse, Mesh bare, int[] parentCells, int[] parentFaces) {
    Buckets byCell = byParent(parentCells);
    Buckets byFace = byParent(parentFaces);
    cells = byCell;
    faces = byFace;
    mesh =
        bare.withCellGroups(
                coarse.cellGroups().stream()
                    .map(group -> new Mesh.Group(group.names(), children(byCell, group.members())))
                    .toList())
            .withBoundaries(
                coarse.boundaries().stream()
                    .map(
                        group ->
                            new Mesh.Group(
                                group.names(),
                                Arrays.stream(children(byFace, group.members()))
                                    .flatMap(face -> Arrays.stream(Meshes.faceVertices(bare, face)))
                                    .toArray()))
                    .toList());
  }

  private static Buckets byParent(int[] parents) {
    return new Buckets(
        parents.length, Arrays.stream(parents).max().orElse(0) + 2, child -> parents[child] + 1);
  }

  public Mesh mesh() {
    return mesh;
  }

  /** Returns the parts of some cells, ascending. */
  public int[] cells(int[] parents) {
    return children(cells, parents);
  }

  /** Returns the parts of some boundary faces, ascending. */
  public int[] faces(int[] parents) {
    return children(faces, parents);
  }

  private static int[] children(Buckets byParent, int[] parents) {
    return Arrays.stream(parents)
        .flatMap(parent -> Arrays.stream(byParent.get(parent + 1)))
        .sorted()
        .toArray();
  }
}
