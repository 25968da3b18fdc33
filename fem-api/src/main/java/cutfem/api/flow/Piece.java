package cutfem.api.flow;

import java.util.List;

/** A convex part of a cell that no interface crosses. Most are whole cells. */
public interface Piece {
  /** Returns its cell in the mesh. */
  int cell();

  /** Returns its index in {@link Flow#regions()}. */
  int region();

  /** Returns its area or volume. */
  double measure();

  /** Returns the position of its centroid. */
  double[] centre();

  /** Returns the integral of its porosity. */
  double poreVolume();

  /**
   * Returns the integral of the source. With the release and the wells' inflows, it equals the net
   * outflow through its sides.
   */
  double source();

  /** Returns the flow that its storage releases. */
  double release();

  /** Returns a number that it shares with the pieces to which ghost penalties tie it. */
  int macroElement();

  /** Returns simplices that tile it. */
  List<Subcell> subcells();
}
