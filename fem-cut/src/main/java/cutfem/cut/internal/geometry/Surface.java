package cutfem.cut.internal.geometry;

import cutfem.api.field.ScalarField;
import cutfem.api.geometry.Shape;
import cutfem.api.internal.input.Origin;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * An interface as the cutter sees it: a shape, and what messages call it. This is the one place
 * that tells shapes apart.
 *
 * @param isWall whether it is a level set that bounds the rock, which lies on its negative side
 */
public record Surface(String name, Origin origin, Shape shape, boolean isWall) {
  public Surface {
    if (shape instanceof Shape.Segments given) {
      shape =
          new Shape.Network(
              given.segments().stream().map(Surface::trace).toList(), given.tolerance(), 0, false);
    }
  }

  private static Shape.Fracture trace(Shape.Segment one) {
    return new Shape.Fracture(
        one.label(),
        List.of(DoubleStream.concat(Arrays.stream(one.from()), Arrays.stream(one.to())).toArray()),
        one.data(),
        0);
  }

  /** Returns the function whose sign tells its two sides apart, if it has sides. */
  public Optional<ScalarField> levelSet() {
    return shape instanceof Shape.LevelSet levelSet
        ? Optional.of(levelSet.function())
        : Optional.empty();
  }

  /** Returns its fractures, each of which may have data of its own; none for a level set. */
  public List<Shape.Fracture> rows() {
    return shape instanceof Shape.Network map ? map.fractures() : List.of();
  }

  /** Returns the share of the mesh's diagonal within which its fractures touch others. */
  double tolerance() {
    return shape instanceof Shape.Network map ? map.tolerance() : 0;
  }

  /** Returns the distance within which their ends are joined to others. */
  public double snap() {
    return shape instanceof Shape.Network map ? map.snap() : 0;
  }

  /** Tells whether its fractures were drawn at random. */
  public boolean isGenerated() {
    return shape instanceof Shape.Network map && map.generated();
  }
}
