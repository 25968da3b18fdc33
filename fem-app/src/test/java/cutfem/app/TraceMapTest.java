package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cutfem.api.plugin.InputException;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Outcome;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Maps as people save them. Each conduit along the flow adds its aperture times its permeability to
 * the rock's flow of 1.
 */
class TraceMapTest {
  private static final String SQUARE =
      "mesh: {type: box, min: [0, 0], max: [1, 1], cells: [3, 4]}\n";
  private static final String DOWNHILL =
      "boundaries: [{at: xmin, pressure: 1}, {at: xmax, pressure: 0}]\n";

  @TempDir Path home;

  private CaseFile map(String name, byte[] content, String... overrides) throws IOException {
    return Cases.parse(
        SQUARE
            + DOWNHILL
            + "interfaces: {n: {geometry: {type: segments, file: '"
            + Files.write(home.resolve(name), content)
            + "'}, model: {type: fracture, aperture: width, permeability: 100}}}",
        overrides);
  }

  private CaseFile map(String text, String... overrides) throws IOException {
    return map("map.txt", text.getBytes(StandardCharsets.UTF_8), overrides);
  }

  private CaseFile even(String text) throws IOException {
    return map(text, "interfaces.n.model.aperture=0.01");
  }

  private static double outflow(CaseFile file, String... overrides) {
    return Cases.figure(Cases.run(file, overrides), "boundaries.xmax.flux");
  }

  static Set<String> formats() {
    return SavedMaps.TEXTS.keySet();
  }

  @ParameterizedTest
  @MethodSource("formats")
  void everyFormatSurvivesBeingSavedAgain(String format) throws IOException {
    String text = SavedMaps.TEXTS.get(format);
    List<String> variants =
        new ArrayList<>(
            List.of(
                text,
                text.replace("\n", "\r\n"),
                text.replace("\n", "\r"),
                text.toUpperCase(Locale.ROOT),
                text.toLowerCase(Locale.ROOT),
                "\ufeff" + text));
    if (!format.equals("wkt") && !format.equals("geojson")) {
      variants.addAll(
          List.of(
              text.replace(',', ';').replace('.', ','),
              text.replace(',', '\t'),
              text.replace(',', '|'),
              text.replace(",", ", ")));
    }
    for (String variant : variants) {
      for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
        Outcome outcome = Cases.run(map("map.txt", variant.getBytes(charset)));
        assertThat(Cases.figure(outcome, "boundaries.xmax.flux"))
            .as(variant)
            .isCloseTo(4, within(1e-9));
        assertThat(Cases.figure(outcome, "interfaces.n.count")).isEqualTo(2);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SavedMaps.FRACPAQ,
        "1,0,0.3,1,0.3\n2,0,0.7,1,0.7",
        "a 0 0.3 1 0.3\nb 0 0.7 0.5 0.7 1 0.7",
        "7,0,0.3\n7,1,0.3\n8,0,0.7\n8,1,0.7",
        "LINESTRING (0 0.3, 1 0.3)\nLINESTRING(0 0.7, 1 0.7)"
      })
  void aFileNeedsNoHeadings(String text) throws IOException {
    assertThat(outflow(even(text))).isCloseTo(3, within(1e-9));
  }

