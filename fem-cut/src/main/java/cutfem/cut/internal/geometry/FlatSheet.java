package cutfem.cut.internal.geometry;

import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.mesh.CellIndex;
import java.util.List;

/** A convex part of a plane, or in 2D of a line. Its function is the distance from that. */
public final class FlatSheet implements Sheet {
  private final int owner;
  private final int row;
  private final Mesh mesh;
  private final double[] origin;
  private final HalfSpace plane;
  private final List<HalfSpace> rim;
  private final double[][] corners;
  private final double margin;
  private final int[] cells;

  /**
   * Finds the cells that it meets.
   *
   * @param origin where the half-spaces' positions start from
   * @param corners its outline
   * @param margin the furthest from a vertex that it may be taken through it
   */
  FlatSheet(
      int owner,
      int row,
      Mesh mesh,
      double[] origin,
      HalfSpace plane,
      List<HalfSpace> rim,
      double[][] corners,
      CellIndex index,
      double margin) {
    this.owner = owner;
    this.row = row;
    this.mesh = mesh;
    this.origin = origin;
    this.plane = plane;
    this.rim = rim;
    this.corners = corners;
    this.margin = margin;
    double[] low = new double[origin.length];
    double[] high = new double[origin.length];
    for (int axis = 0; axis < low.length; axis++) {
      for (int i = 0; i < corners.length; i++) {
        double x = origin[axis] + corners[i][axis];
        low[axis] = Math.min(i == 0 ? x : low[axis], x - 2 * margin);
        high[axis] = Math.max(i == 0 ? x : high[axis], x + 2 * margin);
      }
    }
    cells =
        index.find(
            (min, max) -> {
              for (int axis = 0; axis < low.length; axis++) {
                if (max[axis] < low[axis] || min[axis] > high[axis]) {
                  return false;
                }
              }
              boolean near =
                  extreme(plane, min, max, 1) >= -margin && extreme(plane, min, max, -1) <= margin;
              for (int i = 0; i < rim.size() && near; i++) {
                near = extreme(rim.get(i), min, max, 1) >= -margin;
              }
              return near;
            });
  }

  /** Returns the same sheet in another mesh. */
  FlatSheet in(Mesh other, CellIndex index) {
    return new FlatSheet(owner, row, other, origin, plane, rim, corners, index, margin);
  }

  /** Returns the greatest (1) or least (-1) depth in a box. */
  private double extreme(HalfSpace space, double[] min, double[] max, int sign) {
    double depth = 0;
    for (int axis = 0; axis < min.length; axis++) {
      double n = space.normal()[axis];
      depth += ((sign * n > 0 ? max : min)[axis] - origin[axis] - space.point()[axis]) * n;
    }
    return depth;
  }

  @Override
  public int owner() {
    return owner;
  }

  @Override
  public int row() {
    return row;
  }

  @Override
  public int[] cells() {
    return cells;
  }

  @Override
  public double at(int vertex) {
    double depth = 0;
    for (int axis = 0; axis < origin.length; axis++) {
      depth +=
          (mesh.coordinate(vertex, axis) - origin[axis] - plane.point()[axis])
              * plane.normal()[axis];
    }
    return depth;
  }

  @Override
  public double slack(int vertex, double distance) {
    return distance;
  }

  @Override
  public List<HalfSpace> rim() {
    return rim;
  }

  @Override
  public boolean sharesPlane(Sheet other) {
    return other instanceof FlatSheet flat && flat.plane.equals(plane);
  }
}
