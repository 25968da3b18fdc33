package cutfem.cut.internal.geometry;

import cutfem.api.geometry.Polytope;
import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Simplex;
import java.util.List;
import java.util.Optional;

/**
 * A convex part of a cell that no interface crosses. It has its own copy of the spaces.
 *
 * @param fraction its share of the cell; 1 only if the cell is not cut
 * @param bounds the half-spaces that cut it out of the cell
 */
public record Piece(int cell, Polytope shape, double fraction, List<HalfSpace> bounds) {
  /** One side of a sheet. */
  public record HalfSpace(Sheet sheet, boolean positive) {
    /** Returns the affine function that is positive inside, at a cell's vertices. */
    public double[] on(int cell) {
      return positive ? sheet.on(cell) : Vectors.times(-1, sheet.on(cell));
    }
  }

  static Piece whole(int cell, int dimension) {
    return new Piece(cell, Polytope.cell(dimension), 1, List.of());
  }

  /** Returns the part of one of the cell's faces that bounds this piece, if any does. */
  Optional<Polytope> onFace(int local) {
    return shape.side(Vectors.axis(shape.dimension() + 1, local));
  }

  /** Returns what lies within this piece's bounds of a part of this cell or of a neighbour. */
  Optional<Polytope> overlap(Polytope part, int cellOfPart) {
    Optional<Polytope> rest = Optional.of(part);
    for (int i = 0; i < bounds.size() && rest.isPresent(); i++) {
      rest = rest.get().clip(bounds.get(i).on(cellOfPart));
    }
    return rest;
  }

  /** Returns the distance from a barycentric point to the nearest bound; negative outside one. */
  public double depth(Simplex simplex, double[] point) {
    double depth = Double.POSITIVE_INFINITY;
    for (HalfSpace bound : bounds) {
      double[] function = bound.on(cell);
      depth =
          Math.min(depth, Vectors.dot(function, point) / Vectors.norm(simplex.gradient(function)));
    }
    return depth;
  }
}
