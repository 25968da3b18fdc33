package cutfem.networks.internal.traces;

import cutfem.api.plugin.Options;
import cutfem.api.plugin.Table;
import cutfem.api.plugin.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/**
 * Traces or polygons in a table: one in each row, a column of WKT, or a point in each row with its
 * feature's id.
 */
public final class FeatureTable {
  private static final int MAX_WKT_DEPTH = 10;
  private static final Pattern WKT =
      Pattern.compile(
          "(?i)(SRID=(\\d++);)?\\s*+((MULTI)?(LINESTRING|POINT|POLYGON)|GEOMETRYCOLLECTION)\\s*+[ZM]{0,2}\\s*+(\\(|EMPTY)");

  /** Headings of a segment's ends, in lower case and without anything but letters and digits. */
  private static final List<String> ENDS =
      List.of(
          "startx starty endx endy",
          "xstart ystart xend yend",
          "xa ya xb yb",
          "fromx fromy tox toy",
          "xfrom yfrom xto yto");

  private static final List<String> POINTS =
      List.of("x y", "ptx pty", "pointx pointy", "xcoord ycoord", "easting northing");
  private static final List<String> POINTS_IN_SPACE =
      List.of(
          "x y z",
          "ptx pty ptz",
          "pointx pointy pointz",
          "xcoord ycoord zcoord",
          "easting northing elevation");
  private static final List<String> IDS =
      List.of(
          "traceid",
          "trace",
          "fractureid",
          "fracid",
          "fracture",
          "polygonid",
          "polygon",
          "lineid",
          "line",
          "origfid",
          "shapeid",
          "fid",
          "id",
          "name");

  private final Path file;
  private final int d;
  private final Options options;
  private final Table table;
  private final Map<String, List<Integer>> columns = new HashMap<>();

  public FeatureTable(Path file, int dimension, Options options) {
    d = dimension;
    this.file = file;
    this.options = options;
    table = Table.readRagged(file);
    for (int column = 0; column < table.headings().size(); column++) {
      columns
          .computeIfAbsent(
              table.name(column).toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", ""),
              name -> new ArrayList<>())
          .add(column);
    }
  }

  public List<Feature> features() {
    for (int column = 0; column < Math.min(table.columnCount(), 1000); column++) {
      if (WKT.matcher(table.text(0, column)).lookingAt() || find("wkt").equals(List.of(column))) {
        int own = column;
        return byRow(List.of(own), row -> wellKnownText(row, own));
      }
    }
    if (table.headings().isEmpty()) {
      return withoutHeadings();
    }
    List<Integer> ends =
        Stream.concat(Stream.of(numbered(0), numbered(1)), ENDS.stream().map(this::find))
            .filter(found -> found.size() >= d * d)
            .findFirst()
            .orElse(List.of());
    if (!ends.isEmpty()) {
      return byRow(ends, row -> List.of(points(row, ends)));
    }
    List<Integer> point = first(d == 2 ? POINTS : POINTS_IN_SPACE);
    List<Integer> id = first(IDS);
    if (point.isEmpty() || id.isEmpty()) {
      throw TraceFile.refuse(
          file,
          "the columns " + Words.quote(String.join(", ", table.headings())),
          d == 3
              ? "x0, y0, z0, x1, y1, z1 and so on; id, x, y, z; or WKT"
              : "x0, y0, x1, y1 and so on; START_X, START_Y, END_X, END_Y; id, x, y; or WKT");
    }
    return byPoint(id.get(0), point);
  }

