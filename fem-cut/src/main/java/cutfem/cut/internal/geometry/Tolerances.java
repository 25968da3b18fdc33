package cutfem.cut.internal.geometry;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.mesh.Meshes;
import java.util.Arrays;

/** The geometric tolerances, all relative. */
public final class Tolerances {
  /** A level set that passes a vertex within this share of a cell goes through it. */
  private static final double SNAP = 1e-8;

  /** An island around one vertex is left out if it is narrower than this share of a cell. */
  static final double SPECK = 1e-5;

  /** The same for a flat sheet, at most. */
  private static final double FLAT_SNAP = 1e-4;

  /**
   * Around the end of a fracture, cells are at most this many times as wide as its gap to a wall or
   * another fracture.
   */
  static final double GAP = 100;

  private Tolerances() {}

  /** Returns {@link #SNAP}, or more where a cell is so far out that its coordinates are coarser. */
  static double snap(Mesh mesh, int cell) {
    double magnitude = Vectors.maxNorm(mesh.position(mesh.vertex(cell, 0)));
    return Math.max(
        SNAP, 8 * Math.ulp(magnitude) / Math.pow(mesh.measure(cell), 1.0 / mesh.dimension()));
  }

  /**
   * Returns the distance within which a flat sheet is taken through each vertex. A wide one spares
   * the solver slivers. It stays below a quarter of the distance at which fractures touch, so that
   * it never joins two that the case keeps apart.
   */
  static double[] distances(Mesh mesh, double touching, double roundOff) {
    double[] distances = new double[mesh.vertexCount()];
    Arrays.fill(distances, touching / 4);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double distance = Math.max(FLAT_SNAP * Meshes.size(mesh, cell), roundOff);
      for (int i = 0; i <= mesh.dimension(); i++) {
        int vertex = mesh.vertex(cell, i);
        distances[vertex] = distance < distances[vertex] ? distance : distances[vertex];
      }
    }
    return distances;
  }
}
