package cutfem.networks.internal.traces;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.TextFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The lines of an ESRI shapefile. A record's header is big-endian and counts 16-bit words; the rest
 * is little-endian.
 */
final class Shapefile {
  private static final int CODE = 9994;
  private static final int HEADER = 100;

  /** PolyLine, and the same with heights or measures, which follow the points. */
  private static final Set<Integer> LINES = Set.of(3, 13, 23);

  private final Path file;
  private final ByteBuffer big;

  Shapefile(Path file, byte[] bytes) {
    this.file = file;
    big = ByteBuffer.wrap(bytes);
  }

  static boolean begins(byte[] bytes) {
    return bytes.length >= 4 && ByteBuffer.wrap(bytes).getInt() == CODE;
  }

  List<Feature> traces(Options options) {
    if (big.limit() < HEADER || big.getInt(0) != CODE) {
      throw TraceFile.refuse(file, "no shapefile's header", "the code 9994 and 96 more bytes");
    }
    long length = 2L * big.getInt(24);
    if (length > big.limit() || length < HEADER) {
      throw TraceFile.refuse(
          file, big.limit() + " bytes", length + ", as its header says; it may be truncated");
    }
    if (companion("prj", options)
        .filter(prj -> TextFile.read(prj, 1 << 20).matches("(?is)\\s*+GEOG.*"))
        .isPresent()) {
      throw TraceFile.inDegrees(file);
    }
    List<List<double[]>> shapes = new ArrayList<>();
    for (int at = HEADER; at < length; ) {
      long size = at + 12 > length ? -1 : 2L * big.getInt(at + 4);
      if (size < 4 || at + 8 + size > length) {
        throw refuse(shapes.size(), "a record that does not fit the file", "a whole one");
      }
      shapes.add(
          parts(big.slice(at + 8, (int) size).order(ByteOrder.LITTLE_ENDIAN), shapes.size()));
      at += 8 + (int) size;
    }
    Optional<DbaseTable> table =
        companion("dbf", options).map(dbf -> new DbaseTable(dbf, shapes.size()));
    if (table.isEmpty()) {
      options.warn(file + " has no .dbf file beside it, so no attributes");
    }
    return IntStream.range(0, shapes.size())
        .filter(row -> table.filter(rows -> rows.isDeleted(row)).isEmpty())
        .mapToObj(
            row ->
                new Feature(
                    Feature.label(row, file, 0),
                    shapes.get(row),
                    table.map(rows -> rows.numbers(row)).orElse(Map.of())))
        .toList();
  }

  private Optional<Path> companion(String extension, Options options) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + ".";
    List<Path> names =
        Stream.of(extension, extension.toUpperCase(Locale.ROOT))
            .map(own -> file.resolveSibling(stem + own))
            .toList();
    names.forEach(options::reads);
    return names.stream().filter(Files::isRegularFile).findFirst();
  }

  /**
   * A record is its type, a box, the counts of parts and points, each part's first point, and the
   * points.
   */
  private List<double[]> parts(ByteBuffer shape, int row) {
    int type = shape.getInt(0);
    if (type == 0) {
      return List.of();
    }
    if (!LINES.contains(type)) {
      throw refuse(
          row,
          type % 10 == 5
              ? "a polygon"
              : type % 10 == 1 || type % 10 == 8 ? "a point" : "the shape type " + type,
          "a line");
    }
    int parts = shape.limit() < 44 ? -1 : shape.getInt(36);
    int points = shape.limit() < 44 ? -1 : shape.getInt(40);
    if (parts < 0 || points < 0 || 44 + 4L * parts + 16L * points > shape.limit()) {
      throw refuse(row, "more points than the record holds", "a whole line");
    }
    List<double[]> lines = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      int first = shape.getInt(44 + 4 * part);
      int end = part + 1 < parts ? shape.getInt(48 + 4 * part) : points;
      if (first < 0 || first > end || end > points || (part == 0 && first > 0)) {
        throw refuse(row, "parts out of order", "each to start where the last ends");
      }
      lines.add(
          IntStream.range(2 * first, 2 * end)
              .mapToDouble(i -> shape.getDouble(44 + 4 * parts + 8 * i))
              .toArray());
    }
    return lines;
  }

  private InputException refuse(int row, String found, String expected) {
    return TraceFile.refuse(file, found + " in row " + (row + 1), expected);
  }
}
