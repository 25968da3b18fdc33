package cutfem.networks.internal;

import cutfem.api.geometry.Shape;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Range;
import java.nio.file.Path;
import java.util.List;

/**
 * How near fractures must come to be joined.
 *
 * @param tolerance a share of the mesh's diagonal
 */
record Joining(double tolerance, double snap, double diagonal) {
  static final Option<Double> TOLERANCE =
      Option.number(
              "tolerance", "fractures touch within this share of the mesh's diagonal; default 1e-6")
          .in(Range.atLeast(1e-9).atMost(1e-3))
          .optional();
  static final Option<Double> SNAP =
      Option.number(
              "snap",
              "an end or edge this near to another fracture is joined to it; the default follows the file's rounding")
          .in(Range.atLeast(0))
          .optional();
  static final double DEFAULT_TOLERANCE = 1e-6;

  /** Snapping by more than this share of the mesh's diagonal would redraw the map. */
  private static final double WIDEST_SNAP = 0.1;

  /** Takes the snap that a file's rounding calls for. */
  static Joining of(Options options, Mesh mesh, double rounding) {
    double diagonal = Extent.of(mesh).diagonal();
    if (options.find(SNAP).orElse(0.0) > WIDEST_SNAP * diagonal) {
      throw SNAP.refuse(
          Numbers.text(options.get(SNAP)),
          "at most a tenth of the mesh's diagonal, " + Numbers.text(diagonal));
    }
    return new Joining(
        options
            .find(TOLERANCE)
            .orElse(
                Math.max(
                    1e-9,
                    Math.min(DEFAULT_TOLERANCE, options.find(SNAP).orElse(diagonal) / diagonal))),
        options
            .find(SNAP)
            .orElse(
                options.find(TOLERANCE).isPresent()
                    ? 0
                    : Math.min(rounding, WIDEST_SNAP * diagonal)),
        diagonal);
  }

  /** Refuses a case that gives its fractures both in itself and in a file, or in neither. */
  static void requireOne(Options options, Option<?> inline, Option<Path> file) {
    if (options.find(inline).isPresent() == options.find(file).isPresent()) {
      throw new InputException(
          "found "
              + (options.find(file).isPresent() ? "both %s and file" : "neither %s nor file")
                  .formatted(inline.name())
              + ", expected one of them");
    }
  }

  static void requireSpace(Mesh mesh, String what) {
    if (mesh.dimension() != 3) {
      throw new InputException("found " + what + " in a 2D mesh, expected segments there");
    }
  }

  double touching() {
    return tolerance * diagonal;
  }

  Shape shape(List<Shape.Fracture> fractures) {
    return new Shape.Network(fractures, tolerance, snap, false);
  }
}
