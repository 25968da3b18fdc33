package cutfem.cut.internal.geometry;

import cutfem.api.geometry.Polytope;

/** A part of an interface that is flat in every cell. */
public sealed interface Sheet permits LevelSetSheet, SegmentSheet {
  /** Returns the index of the case's interface. */
  int owner();

  /** Returns the affine function that vanishes on the sheet, at a cell's vertices. */
  double[] on(int cell);

  /** Returns which of its interface's segments this is. */
  default int row() {
    return 0;
  }

  /** Returns how much of its own cut through a part of a cell the interface really covers. */
  default double coverageIn(Polytope shape, int cell) {
    return 1;
  }
}
