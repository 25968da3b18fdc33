package cutfem.cut.internal.geometry;

import cutfem.api.field.ScalarField;
import cutfem.api.geometry.Shape;
import cutfem.api.internal.input.Origin;
import java.util.List;
import java.util.Optional;

/**
 * An interface as the cutter sees it: a shape, and what messages call it. This is the one place
 * that tells shapes apart.
 */
public record Surface(String name, Origin origin, Shape shape) {
  /** Returns the function whose sign tells its two sides apart, if it has sides. */
  public Optional<ScalarField> levelSet() {
    return shape instanceof Shape.LevelSet levelSet
        ? Optional.of(levelSet.function())
        : Optional.empty();
  }

  /** Returns its fractures, each of which may have data of its own; none for a level set. */
  public List<Shape.Segment> rows() {
    return shape instanceof Shape.Segments network ? network.segments() : List.of();
  }

  /** Returns the share of the mesh's diagonal within which its fractures touch others. */
  double tolerance() {
    return shape instanceof Shape.Segments network ? network.tolerance() : 0;
  }
}
