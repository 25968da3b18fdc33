package cutfem.networks.internal.traces;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.TextFile;
import cutfem.api.plugin.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** The lines of a GeoJSON file (RFC 7946). An object's members may come in any order. */
final class GeoJsonFile {
  private static final int MAX_DEPTH = 50;

  /** The usual names of WGS 84, ETRS89, NAD83, NAD27 and their like, which are all in degrees. */
  private static final Pattern DEGREES =
      Pattern.compile(
          "(?i).*(CRS(84h?|83|27)|EPSG.*\\D(4[1-3]\\d\\d|4490|4612|4617|4674|4979|6668|7844))");

  private final Path file;
  private final JsonParser parser;
  private final List<Feature> traces = new ArrayList<>();

  private GeoJsonFile(Path file, JsonParser parser) {
    this.file = file;
    this.parser = parser;
  }

  static List<Feature> read(Path file) {
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(
                StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();
    // A sequence of features may part them by record separators.
    try (JsonParser parser =
        factory.createParser(TextFile.read(file, TraceFile.MAX_BYTES).replace('\u001e', ' '))) {
      return new GeoJsonFile(file, parser).all();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Feature> all() throws IOException {
    try {
      while (parser.nextToken() != null) {
        feature();
      }
      return traces;
    } catch (JsonProcessingException e) {
      throw refuse(
          parser.getParsingContext().getNestingDepth() >= MAX_DEPTH
              ? "over " + MAX_DEPTH + " levels"
              : "broken or truncated JSON at column " + parser.currentLocation().getColumnNr(),
          "GeoJSON");
    }
  }

  /** Reads a collection, a feature or a bare geometry. */
  private void feature() throws IOException {
    int line = parser.currentLocation().getLineNr();
    int before = traces.size();
    List<double[]> parts = new ArrayList<>();
    Map<String, Double> data = new LinkedHashMap<>();
    if (!object(parts, data).equalsIgnoreCase("FeatureCollection") && traces.size() == before) {
      traces.add(new Feature(Feature.label(before, file, line), parts, data));
    }
  }

  /** Adds an object's lines and properties, and returns its type. */
  private String object(List<double[]> parts, Map<String, Double> data) throws IOException {
    expect(JsonToken.START_OBJECT, "an object");
    String type = "";
    int depth = -1;
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName().toLowerCase(Locale.ROOT);
      switch (parser.nextToken() == JsonToken.VALUE_NULL ? "" : name) {
        case "type" -> {
          type = parser.getText();
          parser.skipChildren();
        }
        case "features" -> {
          for (expect(JsonToken.START_ARRAY, "a list");
              parser.nextToken() != JsonToken.END_ARRAY; ) {
            feature();
          }
        }
        case "geometries" -> {
          for (expect(JsonToken.START_ARRAY, "a list");
              parser.nextToken() != JsonToken.END_ARRAY; ) {
            object(parts, data);
          }
        }
        case "geometry" -> object(parts, data);
        case "coordinates" -> depth = coordinates(parts, DoubleStream.builder());
        case "properties" -> properties(data);
        case "crs" -> referenceSystem();
        default -> parser.skipChildren();
      }
    }
    int expected =
        type.equalsIgnoreCase("LineString") ? 2 : type.equalsIgnoreCase("MultiLineString") ? 3 : -1;
    if (expected < 0 && !type.matches("(?i)Feature|(Feature|Geometry)Collection")) {
      throw refuse(
          type.isEmpty() ? "an object without a type" : "a " + Words.quote(type),
          "a LineString or a MultiLineString");
    }
    if (depth != expected && depth != 0) {
      throw refuse(
          "a " + Words.quote(type) + " without its coordinates, or with others",
          "lines of [x, y] points");
    }
    return type;
  }

  /**
   * Adds a position to the line around it, or a line to the parts. Returns the depth of the lists,
   * or 0 for an empty one.
   */
  private int coordinates(List<double[]> parts, DoubleStream.Builder around) throws IOException {
    expect(JsonToken.START_ARRAY, "a list of coordinates");
    DoubleStream.Builder line = DoubleStream.builder();
    int depth = 0;
    int count = 0;
    for (; parser.nextToken() != JsonToken.END_ARRAY; count++) {
      int inner = parser.currentToken().isNumeric() ? -1 : coordinates(parts, line);
      int own = inner < 0 ? 1 : inner == 0 ? 3 : inner + 1; // An empty list is an empty line.
      if (count > 0 && own != depth) {
        throw refuse("numbers and lists mixed", "lines of [x, y] points");
      }
      if (own == 1 && count < 2) {
        around.add(parser.getDoubleValue());
      }
      depth = own;
    }
    if (depth == 1 && count < 2) {
      throw refuse("a position with one number", "[x, y]");
    }
    if (depth == 2) {
      parts.add(line.build().toArray());
    }
    return depth;
  }

  private void properties(Map<String, Double> data) throws IOException {
    expect(JsonToken.START_OBJECT, "an object of properties");
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      data.put(
          name,
          parser.nextToken().isBoolean()
              ? (parser.getBooleanValue() ? 1 : 0)
              : Feature.attribute(parser.getText()));
      parser.skipChildren();
    }
  }

  private void referenceSystem() throws IOException {
    for (int depth = 0; ; parser.nextToken()) {
      depth +=
          parser.currentToken().isStructStart() ? 1 : parser.currentToken().isStructEnd() ? -1 : 0;
      if (parser.getTextLength() < 100 && DEGREES.matcher(parser.getText()).matches()) {
        throw TraceFile.inDegrees(file);
      }
      if (depth == 0) {
        return;
      }
    }
  }

  private void expect(JsonToken token, String what) throws IOException {
    if (parser.currentToken() != token) {
      throw refuse(Words.quote(parser.getText()), what);
    }
  }

  private InputException refuse(String found, String expected) {
    return TraceFile.refuse(file + ":" + parser.currentLocation().getLineNr(), found, expected);
  }
}
