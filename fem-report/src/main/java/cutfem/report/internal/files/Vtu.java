package cutfem.report.internal.files;

import cutfem.api.plugin.Parallel;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes items whose simplices share no points with those of others, so that fields can jump
 * between them, as a VTK XML unstructured grid with base64 arrays.
 */
final class Vtu {
  private static final int CHUNK = 2048;

  /** A real array has a value at each corner; a label or a number has one on each simplex. */
  record Real(String name, int components) {}

  /** Receives simplices. */
  interface Sink {
    /** Adds simplices that all have these labels and numbers. */
    void add(Simplices simplices, int[] labels, double[] numbers);
  }

  /** Gives the simplices of one item. */
  interface Source {
    void addTo(Sink sink, int item);
  }

  private final int corners;
  private final List<Real> reals = new ArrayList<>(List.of(new Real("position", 3)));
  private final List<String> labels;
  private final List<String> numbers;

  Vtu(int dimension, List<Real> reals, List<String> labels, List<String> numbers) {
    this.numbers = numbers;
    this.corners = dimension + 1;
    this.reals.addAll(reals);
    this.labels = labels;
  }

  private final class Chunk implements Sink {
    /** After the named arrays come the simplices' corners, counted within the chunk. */
    private final ByteBuffer[] arrays = new ByteBuffer[arrayCount() + 1];

    private int points;
    private int count;

    Chunk() {
      Arrays.setAll(arrays, i -> buffer(CHUNK * bytesEach(i) * (i < reals.size() ? corners : 1)));
    }

    @Override
    public void add(Simplices simplices, int[] marks, double[] constants) {
      for (int i = 0; i < arrays.length; i++) {
        int needed =
            bytesEach(i) * (i < reals.size() ? simplices.points() : simplices.corners()).size();
        if (arrays[i].remaining() < needed) {
          arrays[i] = buffer(arrays[i].capacity() * 3 / 2 + needed).put(arrays[i].flip());
        }
      }
      for (double[] point : simplices.points()) {
        for (int i = 0, at = 0; i < reals.size(); i++) {
          for (int end = at + reals.get(i).components; at < end; at++) {
            arrays[i].putDouble(point[at]);
          }
        }
      }
      for (int[] simplex : simplices.corners()) {
        for (int i = 0; i < marks.length; i++) {
          arrays[reals.size() + i].putInt(marks[i]);
        }
        for (int i = 0; i < constants.length; i++) {
          arrays[reals.size() + marks.length + i].putDouble(constants[i]);
        }
        for (int corner : simplex) {
          arrays[arrays.length - 1].putInt(points + corner);
        }
      }
      points += simplices.points().size();
      count += simplices.corners().size();
    }

    /** Counts the corners from the file's first point. */
    void shift(int first) {
      ByteBuffer own = arrays[arrays.length - 1];
      for (int at = 0; at < own.position(); at += Integer.BYTES) {
        own.putInt(at, own.getInt(at) + first);
      }
    }
  }

  private int arrayCount() {
    return reals.size() + labels.size() + numbers.size();
  }

  private String attributes(int array) {
    int label = array - reals.size();
    String name =
        label < 0
            ? reals.get(array).name
            : label < labels.size() ? labels.get(label) : numbers.get(label - labels.size());
    return "type=\""
        + (label >= 0 && label < labels.size() ? "Int32" : "Float64")
        + "\" Name=\""
        + Markup.escape(name)
        + "\""
        + (label < 0 && reals.get(array).components > 1 ? " NumberOfComponents=\"3\"" : "");
  }

