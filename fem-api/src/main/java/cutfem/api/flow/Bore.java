package cutfem.api.flow;

import java.util.List;

/** A well, and where it meets the rock and the fractures. */
public interface Bore {
  /** A flow from the bore into one piece or element near it. */
  interface Inflow {
    /** Returns the index in {@link Flow#pieces()}, or -1. */
    int piece();

    /** Returns the index in {@link Flow#fractureElements()}, or -1. */
    int fractureElement();

    /** Returns the flow out of the bore. */
    double rate();
  }

  /** Returns its name in the case. */
  String name();

  /** Returns the points of its axis; in 2D, one. */
  List<double[]> path();

  /** Returns its net flow into the rock and the fractures. */
  double rate();

  /** Returns the pressure in the bore, at the first point of its path. */
  double pressure();

  /** Returns the parts of its rate. */
  List<Inflow> inflows();
}
