package cutfem.cut.internal.geometry;

import cutfem.api.math.Vectors;
import java.util.List;

/**
 * A part of an interface that is flat in every cell: the zeros of a function, within the
 * half-spaces of its rim.
 */
public sealed interface Sheet permits LevelSetSheet, FlatSheet {
  /** The positions, from the cut mesh's origin, on the inner side of a plane. */
  record HalfSpace(double[] point, double[] normal) {
    double depth(double[] position) {
      double depth = 0;
      for (int axis = 0; axis < point.length; axis++) {
        depth += (position[axis] - point[axis]) * normal[axis];
      }
      return depth;
    }

    /** Returns this or its complement, whichever holds a position. */
    HalfSpace holding(double[] position) {
      return depth(position) >= 0 ? this : new HalfSpace(point, Vectors.times(-1, normal));
    }
  }

  /** Returns the index of the case's interface. */
  int owner();

  /** Returns which of its interface's fractures this is. */
  int row();

  /** Returns the cells in which, or on whose boundary, it may lie. */
  int[] cells();

  /** Returns the function at a vertex of the mesh. */
  double at(int vertex);

  /**
   * Returns the size below which the function counts as zero at a vertex, which sheets may pass at
   * some distance.
   */
  double slack(int vertex, double distance);

  List<HalfSpace> rim();

  /** Tells whether the two were laid in one plane. Where they overlap, the earlier alone counts. */
  default boolean sharesPlane(Sheet other) {
    return false;
  }
}
