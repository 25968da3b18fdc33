package cutfem.networks.internal.polygons;

import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Table;
import cutfem.api.plugin.TextFile;
import cutfem.api.plugin.Words;
import cutfem.networks.internal.traces.Coordinates;
import cutfem.networks.internal.traces.Feature;
import cutfem.networks.internal.traces.TraceFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Discs in a table: x, y, z, radius, and either nx, ny, nz or dip, dip_direction. */
public final class DiscTable {
  /** A row's disc, and all its numbers. */
  public record Row(String label, Disc disc, Map<String, Double> data) {}

  private final Path file;
  private final Table table;
  private final int[] place;
  private final int[] facing;

  public DiscTable(Path file) {
    this.file = file;
    String expected = "the headings x, y, z, radius, and either nx, ny, nz or dip, dip_direction";
    TraceFile.refuseOthers(file, TraceFile.start(TextFile.bytes(file, TraceFile.MAX_BYTES)), "CSV");
    table = Table.read(file);
    place = columns("x", "y", "z", "radius");
    int[] normal = columns("nx", "ny", "nz");
    facing = normal.length > 0 ? normal : columns("dip", "dipdirection");
    if (place.length == 0 || facing.length == 0) {
      throw TraceFile.refuse(
          file,
          table.headings().isEmpty()
              ? "no headings"
              : "the columns " + Words.quote(String.join(", ", table.headings())),
          expected);
    }
    if (facing.length == 2
        && Arrays.stream(facing)
            .anyMatch(column -> table.headings().get(column).matches("(?i).*[(\\[]\\s*rad.*"))) {
      throw TraceFile.refuse(file, "angles in radians", "degrees");
    }
  }

  /** Returns none unless the table has them all. */
  private int[] columns(String... names) {
    int[] found = new int[names.length];
    for (int i = 0; i < names.length; i++) {
      String name = names[i];
      int[] own =
          IntStream.range(0, table.headings().size())
              .filter(
                  column ->
                      table.name(column).replaceAll("[^\\p{L}\\d]", "").equalsIgnoreCase(name))
              .toArray();
      if (own.length > 1) {
        throw TraceFile.refuse(
            file, "the column " + Words.quote(table.headings().get(own[1])) + " twice", "it once");
      }
      if (own.length == 0) {
        return own;
      }
      found[i] = own[0];
    }
    return found;
  }

  public List<Row> rows() {
    return IntStream.range(0, table.rowCount()).mapToObj(this::row).toList();
  }

  private double[] numbers(int row, int[] columns) {
    return Arrays.stream(columns).mapToDouble(column -> table.number(row, column)).toArray();
  }

  private Row row(int row) {
    double[] at = numbers(row, place);
    double[] angles = numbers(row, facing);
    if (angles.length == 2 && (angles[0] < 0 || angles[0] > 90 || Math.abs(angles[1]) > 360)) {
      throw TraceFile.refuse(
          file + ":" + table.line(row),
          "a dip of " + Numbers.text(angles[0]) + " towards " + Numbers.text(angles[1]),
          "0 to 90 degrees, towards 0 to 360");
    }
    Map<String, Double> data = new LinkedHashMap<>();
    for (int column = 0; column < table.columnCount(); column++) {
      if (column != place[0] && column != place[1] && column != place[2]) {
        data.put(table.name(column), table.findNumber(row, column).orElse(Double.NaN));
      }
    }
    return new Row(
        Feature.label(row, file, table.line(row)),
        new Disc(
            Vector.of(at, 0),
            angles.length == 3 ? Vector.of(angles, 0) : Disc.normal(angles[0], angles[1]),
            at[3]),
        data);
  }

  /** Returns the snap that the rounding of the centres calls for. */
  public double rounding() {
    return new Coordinates(
            IntStream.range(0, table.rowCount())
                .mapToObj(
                    row ->
                        new Feature("", List.of(Arrays.copyOf(numbers(row, place), 3)), Map.of()))
                .toList(),
            3)
        .snap();
  }
}
