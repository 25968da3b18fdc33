package cutfem.networks.internal;

import cutfem.api.geometry.InterfaceGeometry;
import cutfem.api.geometry.Shape;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;
import cutfem.api.plugin.Table;
import cutfem.api.plugin.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Straight fractures in 2D, from the case or from a table. */
public final class SegmentsGeometry extends Plugin<InterfaceGeometry> {
  static final Option<List<List<Double>>> POINTS =
      Option.rows("points", "a row [x0, y0, x1, y1] for each segment").optional();
  static final Option<Path> FILE =
      Option.file("file", "a CSV file with those columns; the model's formulas may use its others")
          .optional();
  static final Option<Double> TOLERANCE =
      Option.number(
              "tolerance",
              "segments touch within this share of the mesh's diagonal; 1e-6 without snap")
          .in(Range.atLeast(1e-9).atMost(1e-3))
          .optional();
  static final Option<Double> SNAP =
      Option.number(
              "snap", "the same as a distance: an end this near to another segment is joined to it")
          .in(Range.atLeast(0))
          .optional();

  private static final double DEFAULT_TOLERANCE = 1e-6;

  private static final List<List<String>> HEADINGS =
      List.of(
          List.of("x0", "y0", "x1", "y1"),
          List.of("x1", "y1", "x2", "y2"),
          List.of("start_x", "start_y", "end_x", "end_y"),
          List.of("start x", "start y", "end x", "end y"),
          List.of("x_start", "y_start", "x_end", "y_end"));

  public SegmentsGeometry() {
    super(
        InterfaceGeometry.class,
        "segments",
        "Straight fractures in 2D, which may cross, meet and end anywhere",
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
    if (options.find(SNAP).isPresent() && options.find(TOLERANCE).isPresent()) {
      throw SNAP.refuse("both snap and tolerance", "one of them");
    }
    List<Shape.Segment> segments =
        options.find(FILE).map(SegmentsGeometry::read).orElseGet(() -> inline(options.get(POINTS)));
    return mesh ->
        new Shape.Segments(
            segments,
            options
                .find(SNAP)
                .map(snap -> snap / diagonal(mesh))
                .or(() -> options.find(TOLERANCE))
                .orElse(DEFAULT_TOLERANCE));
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

  private static List<Shape.Segment> inline(List<List<Double>> rows) {
    List<Shape.Segment> segments = new ArrayList<>();
    for (List<Double> row : rows) {
      String label = "row " + (segments.size() + 1);
      if (row.size() != 4) {
        throw POINTS.refuse("a list of " + row.size() + " in " + label, "[x0, y0, x1, y1]");
      }
      segments.add(
          new Shape.Segment(
              label,
              new double[] {row.get(0), row.get(1)},
              new double[] {row.get(2), row.get(3)},
              Map.of()));
    }
    return segments;
  }

  private static List<Shape.Segment> read(Path file) {
    Table table = Table.read(file);
    int[] ends = ends(table, file);

    int[] others =
        IntStream.range(0, table.headings().size())
            .filter(column -> Arrays.stream(ends).noneMatch(end -> end == column))
            .toArray();
    List<Shape.Segment> segments = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      Map<String, Double> data = new LinkedHashMap<>();
      for (int column : others) {
        data.put(table.headings().get(column), table.findNumber(row, column).orElse(Double.NaN));
      }
      segments.add(
          new Shape.Segment(
              "row " + (row + 1) + " (" + file.getFileName() + ":" + table.line(row) + ")",
              new double[] {table.number(row, ends[0]), table.number(row, ends[1])},
              new double[] {table.number(row, ends[2]), table.number(row, ends[3])},
              data));
    }
    return segments;
  }

  private static int[] ends(Table table, Path file) {
    if (table.headings().isEmpty() && table.columnCount() == 4) {
      return new int[] {0, 1, 2, 3};
    }
    return HEADINGS.stream()
        .map(names -> names.stream().flatMapToInt(name -> table.find(name).stream()).toArray())
        .filter(columns -> columns.length == 4)
        .findFirst()
        .orElseThrow(
            () ->
                FILE.refuse(
                    (table.headings().isEmpty()
                            ? table.columnCount() + " columns without headings"
                            : "the columns " + Words.quote(String.join(", ", table.headings())))
                        + " in "
                        + file,
                    "x0, y0, x1, y1, or START_X, START_Y, END_X, END_Y, or just four columns"));
  }
}
