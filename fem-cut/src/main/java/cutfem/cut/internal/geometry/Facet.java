package cutfem.cut.internal.geometry;

import cutfem.api.geometry.Polytope;
import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.util.Buckets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A flat part of an interface between two pieces, inside a cell or along a face.
 *
 * @param part the facet, in the coordinates of a's cell
 * @param normal the unit normal from a to b
 * @param face the mesh face that it lies on, or -1
 * @param coverage the share of it that the interface covers: below 1 at a tip, and 0 beyond one
 * @param covered that part
 * @param seam the facets of one seam or outlet share a pressure, and this number on their face
 */
public record Facet(
    Sheet sheet,
    int a,
    int b,
    Polytope part,
    double measure,
    double[] normal,
    int face,
    double coverage,
    @Nullable Polytope covered,
    Role role,
    int seam) {
  /** Why two pieces meet at a facet, not at a link. */
  public enum Role {
    /** An interface covers all or part of it. */
    INTERFACE,
    /** It is open, and continues a cut beyond the interface's tip. */
    BEYOND_TIP,
    /** It is open, and replaces a link where a tip's cut ends on a face. */
    SEAM,
    /** It is open, and replaces a link in the ring around an enclave. */
    OUTLET
  }

  /** Sorts the sides of facets, numbered 2 facet + side, by their piece. */
  public static Buckets sidesByPiece(List<Facet> facets, Pieces pieces) {
    return new Buckets(
        2 * facets.size(), pieces.count(), side -> facets.get(side / 2).piece(side % 2));
  }

  public boolean isOutlet() {
    return role == Role.OUTLET;
  }

  public boolean replacesLink() {
    return role == Role.SEAM || role == Role.OUTLET;
  }

  /** Returns the simplices of the part that the interface covers. */
  public List<double[][]> coveredSimplices() {
    return covered == null ? List.of() : covered.simplices();
  }

  public int piece(int side) {
    return side == 0 ? a : b;
  }

  /** Returns points in the facet's plane in the coordinates of one side's cell. */
  public double[][] pointsOn(int side, double[][] points, Mesh mesh) {
    if (side == 0 || face < 0) {
      return points;
    }
    int from = mesh.localFace(mesh.cell(face, 0), face);
    int to = mesh.localFace(mesh.cell(face, 1), face);
    double[][] across = new double[points.length][mesh.dimension() + 1];
    for (int q = 0; q < points.length; q++) {
      for (int i = 0; i < mesh.dimension(); i++) {
        across[q][i < to ? i : i + 1] = points[q][i < from ? i : i + 1];
      }
    }
    return across;
  }
}
