package cutfem.networks.internal;

import cutfem.api.geometry.InterfaceGeometry;
import cutfem.api.geometry.Shape;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;
import cutfem.networks.internal.traces.Cleaning;
import cutfem.networks.internal.traces.Coordinates;
import cutfem.networks.internal.traces.Polyline;
import cutfem.networks.internal.traces.TraceFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Fractures in 2D, from the case or from a map. */
public final class SegmentsGeometry extends Plugin<InterfaceGeometry> {
  static final Option<List<List<Double>>> POINTS =
      Option.rows("points", "a row [x0, y0, x1, y1, ...] for each segment or polyline").optional();
  static final Option<Path> FILE =
      Option.file(
              "file",
              "CSV, FracPaQ text, GeoJSON or a shapefile; the model's formulas may use its attributes")
          .optional();
  static final Option<Double> TOLERANCE =
      Option.number(
              "tolerance", "segments touch within this share of the mesh's diagonal; default 1e-6")
          .in(Range.atLeast(1e-9).atMost(1e-3))
          .optional();
  static final Option<Double> SNAP =
      Option.number(
              "snap",
              "an end this near to another fracture is joined to it; the default follows the file's rounding")
          .in(Range.atLeast(0))
          .optional();

  private static final double DEFAULT_TOLERANCE = 1e-6;

  /** Snapping by more than this share of the mesh's diagonal would redraw the map. */
  private static final double WIDEST_SNAP = 0.1;

  public SegmentsGeometry() {
    super(
        InterfaceGeometry.class,
        "segments",
        "Straight or bent fractures in 2D, which may cross, meet and end anywhere",
        POINTS,
        FILE,
        TOLERANCE,
        SNAP);
  }

  @Override
  public InterfaceGeometry create(Options options) {
    if (options.find(POINTS).isPresent() == options.find(FILE).isPresent()) {
      throw new InputException(
          "found "
              + (options.find(FILE).isPresent()
                  ? "both points and file"
                  : "neither points nor file")
              + ", expected one of them");
    }
    List<Polyline> traces =
        options
            .find(FILE)
            .map(file -> TraceFile.read(file, options))
            .orElseGet(() -> inline(options.get(POINTS)));
    double rounding = options.find(FILE).isPresent() ? survey(traces, options) : 0;
    return mesh -> {
      double diagonal = diagonal(mesh);
      if (options.find(SNAP).orElse(0.0) > WIDEST_SNAP * diagonal) {
        throw SNAP.refuse(
            Numbers.text(options.get(SNAP)),
            "at most a tenth of the mesh's diagonal, " + Numbers.text(diagonal));
      }
      double snap =
          options
              .find(SNAP)
              .orElse(
                  options.find(TOLERANCE).isPresent()
                      ? 0
                      : Math.min(rounding, WIDEST_SNAP * diagonal));
      double tolerance =
          options
              .find(TOLERANCE)
              .orElse(
                  Math.max(
                      1e-9,
                      Math.min(DEFAULT_TOLERANCE, options.find(SNAP).orElse(diagonal) / diagonal)));
      return new Shape.Traces(
          new Cleaning(traces, tolerance * diagonal, snap).traces(options::warn), tolerance, snap);
    };
  }

  /** Warns of a map in degrees, and returns the snap that its rounding calls for. */
  private static double survey(List<Polyline> traces, Options options) {
    Coordinates coordinates = new Coordinates(traces);
    if (coordinates.looksLikeDegrees()) {
      options.warn(
          options.get(FILE)
              + " may be in degrees of longitude and latitude; if so, project it first, since its numbers are taken as lengths");
    }
    return coordinates.snap();
  }

  private static double diagonal(Mesh mesh) {
    return Math.sqrt(
        IntStream.range(0, mesh.dimension())
            .mapToObj(
                axis ->
                    IntStream.range(0, mesh.vertexCount())
                        .mapToDouble(vertex -> mesh.coordinate(vertex, axis))
                        .summaryStatistics())
            .mapToDouble(range -> Math.pow(range.getMax() - range.getMin(), 2))
            .sum());
  }

  private static List<Polyline> inline(List<List<Double>> rows) {
    List<Polyline> traces = new ArrayList<>();
    for (List<Double> row : rows) {
      String label = "row " + (traces.size() + 1);
      if (row.size() < 4 || row.size() % 2 != 0) {
        throw POINTS.refuse(
            "a list of " + row.size() + " in " + label, "[x0, y0, x1, y1], or more points");
      }
      traces.add(
          new Polyline(
              label, List.of(row.stream().mapToDouble(Double::doubleValue).toArray()), Map.of()));
    }
    return traces;
  }
}
