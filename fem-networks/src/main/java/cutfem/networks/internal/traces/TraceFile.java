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
  static final int MAX_BYTES = 256 << 20;
  private static final int MAX_POINTS = 10_000_000;

  /** How the files begin that a GIS keeps beside a map, or in its place. */
  private static final Map<String, String> OTHERS =
      Map.of("PK\3\4", "a zip archive or a workbook", "SQLite", "a GeoPackage", "<", "XML");

  private TraceFile() {}

  public static List<Polyline> read(Path file, Options options) {
    byte[] bytes = TextFile.bytes(file, MAX_BYTES);
    String start =
        TextFile.decode(Arrays.copyOf(bytes, Math.min(bytes.length, 256)))
            .replace("\ufeff", "")
            .replace("\u00ef\u00bb\u00bf", "")
            .stripLeading();
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    OTHERS.forEach(
        (magic, kind) -> {
          if (start.startsWith(magic)) {
            throw refuse(
                file,
                kind,
                "a shapefile (.shp), GeoJSON, CSV or FracPaQ text; export the lines as one of those");
          }
        });
    if (name.matches(".*\\.(shx|dbf|prj|cpg)")) {
      throw refuse(file, "a shapefile's companion", "the .shp file itself");
    }
    List<Polyline> traces =
        name.endsWith(".shp") || Shapefile.begins(bytes)
            ? new Shapefile(file, bytes).traces(options)
            : start.startsWith("{")
                ? GeoJsonFile.read(file)
                : new TraceTable(file, options).traces();
    if (traces.stream()
            .flatMap(trace -> trace.parts().stream())
            .mapToLong(part -> part.length / 2)
            .sum()
        > MAX_POINTS) {
      throw refuse(file, "over " + MAX_POINTS + " points", "at most that many");
    }
    if (traces.stream().allMatch(trace -> trace.parts().isEmpty())) {
      throw refuse(file, "no lines", "a map of traces");
    }
    for (Polyline trace : traces) {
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

  static InputException refuse(Object place, String found, String expected) {
    return new InputException(place + ": found " + found + ", expected " + expected);
  }

  static InputException inDegrees(Path file) {
    return refuse(
        file,
        "a map in degrees of longitude and latitude",
        "one in lengths; project it first, as to UTM");
  }
}
