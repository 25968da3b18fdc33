package cutfem.api.flow;

import java.util.List;

/**
 * A convex surface, flat unless it is bent to follow a curve, where a piece meets another piece or
 * the outer boundary.
 */
public interface Side {
  /** What lies at a side. */
  enum Role {
    /** Nothing: what leaves one piece enters the other. */
    OPEN,
    /** An interface, which may take up flow. The side is an {@link InterfaceSide}. */
    INTERFACE,
    /** The outer boundary. There is no second piece. */
    BOUNDARY
  }

  /** Returns what lies at it. */
  Role role();

  /** Returns the index in {@link Flow#pieces()} of piece 0 or 1; piece 1 of a boundary is -1. */
  int piece(int which);

  /** Returns the net flow out of piece 0 or 1 through it; 0 for the piece that a boundary lacks. */
  double outflow(int which);

  /** Returns the face of the mesh that it lies on, or -1 if it lies inside a cell. */
  int face();

  /** Returns its length or area. */
  double measure();

  /** Returns the position of its centroid. */
  double[] centre();

  /** Returns the unit normal out of piece 0. */
  double[] normal();

  /** Returns segments or triangles that tile it, each as {@code [corner][axis]}. */
  List<double[][]> simplices();

  /** Tells whether ghost penalties act across it. */
  boolean isStabilized();
}
