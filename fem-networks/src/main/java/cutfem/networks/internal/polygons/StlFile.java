package cutfem.networks.internal.polygons;

import cutfem.networks.internal.traces.Feature;
import cutfem.networks.internal.traces.TraceFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The triangles of an STL file, in text or binary. Its normals are not read. */
final class StlFile {
  /**
   * A binary file has a header, a count, and for each triangle twelve floats and two spare bytes.
   */
  private static final int HEADER = 84;

  private static final int RECORD = 50;

  private StlFile() {}

  /** A binary file may begin with "solid" too, so its length decides. */
  static boolean isBinary(byte[] bytes) {
    return bytes.length >= HEADER && bytes.length == promisedLength(bytes);
  }

  private static long promisedLength(byte[] bytes) {
    return HEADER
        + RECORD
            * Integer.toUnsignedLong(
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(HEADER - 4));
  }

  /** Returns a feature for each solid, whose parts are its triangles. */
  static List<Feature> read(Path file, byte[] bytes) {
    if (isBinary(bytes)) {
      ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      return List.of(
          new Feature(
              String.valueOf(file.getFileName()),
              IntStream.range(0, (bytes.length - HEADER) / RECORD)
                  .mapToObj(
                      t ->
                          IntStream.range(3, 12)
                              .mapToDouble(i -> buffer.getFloat(HEADER + RECORD * t + 4 * i))
                              .toArray())
                  .toList(),
              Map.of()));
    }
    String start = TraceFile.start(bytes);
    if (!start.regionMatches(true, 0, "solid", 0, 5) || start.indexOf('\0') >= 0) {
      throw TraceFile.refuse(
          file,
          bytes.length + " bytes",
          (bytes.length < HEADER ? "more" : promisedLength(bytes) + " in a binary STL file")
              + ", or text that begins with solid; it may be truncated");
    }
    List<Feature> solids = new ArrayList<>();
    for (Lines lines = new Lines(file); lines.advance(); ) {
      expect(lines, "solid");
      List<double[]> triangles = new ArrayList<>();
      while (!lines.next("facet or endsolid").startsWith("endsolid")
          && !lines.startsWith("end", "solid")) {
        triangles.add(facet(lines));
      }
      solids.add(new Feature(String.valueOf(file.getFileName()), triangles, Map.of()));
    }
    return solids;
  }

  private static double[] facet(Lines lines) {
    expect(lines, "facet");
    expect(lines.next("outer loop"), "outer");
    double[] corners = new double[9];
    for (int i = 0; i < 3; i++) {
      expect(lines.next("vertex"), "vertex");
      System.arraycopy(lines.numbers(1, 3, "vertex x y z"), 0, corners, 3 * i, 3);
    }
    expect(lines.next("endloop"), "endloop");
    expect(lines.next("endfacet"), "endfacet");
    return corners;
  }

  private static void expect(Lines lines, String word) {
    if (!lines.startsWith(word)) {
      throw lines.refuse(word);
    }
  }
}
