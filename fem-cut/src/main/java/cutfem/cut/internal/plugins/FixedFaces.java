package cutfem.cut.internal.plugins;

import cutfem.api.geometry.Facets;
import cutfem.api.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The faces that must stay in their planes: those on the boundary, and those between groups of
 * cells.
 */
final class FixedFaces {
  private final Mesh mesh;

  /** By cell, a hash of its groups. */
  private final long[] groups;

  private final List<Facets> walls;

  /** Takes the walls, beyond which no face is fixed. */
  FixedFaces(Mesh mesh, List<Facets> walls) {
    this.walls = walls;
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
              || (groups.length > 0 && groups[mesh.cell(face, 0)] != groups[mesh.cell(face, 1)]))
          && touchesRock(cell, local)) {
        normals.add(mesh.simplex(cell).normal(local));
      }
    }
    return normals;
  }

  private boolean touchesRock(int cell, int local) {
    return walls.stream()
        .allMatch(
            wall ->
                IntStream.rangeClosed(0, mesh.dimension())
                    .anyMatch(
                        i -> i != local && wall.values().applyAsDouble(mesh.vertex(cell, i)) < 0));
  }
}