  private List<Integer> first(List<String> choices) {
    return choices.stream()
        .map(this::find)
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Returns the columns with some names, or none unless the table has them all. */
  private List<Integer> find(String names) {
    List<Integer> found = new ArrayList<>();
    for (String name : names.split(" ", -1)) {
      List<Integer> own = columns.get(name);
      if (own == null) {
        return List.of();
      }
      if (own.size() > 1) {
        throw TraceFile.refuse(
            file,
            "the column " + Words.quote(table.headings().get(own.get(1))) + " twice",
            "it once");
      }
      found.addAll(own);
    }
    return found;
  }

  private List<Integer> numbered(int first) {
    List<Integer> found = new ArrayList<>();
    for (int i = first; found.size() == d * (i - first); i++) {
      found.addAll(find("x" + i + " y" + i + (d == 2 ? "" : " z" + i)));
    }
    return found;
  }

  /**
   * Rows with a cell to spare must begin with an id. In 3D, a first row of two points is PorePy's
   * domain.
   */
  private List<Feature> withoutHeadings() {
    int[] widths = IntStream.range(0, table.rowCount()).map(table::width).toArray();
    if (Arrays.stream(widths).allMatch(width -> width == d + 1)
        && table.rowCount() > 1
        && table.text(0, 0).equals(table.text(1, 0))
        && IntStream.range(0, widths.length).allMatch(this::beginsWithId)) {
      return byPoint(0, IntStream.rangeClosed(1, d).boxed().toList());
    }
    int first = d == 3 && widths[0] == 6 && widths.length > 1 ? 1 : 0;
    int skipped = first == 0 && widths[0] % d == 1 ? 1 : 0;
    for (int row = first; row < widths.length; row++) {
      if (widths[row] < d * d
          || widths[row] % d != skipped
          || (skipped == 1 && !continuesIds(row))) {
        throw TraceFile.refuse(
            file + ":" + table.line(row),
            widths[row] + " cells without headings",
            (d == 2 ? "two or more points as x, y" : "three or more points as x, y, z")
                + ", perhaps after an id that counts the rows; other columns need headings, and decimal commas need semicolons");
      }
    }
    if (skipped == 1 && table.findNumber(0, 0).isPresent()) {
      options.warn(
          file + " has no headings; its first column counts the rows, and is taken for an id");
    }
    return IntStream.range(first, widths.length)
        .mapToObj(
            row ->
                new Feature(
                    Feature.label(row - first, file, table.line(row)),
                    List.of(points(row, IntStream.range(skipped, widths[row]).boxed().toList())),
                    Map.of()))
        .toList();
  }

  private boolean beginsWithId(int row) {
    return table.findNumber(row, 0).isEmpty() || table.text(row, 0).matches("\\d++");
  }

  private boolean continuesIds(int row) {
    OptionalDouble first = table.findNumber(0, 0);
    return beginsWithId(row)
        && (first.isEmpty()
            || (first.getAsDouble() <= 1
                && table.findNumber(row, 0).orElse(-1) == first.getAsDouble() + row));
  }

  /** A row may end before the table's last point. */
  private double[] points(int row, List<Integer> coordinates) {
    int count = coordinates.size();
    while (count > d * d
        && coordinates.subList(count - d, count).stream()
            .allMatch(column -> isBlank(row, column))) {
      count -= d;
    }
    return coordinates.stream()
        .limit(count)
        .mapToDouble(column -> table.number(row, column))
        .toArray();
  }

  private boolean isBlank(int row, int column) {
    return table.text(row, column).matches("(?i)|NaN|NA");
  }

  private List<Feature> byRow(List<Integer> geometry, IntFunction<List<double[]>> parts) {
    int[] others = others(geometry);
    return IntStream.range(0, table.rowCount())
        .mapToObj(
            row ->
                new Feature(
                    Feature.label(row, file, table.line(row)), parts.apply(row), data(row, others)))
        .toList();
  }

  /** Successive rows with one id are a trace, which has its first row's attributes. */
  private List<Feature> byPoint(int id, List<Integer> point) {
    int[] others = others(point);
    List<Feature> traces = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    List<Integer> part = first(List.of("vertexpart", "part"));
    for (int from = 0, to = 0; from < table.rowCount(); from = to) {
      String name = table.text(from, id);
      if (!seen.add(name)) {
        throw TraceFile.refuse(
            file + ":" + table.line(from),
            "the id " + Words.quote(name) + " again",
            "each trace's points in successive rows");
      }
      Map<String, DoubleStream.Builder> parts = new LinkedHashMap<>();
      for (; to < table.rowCount() && table.text(to, id).equals(name); to++) {
        DoubleStream.Builder line =
            parts.computeIfAbsent(
                part.isEmpty() ? "" : table.text(to, part.get(0)), key -> DoubleStream.builder());
        for (int column : point) {
          line.add(table.number(to, column));
        }
      }
      traces.add(
          new Feature(
              Feature.label(from, file, table.line(from)),
              parts.values().stream().map(line -> line.build().toArray()).toList(),
              data(from, others)));
    }
    if (traces.size() == table.rowCount()) {
      throw TraceFile.refuse(
          file,
          "another id in each row of column " + (id + 1),
          "the id of each point's trace, under the heading trace");
    }
    return traces;
  }

  private int[] others(List<Integer> geometry) {
    Set<Integer> taken = Set.copyOf(geometry);
    return IntStream.range(0, table.headings().size())
        .filter(column -> !taken.contains(column))
        .toArray();
  }

  private Map<String, Double> data(int row, int[] others) {
    Map<String, Double> data = new LinkedHashMap<>();
    for (int column : others) {
      data.put(table.name(column), table.findNumber(row, column).orElse(Double.NaN));
    }
    return data;
  }

  private List<double[]> wellKnownText(int row, int column) {
    String text = table.text(row, column);
    String place = file + ":" + table.line(row);
    Matcher start = WKT.matcher(text);
    if (start.lookingAt() && "4326".equals(start.group(2))) {
      throw TraceFile.inDegrees(file);
    }
    for (int at = 0, depth = 0; at < text.length(); at++) {
      depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
      if (depth > MAX_WKT_DEPTH) {
        throw TraceFile.refuse(
            place, "over " + MAX_WKT_DEPTH + " levels of brackets", "a LINESTRING");
      }
    }
    List<double[]> parts = new ArrayList<>();
    try {
      if (!text.isEmpty()) {
        addLines(new WKTReader().read(text.substring(text.indexOf(';') + 1)), parts, place);
      }
    } catch (ParseException | IllegalArgumentException e) {
      throw TraceFile.refuse(place, Words.quote(text), "WKT, such as LINESTRING (0 0, 1 1)");
    }
    return parts;
  }

  private void addLines(Geometry geometry, List<double[]> parts, String place) {
    if (geometry instanceof GeometryCollection) {
      IntStream.range(0, geometry.getNumGeometries())
          .forEach(i -> addLines(geometry.getGeometryN(i), parts, place));
    } else if (d == 2
        ? geometry instanceof LineString
        : geometry instanceof Polygon polygon && polygon.getNumInteriorRing() == 0) {
      parts.add(
          Arrays.stream(geometry.getCoordinates())
              .flatMapToDouble(point -> DoubleStream.of(point.x, point.y, point.getZ()).limit(d))
              .toArray());
    } else {
      throw TraceFile.refuse(
          place,
          "a " + geometry.getGeometryType(),
          d == 2 ? "a LINESTRING or a MULTILINESTRING" : "a POLYGON Z without holes");
    }
  }
}
