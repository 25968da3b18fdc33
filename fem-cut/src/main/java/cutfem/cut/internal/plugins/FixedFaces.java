package cutfem.cut.internal.plugins;

import cutfem.api.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The faces that must stay in their planes: those on the boundary, and those between groups of
 * cells.
 */
final class FixedFaces {
  private final Mesh mesh;

  /** By cell, a hash of its groups. */
  private final long[] groups;

  FixedFaces(Mesh mesh) {
    this.mesh = mesh;
    groups = new long[mesh.cellGroups().isEmpty() ? 0 : mesh.cellCount()];
    SplittableRandom keys = new SplittableRandom(0);
    for (Mesh.Group group : mesh.cellGroups()) {
      long key = keys.nextLong();
      Arrays.stream(group.members()).forEach(cell -> groups[cell] += key);
    }
  }

  /** Returns the normals of a cell's fixed faces that hold some of its vertices. */
  List<double[]> normals(int cell, List<Integer> vertices) {
    List<double[]> normals = new ArrayList<>(0);
    for (int local = 0; local <= mesh.dimension(); local++) {
      int face = mesh.face(cell, local);
      if (!vertices.contains(mesh.vertex(cell, local))
          && (mesh.cell(face, 1) < 0
              || (groups.length > 0 && groups[mesh.cell(face, 0)] != groups[mesh.cell(face, 1)]))) {
        normals.add(mesh.simplex(cell).normal(local));
      }
    }
    return normals;
  }
}
