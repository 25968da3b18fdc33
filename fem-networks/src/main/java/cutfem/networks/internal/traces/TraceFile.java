package cutfem.networks.internal.traces;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.TextFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads a map of traces, and tells its format by its content. */
public final class TraceFile {
  public static final int MAX_BYTES = 256 << 20;
  private static final int MAX_POINTS = 10_000_000;

  /** How the files begin that a GIS keeps beside a map, or in its place. */
  private static final Map<String, String> OTHERS =
      Map.of("PK\3\4", "a zip archive or a workbook", "SQLite", "a GeoPackage", "<", "XML");

  private TraceFile() {}

  public static List<Feature> read(Path file, Options options) {
    byte[] bytes = TextFile.bytes(file, MAX_BYTES);
    String start = start(bytes);
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    refuseOthers(
        file,
        start,
        "a shapefile (.shp), GeoJSON, CSV or FracPaQ text; export the lines as one of those");
    if (name.matches(".*\\.(shx|dbf|prj|cpg)")) {
      throw refuse(file, "a shapefile's companion", "the .shp file itself");
    }
    List<Feature> traces =
        name.endsWith(".shp") || Shapefile.begins(bytes)
            ? new Shapefile(file, bytes).traces(options)
            : start.startsWith("{")
                ? GeoJsonFile.read(file)
                : new FeatureTable(file, 2, options).features();
    return checked(file, traces, 2);
  }

  /** Refuses a file with nothing in it, too much, or impossible coordinates. */
  public static List<Feature> checked(Path file, List<Feature> traces, int dimension) {
    if (traces.stream()
            .flatMap(trace -> trace.parts().stream())
            .mapToLong(part -> part.length / dimension)
            .sum()
        > MAX_POINTS) {
      throw refuse(file, "over " + MAX_POINTS + " points", "at most that many");
    }
    if (traces.stream().allMatch(trace -> trace.parts().isEmpty())) {
      throw dimension == 2
          ? refuse(file, "no lines", "a map of traces")
          : refuse(file, "no polygons", "at least one");
    }
    for (Feature trace : traces) {
      if (!trace.parts().stream()
          .flatMapToDouble(Arrays::stream)
          .allMatch(x -> Math.abs(x) < 1e100)) {
        throw refuse(
            file,
            "a coordinate that is not finite, or beyond 1e100, in " + trace.label(),
            "a position");
      }
    }
    return traces;
  }

  public static InputException refuse(Object place, String found, String expected) {
    return new InputException(place + ": found " + found + ", expected " + expected);
  }

  static InputException inDegrees(Path file) {
    return refuse(
        file,
        "a map in degrees of longitude and latitude",
        "one in lengths; project it first, as to UTM");
  }

  /** Returns how a file begins, without marks and spaces. */
  public static String start(byte[] bytes) {
    return TextFile.decode(Arrays.copyOf(bytes, Math.min(bytes.length, 256)))
        .replace("\ufeff", "")
        .replace("\u00ef\u00bb\u00bf", "")
        .stripLeading();
  }

  public static void refuseOthers(Path file, String start, String expected) {
    OTHERS.forEach(
        (magic, kind) -> {
          if (start.startsWith(magic)) {
            throw refuse(file, kind, expected);
          }
        });
  }
}
