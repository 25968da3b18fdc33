package cutfem.cut.internal.mesh;

import cutfem.api.mesh.Mesh;

/** Small questions about a mesh. */
public final class Meshes {
  private Meshes() {}

  /** Returns a face's vertices, ascending. */
  public static int[] faceVertices(Mesh mesh, int face) {
    int cell = mesh.cell(face, 0);
    int local = mesh.localFace(cell, face);
    int[] vertices = new int[mesh.dimension()];
    for (int i = 0; i < vertices.length; i++) {
      vertices[i] = mesh.vertex(cell, i < local ? i : i + 1);
    }
    return vertices;
  }

  /** Returns h = (d! |T|)^(1/d), without allocating. */
  public static double size(Mesh mesh, int cell) {
    return mesh.dimension() == 2
        ? Math.sqrt(2 * mesh.measure(cell))
        : Math.cbrt(6 * mesh.measure(cell));
  }
}
