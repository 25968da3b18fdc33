package cutfem.app.internal.geometry;

/** A part of an interface that is flat in every cell. */
public sealed interface Sheet permits LevelSetSheet {
  /** Returns the index of the case's interface. */
  int owner();

  /** Returns the affine function that vanishes on the sheet, at a cell's vertices. */
  double[] on(int cell);
}
