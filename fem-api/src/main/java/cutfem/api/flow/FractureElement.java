package cutfem.api.flow;

import java.util.List;

/**
 * The part of a fracture on one side, with its own mass balance: what leaves through its ends is
 * its source and release, the inflows of wells, and the outflows of that side.
 */
public interface FractureElement {
  /** Where an element meets others, a tip or the boundary: a point in 2D, an edge in 3D. */
  interface End {
    /**
     * Returns a number that it shares with the ends that it meets. Unless they have an outlet,
     * their outflows cancel.
     */
    int node();

    /** Returns the position of its middle. */
    double[] centre();

    /** Returns the unit vector out of the element, within its plane. */
    double[] normal();

    /** Returns its length in 3D, and 1 in 2D. */
    double measure();

    /** Returns the flow out of the element. */
    double outflow();

    /**
     * Returns the index in {@link Flow#sides()} of a side of the boundary, or of an interface with
     * a prescribed pressure, that it lies on; or -1.
     */
    int outlet();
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

  /** Returns the integral of its aperture times its porosity. */
  double poreVolume();

  /** Returns the flow that its storage releases. */
  double release();

  /** Returns the index of its side in {@link Flow#sides()}. */
  int side();

  /** Returns its ends. */
  List<End> ends();
}