  /** Returns the bytes for each point or simplex. */
  private int bytesEach(int array) {
    return array < reals.size()
        ? Double.BYTES * reals.get(array).components
        : array < reals.size() + labels.size()
            ? Integer.BYTES
            : array < arrayCount() ? Double.BYTES : Integer.BYTES * corners;
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns the parallel file for some files with these arrays. */
  String index(List<String> parts) {
    BiFunction<Integer, Integer, String> arrays =
        (from, to) ->
            IntStream.range(from, to)
                .mapToObj(i -> "<PDataArray " + attributes(i) + "/>\n")
                .collect(Collectors.joining());
    return """
   <?xml version="1.0"?>
   <VTKFile type="PUnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
   <PUnstructuredGrid GhostLevel="0">
   <PPoints>
   %s</PPoints>
   <PPointData>
   %s</PPointData>
   <PCellData>
   %s</PCellData>
   %s</PUnstructuredGrid>
   </VTKFile>
   """
        .formatted(
            arrays.apply(0, 1),
            arrays.apply(1, reals.size()),
            arrays.apply(reals.size(), arrayCount()),
            parts.stream()
                .map(part -> "<Piece Source=\"" + Markup.escape(part) + "\"/>\n")
                .collect(Collectors.joining()));
  }

  void write(OutputStream out, int items, Source source) throws IOException {
    List<Chunk> chunks =
        Parallel.map(
            (items + CHUNK - 1) / CHUNK,
            index -> {
              Chunk chunk = new Chunk();
              for (int item = index * CHUNK; item < Math.min(items, (index + 1) * CHUNK); item++) {
                source.addTo(chunk, item);
              }
              return chunk;
            });
    int points = 0;
    for (Chunk chunk : chunks) {
      chunk.shift(points);
      points = Math.addExact(points, chunk.points);
    }
    long count = chunks.stream().mapToLong(chunk -> chunk.count).sum();
    text(
        out,
        "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n");
    text(
        out,
        "<UnstructuredGrid>\n<Piece NumberOfPoints=\""
            + points
            + "\" NumberOfCells=\""
            + count
            + "\">\n");
    for (int i = 0; i < arrayCount(); i++) {

      text(
          out,
          (i == 0 ? "<Points>\n" : i == 1 ? "</Points>\n<PointData>\n" : "")
              + (i == reals.size() ? "</PointData>\n<CellData>\n" : ""));
      array(out, attributes(i), chunks, i);
    }
    text(out, "</CellData>\n<Cells>\n");
    array(out, "type=\"Int32\" Name=\"connectivity\"", chunks, arrayCount());
    sequence(out, "offsets", count, corners, corners);
    // VTK_LINE, VTK_TRIANGLE, VTK_TETRA
    sequence(out, "types", count, corners == 2 ? 3 : corners == 3 ? 5 : 10, 0);
    text(out, "</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
  }

  private static void sequence(OutputStream out, String name, long count, int first, int step)
      throws IOException {
    array(
        out,
        (step == 0 ? "type=\"UInt8\"" : "type=\"Int32\"") + " Name=\"" + name + "\"",
        count * (step == 0 ? 1 : Integer.BYTES),
        encoded -> {
          ByteBuffer buffer = ByteBuffer.allocate(1 << 14).order(ByteOrder.LITTLE_ENDIAN);
          for (int i = 0; i < count; i++) {
            if (step == 0) {
              buffer.put((byte) first);
            } else {
              buffer.putInt(first + i * step);
            }
            if (!buffer.hasRemaining() || i == count - 1) {
              encoded.write(buffer.array(), buffer.arrayOffset(), buffer.position());
              buffer.clear();
            }
          }
        });
  }

  private static void array(OutputStream out, String attributes, List<Chunk> chunks, int array)
      throws IOException {
    array(
        out,
        attributes,
        chunks.stream().mapToLong(chunk -> chunk.arrays[array].position()).sum(),
        encoded -> {
          for (Chunk chunk : chunks) {
            encoded.write(chunk.arrays[array].array(), 0, chunk.arrays[array].position());
          }
        });
  }

  private static void array(OutputStream out, String attributes, long bytes, Content content)
      throws IOException {
    text(out, "<DataArray " + attributes + " format=\"binary\">");
    OutputStream unclosed =
        new BufferedOutputStream(out) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
    try (OutputStream encoded = Base64.getEncoder().wrap(unclosed)) {
      for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
        encoded.write((int) (bytes >> shift));
      }
      content.writeTo(encoded);
    }
    text(out, "</DataArray>\n");
  }

  private static void text(OutputStream out, String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
