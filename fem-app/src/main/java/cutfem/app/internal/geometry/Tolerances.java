package cutfem.app.internal.geometry;

import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Mesh;

/** The geometric tolerances, all relative. */
public final class Tolerances {
  /** An interface that passes a vertex within this share of a cell goes through it. */
  private static final double SNAP = 1e-10;

  private Tolerances() {}

  /** Returns {@link #SNAP}, or more where a cell is so far out that its coordinates are coarser. */
  static double snap(Mesh mesh, int cell) {
    double magnitude = Vectors.maxNorm(mesh.position(mesh.vertex(cell, 0)));
    return Math.max(
        SNAP, 8 * Math.ulp(magnitude) / Math.pow(mesh.measure(cell), 1.0 / mesh.dimension()));
  }
}
