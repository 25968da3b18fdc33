package cutfem.api.flow;

import java.util.List;

/**
 * A part of a fracture with its own mass balance: what leaves through its ends is its source plus
 * the outflows of the sides that lie on it.
 */
public interface FractureElement {
  /** Where an element meets others, a tip or the boundary: a point in 2D, an edge in 3D. */
  interface End {
    /**
     * Returns a number that it shares with the ends that it meets. Inside the rock their outflows
     * cancel.
     */
    int node();

    /** Returns the position of its middle. */
    double[] centre();

    /** Returns the flow out of the element. */
    double outflow();

    /** Returns a boundary face of the mesh that it lies on, or -1. */
    int boundaryFace();
  }

  /** Returns its interface's index in {@link Flow#interfaces()}. */
  int interfaceIndex();

  /** Returns its length or area. */
  double measure();

  /** Returns the position of its centroid. */
  double[] centre();

  /** Returns its width. */
  double aperture();

  /** Returns its mean pressure. */
  double pressure();

  /** Returns the integral of its source. */
  double source();

  /** Returns its ends. */
  List<End> ends();
}