  @Test
  void aShapefileHasItsAttributesBesideIt() throws IOException {
    Files.write(home.resolve("map.DBF"), SavedMaps.dbase());
    CaseFile file = map("map.shp", SavedMaps.shapefile());
    assertThat(outflow(file)).isCloseTo(4, within(1e-9));
    Files.writeString(home.resolve("map.prj"), "GEOGCS[\"GCS_WGS_1984\"]");
    assertThatThrownBy(() -> Cases.run(file)).hasMessageContaining("degrees");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      0,0.3,1,0.3,0.01;0,0.7,1,0.7,0.01 | map.txt:2: found 5 cells without headings
      id,x,y;1,0,0;1,1,1;2,0,1;2,1,0;1,2,2 | map.txt:6: found the id '1' again
      WKT,name;line,a;"LINESTRING (0 0,1 1)",b | map.txt:2: found 'line'
      WKT;"POLYGON ((0 0,1 0,1 1,0 0))" | map.txt:2: found a Polygon
      WKT;"LINESTRING (((((((((((((0 0" | levels of brackets
      {"type": "Point", "coordinates": [0, 0]} | found a 'Point'
      {"type": "LineString", "coordinates": [[0, 0], [1, | truncated JSON
      {"a": [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[ | over 50 levels
      {"crs": {"properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}}} | degrees
      <kml> | XML
      """)
  void whatCannotBeReadIsNamed(String text, String message) throws IOException {
    CaseFile file = even(text.replace(';', '\n'));
    assertThatThrownBy(() -> Cases.run(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aMapThatMayBeInDegreesIsWarnedOf() throws IOException {
    assertThat(Cases.warnings(even("5.01,60.2,5.03,60.3"), "mesh.min=[5, 60]", "mesh.max=[6, 61]"))
        .anyMatch(warning -> warning.contains("degrees"));
  }

  @Test
  void repeatsOverlapsAndDoubleClicksAreMergedWithOneWarning() throws IOException {
    CaseFile file =
        even(
            "0,0.3,1,0.3\n0,0.7,0.6,0.7\n1,0.3,0,0.3\n1,0.7,0.8,0.7,0.8,0.7,0.4,0.7\n0.5,0.5,0.5,0.5\n0.2,0.3,0.4,0.3");
    assertThat(outflow(file)).isCloseTo(3, within(1e-9));

    assertThat(Cases.warnings(file))
        .singleElement()
        .asString()
        .contains(
            "3 traces with a repeat or overlap", "2 traces with a point", "row 5 (map.txt:5)");
    assertThat(outflow(even("0,0.3,0.51,0.3\n0.5,0.3,1,0.3"), "interfaces.n.geometry.snap=0.05"))
        .isCloseTo(2, within(1e-9));
  }

  /**
   * Four lines, to four decimals, of which each ends on the one before. In tight rock the flow is 1
   * over the length of the path.
   */
  @Test
  void theDefaultSnapFollowsTheFilesRounding() throws IOException {
    CaseFile file =
        Cases.with(
            even(
                "0,0.1111,0.4321,0.1111\n0.3333,0.1112,0.3333,0.8765\n0.3334,0.7777,0.9012,0.7777\n0.6667,0.7776,0.6667,0.2345,1,0.2345"),
            "regions.rock.permeability=1e-12");
    assertThat(outflow(file)).isCloseTo(1 / (1 + 0.6666 + 0.5432), within(1e-8));
    assertThat(outflow(file, "interfaces.n.geometry.snap=0")).isLessThan(1e-9);
  }

  /**
   * The seal overshoots the conduit, which it would block unless it is cut back. The conduit's end
   * is short of the wall.
   */
  @Test
  void snapJoinsEndsAcrossInterfacesAndToTheBoundary() throws IOException {
    CaseFile file =
        Cases.with(
            even("0,0.3,0.992,0.3,0.995,0.3"),
            "regions.rock.permeability=1e-12",
            "interfaces.n.geometry.snap=0.01",
            "interfaces.seal={geometry: {type: segments, points: [[0.4, 1, 0.4, 0.295]]}, model: {type: contact, resistance: 1e15}}");
    assertThat(outflow(file)).isCloseTo(1, within(1e-8));
  }

  @Test
  void theExampleReachesItsTolerance() {
    Outcome outcome = Cases.run(Cases.example("fractures/pavement"));
    assertThat(Cases.figure(outcome, "estimate.error")).isLessThan(0.01);
  }

  @Test
  void checkSaysHowTheTracesConnect() throws IOException {
    Path file =
        Files.writeString(
            home.resolve("a.yaml"),
            SQUARE
                + DOWNHILL
                + "interfaces: {n: {model: contact, geometry: {type: segments, snap: 0.002, points: [[0, 0.3, 0.5, 0.3, 1, 0.4], [0.2, 0.1, 0.2, 0.6], [0.4, 0.301, 0.4, 0.9], [0.405, 0.7, 0.8, 0.7]]}}}");
    assertThat(Fem.call("check", file).out())
        .contains(
            "4 traces of 5 segments",
            "1 crossing, 1 T-junction, 1 end joined, 5 free tips",
            "0.005 at (0.405, 0.7), the end of row 4",
            "xmin, xmax");
  }

  /** Each conduit along the flow adds its aperture times its permeability to the rock's 1. */
  @Test
  void aMapExportGivesEachFractureItsOwnAperture(@TempDir Path folder) throws IOException {
    Path table = folder.resolve("f.csv");
    String rows =
        """
        Name;Type;Source;Area;Note;Surveyed;START_X;START_Y;END_X;END_Y;WIDTH
        A;fault;core;north;none;yes;0;0,3;1;0,3;0,02
        B;joint;map;south;none;no;0;0,6;1;0,6;0,05
        """;
    CaseFile file =
        Cases.parse(
            SQUARE
                + DOWNHILL
                + "interfaces: {n: {model: {type: fracture, aperture: width, permeability: 100, source: 0}}}");
    String geometry = "interfaces.n.geometry={type: segments, file: '" + table + "'}";
    Files.writeString(table, rows);
    assertThat(outflow(file, geometry)).isCloseTo(1 + 2 + 5, within(1e-8));
    Files.writeString(table, rows.replace("0,02", "n/a"));
    assertThatThrownBy(() -> outflow(file, geometry))
        .hasMessageContaining("row 1 (f.csv:2)")
        .hasMessageContaining("WIDTH is no number");
    Files.writeString(table, rows + "Total;;;;;;0;0,9;2;0,9;0,07");
    assertThatThrownBy(() -> outflow(file, geometry))
        .hasMessageContaining("f.csv:4: found a last row marked 'Total'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.2,0.8,0.3,0.9,-1 | expected a number above 0, for row 2
          0.2,0.8,0.3,0.9, | for row 2
          0.2,0.8,0.3,y,1 | f.csv:3: found 'y'
          2,2,3,4,1 | left out: row 2
          """)
  void badSegmentsAreNamedByRow(String row, String message, @TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("f.csv"), "x0,y0,x1,y1,K\n0.1,0.1,0.5,0.5,1\n" + row);
    Path file =
        Files.writeString(
            folder.resolve("a.yaml"),
            SQUARE
                + DOWNHILL
                + "interfaces: {n: {geometry: {type: segments, file: f.csv}, model: {type: fracture, aperture: 1, permeability: K}}}");
    Fem fem = Fem.call("run", file, "--out", folder);
    assertThat(fem.err()).contains(message);
    assertThat(fem.status()).isEqualTo(message.startsWith("left out") ? 0 : 2);
  }
}
