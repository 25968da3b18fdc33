package cutfem.cut.internal.geometry;

import cutfem.api.internal.Vectors;
import cutfem.cut.internal.mesh.Frame;
import java.util.Arrays;
import java.util.OptionalInt;

/** Finds the piece that holds a position. */
public record Locator(CutMesh cut) {
  /** A position this far outside a cell, in barycentric terms, still counts as inside. */
  private static final double SLACK = 1e-6;

  /** Returns nothing outside the mesh. On an interface it returns one of the two sides. */
  public OptionalInt locate(double[] position) {
    int best = -1;
    double bestDepth = -SLACK;
    for (int cell : cut.index().near(position, 0, SLACK)) {
      double depth = least(cut.mesh().simplex(cell).barycentric(position));
      if (depth > bestDepth) {
        bestDepth = depth;
        best = cell;
      }
    }
    if (best < 0) {
      return OptionalInt.empty();
    }
    int[] pieces = cut.pieces().in(best);
    double[] relative = Vectors.minus(position, cut.origin());
    bestDepth = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < pieces.length && pieces.length > 1; i++) {
      for (Frame frame : cut.fan(pieces[i]).frames()) {
        if (depth(frame, relative) > bestDepth) {
          bestDepth = depth(frame, relative);
          best = pieces[i];
        }
      }
    }
    return OptionalInt.of(best);
  }

  /**
   * Returns the least barycentric coordinate of a position, which is negative outside the simplex.
   */
  public static double depth(Frame frame, double[] position) {
    return frame.measure() > 0 ? least(frame.barycentric(position)) : Double.NEGATIVE_INFINITY;
  }

  private static double least(double[] point) {
    return Arrays.stream(point).min().orElseThrow();
  }
}
