package cutfem.networks.internal;

import cutfem.api.geometry.InterfaceGeometry;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.networks.internal.traces.Cleaning;
import cutfem.networks.internal.traces.Coordinates;
import cutfem.networks.internal.traces.Feature;
import cutfem.networks.internal.traces.TraceFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Fractures in 2D, from the case or from a map. */
public final class SegmentsGeometry extends Plugin<InterfaceGeometry> {
  static final Option<List<List<Double>>> POINTS =
      Option.rows("points", "a row [x0, y0, x1, y1, ...] for each segment or polyline").optional();
  static final Option<Path> FILE =
      Option.file(
              "file",
              "CSV, FracPaQ text, GeoJSON or a shapefile; the model's formulas may use its attributes")
          .optional();

  public SegmentsGeometry() {
    super(
        InterfaceGeometry.class,
        "segments",
        "Straight or bent fractures in 2D, which may cross, meet and end anywhere",
        POINTS,
        FILE,
        Joining.TOLERANCE,
        Joining.SNAP);
  }

  @Override
  public InterfaceGeometry create(Options options) {
    Joining.requireOne(options, POINTS, FILE);
    List<Feature> traces =
        options
            .find(FILE)
            .map(file -> TraceFile.read(file, options))
            .orElseGet(() -> inline(options.get(POINTS)));
    double rounding = options.find(FILE).isPresent() ? survey(traces, options) : 0;
    return mesh -> {
      Joining joining = Joining.of(options, mesh, rounding);
      return joining.shape(
          new Cleaning(traces, joining.touching(), joining.snap()).traces(options::warn));
    };
  }

  /** Warns of a map in degrees, and returns the snap that its rounding calls for. */
  private static double survey(List<Feature> traces, Options options) {
    Coordinates coordinates = new Coordinates(traces, 2);
    if (coordinates.looksLikeDegrees()) {
      options.warn(
          options.get(FILE)
              + " may be in degrees of longitude and latitude; if so, project it first, since its numbers are taken as lengths");
    }
    return coordinates.snap();
  }

  private static List<Feature> inline(List<List<Double>> rows) {
    List<Feature> traces = new ArrayList<>();
    for (List<Double> row : rows) {
      String label = "row " + (traces.size() + 1);
      if (row.size() < 4 || row.size() % 2 != 0) {
        throw POINTS.refuse(
            "a list of " + row.size() + " in " + label, "[x0, y0, x1, y1], or more points");
      }
      traces.add(
          new Feature(
              label, List.of(row.stream().mapToDouble(Double::doubleValue).toArray()), Map.of()));
    }
    return traces;
  }
}
