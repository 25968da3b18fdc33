package cutfem.cut.internal.geometry;

import cutfem.api.math.Vectors;
import cutfem.cut.internal.mesh.Bend;
import cutfem.cut.internal.mesh.Frame;
import java.util.Arrays;
import java.util.OptionalInt;

/** Finds the piece that holds a position. */
public record Locator(CutMesh cut) {
  /** A position this far outside a cell, in barycentric terms, still counts as inside. */
  private static final double SLACK = 1e-6;

  /** Returns nothing outside the rock. On an interface it returns one of the two sides. */
  public OptionalInt locate(double[] position) {
    double[] relative = Vectors.minus(position, cut.origin());
    int best = -1;
    double bestDepth = -SLACK;
    for (int cell : cut.index().near(position, 0, cut.isBent() ? 1 : SLACK)) {
      double depth =
          least(
              cut.bend(cell) == null
                  ? cut.mesh().simplex(cell).barycentric(position)
                  : cut.fans().ofCell(cell).frame(0).barycentric(preimage(cell, relative)));
      if (depth > bestDepth) {
        bestDepth = depth;
        best = cell;
      }
    }
    if (best < 0 || cut.pieces().isWhole(best)) {
      return best < 0 ? OptionalInt.empty() : OptionalInt.of(best);
    }
    double[] flat = preimage(best, relative);
    bestDepth = Double.NEGATIVE_INFINITY;
    for (int piece : cut.pieces().in(best)) {
      for (Frame frame : cut.fans().ofPiece(piece).frames()) {
        if (depth(frame, flat) > bestDepth) {
          bestDepth = depth(frame, flat);
          best = piece;
        }
      }
    }
    return bestDepth > -SLACK || isWithinWalls(position, cut.backgroundCell(best))
        ? OptionalInt.of(best)
        : OptionalInt.empty();
  }

  /** The true rock may reach a little beyond its facets. */
  private boolean isWithinWalls(double[] position, int cell) {
    return cut.levelSets().stream()
        .filter(sheet -> cut.input.surfaces.get(sheet.owner()).isWall())
        .allMatch(wall -> wall.isFlatIn(cell, position) || wall.function().at(position) < 0);
  }

  /** Returns the position, from the origin, that the bending of a piece's cell takes to another. */
  public double[] preimage(int piece, double[] position) {
    Bend bend = cut.bend(piece);
    return bend == null ? position : bend.preimage(position);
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
