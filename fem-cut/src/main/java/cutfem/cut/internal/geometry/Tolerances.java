package cutfem.cut.internal.geometry;

import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Mesh;

/** The geometric tolerances, all relative. */
public final class Tolerances {
  /** An interface that passes a vertex within this share of a cell goes through it. */
  private static final double SNAP = 1e-8;

  /** An island around one vertex is left out if it is narrower than this share of a cell. */
  static final double SPECK = 1e-5;

  private Tolerances() {}

  /** Returns {@link #SNAP}, or more where a cell is so far out that its coordinates are coarser. */
  static double snap(Mesh mesh, int cell) {
    double magnitude = Vectors.maxNorm(mesh.position(mesh.vertex(cell, 0)));
    return Math.max(
        SNAP, 8 * Math.ulp(magnitude) / Math.pow(mesh.measure(cell), 1.0 / mesh.dimension()));
  }

  /** Returns the same as a distance, for cells of size h whose coordinates reach a magnitude. */
  static double snapDistance(double h, double magnitude) {
    return Math.max(SNAP * h, 8 * Math.ulp(magnitude));
  }
}
