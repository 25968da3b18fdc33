package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cutfem.app.internal.result.Summary;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class CommandLineTest {
  private static final Path CIRCLE = Cases.EXAMPLES.resolve("circle.yaml");

  @TempDir Path folder;

  @Test
  void runWritesEveryResult() throws IOException {
    Fem fem =
        Fem.call("run", CIRCLE, "--out", folder, "--set", "mesh.cells=[10,10]", "--threads", 3);
    assertThat(fem.err()).isEmpty();
    assertThat(fem.out()).contains("200 cells", "pressure error");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            ".fem-results",
            "summary.json",
            "solution.vtu",
            "interfaces.vtu",
            "middle.csv",
            "report.html");
    assertThat(Files.readAllLines(folder.resolve("middle.csv")))
        .hasSize(202)
        .startsWith("x,y,pressure,velocity_x,velocity_y");
    assertThat(Summary.flatten(Summary.of(Cases.run(Cases.example("circle")))))
        .containsKeys(
            "version",
            "cells",
            "unknowns",
            "errors.pressure_l2",
            "errors.velocity_l2",
            "errors.divergence_l2",
            "errors.divergence_max",
            "conservation.imbalance",
            "conservation.flux_jump",
            "regions.inside.measure",
            "boundaries.ymax.flux",
            "interfaces.circle.measure",
            "interfaces.circle.exchange",
            "solver.type",
            "solver.iterations",
            "solver.residual",
            "seconds.solve");
  }

  @Test
  void theFieldFileTilesTheDomainAndJumpsAtTheInterface() throws Exception {
    assertThat(
            Fem.call(
                    "run",
                    CIRCLE,
                    "--out",
                    folder,
                    "--quiet",
                    "--set",
                    "discretization.element.degree=1")
                .out())
        .isEmpty();
    Map<String, ByteBuffer> arrays = new HashMap<>();
    NodeList nodes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("solution.vtu").toFile())
            .getElementsByTagName("DataArray");
    for (int i = 0; i < nodes.getLength(); i++) {
      ByteBuffer bytes =
          ByteBuffer.wrap(Base64.getDecoder().decode(nodes.item(i).getTextContent()))
              .order(ByteOrder.LITTLE_ENDIAN);
      assertThat(bytes.getLong()).isEqualTo(bytes.remaining());
      arrays.put(((Element) nodes.item(i)).getAttribute("Name"), bytes);
    }
    double area = 0;
    while (arrays.get("region").hasRemaining()) {
      boolean inside = arrays.get("region").getInt() == 1;
      double[][] x = new double[3][3];
      for (double[] corner : x) {
        Arrays.setAll(corner, axis -> arrays.get("position").getDouble());
        double r2 = 16 * (Math.pow(corner[0] - 0.5, 2) + Math.pow(corner[1] - 0.5, 2));
        assertThat(arrays.get("pressure").getDouble())
            .isCloseTo(inside ? r2 : r2 / 2 + 1.5, within(0.15));
      }
      area +=
          ((x[1][0] - x[0][0]) * (x[2][1] - x[0][1]) - (x[1][1] - x[0][1]) * (x[2][0] - x[0][0]))
              / 2;
    }
    assertThat(area).isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          xi: 1/8 | xi: 1/2 | :10: interfaces.circle.model.xi: found 0.5, expected a number above 0 and at most 0.25
          source: -2 | sorce: -2 | :14: regions.outside.sorce: found the unknown key 'sorce'
          cells: [20, 20] | cells: [20] | :6: mesh.cells: found a list of 1, expected 2 numbers
          cells: [20, 20] | cells: [20, 2.5] | :6: mesh.cells: found 2.5, expected a whole number
          R: 0.25 | R: 2*R | :4: definitions.R: found the circular definition R -> R
          sqrt(r2) - R | sqrt(r2) - z | :9: interfaces.circle.geometry.formula: found a formula that depends on z
          sqrt(r2) - R | log(r2) | geometry.formula: found -Infinity at (0.5, 0.5), expected a finite number
          circle: negative | circle: positive | :18: regions.inside: found an overlap with region 'outside'
          at: all | at: left | :25: boundaries[0].at: found the unknown boundary 'left', expected one of xmin
          type: rt | type: rtt | :27: discretization.element.type: found the unknown element pair 'rtt', expected one of bdm, rt; did you mean 'rt'?
          tau: 1} | tau: [1, 2, 3]} | :29: discretization.stabilization[0].tau: found 3 numbers
          version: 1 | version: 2 | :2: version: found '2'
          max: [1, 1] | max: [1, 1 | :6: not valid YAML
          0.51], to: [1, 0.51] | 2], to: [1, 2] | :35: output.probes.middle: found the point (1, 2) outside the mesh
          """)
  void badInputGetsOneMessageAndKeepsEarlierResults(String good, String bad, String message)
      throws IOException {
    Path file =
        Files.writeString(folder.resolve("bad.yaml"), Files.readString(CIRCLE).replace(good, bad));
    Path earlier = Files.writeString(folder.resolve("summary.json"), "earlier");
    Fem.call("run", file, "--out", folder).assertRefused(file.toString(), message);
    Fem.call("check", file).assertRefused(message);
    assertThat(earlier).hasContent("earlier");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void badArgumentsAreRefused() {
    Fem.call("run", "missing.yaml").assertRefused("missing.yaml: no such file");
    Fem.call("run", CIRCLE, "--set", "mesh.cels=[4,4]")
        .assertRefused("--set: mesh.cels", "did you mean 'cells'");
    Fem.call("run", CIRCLE, "--set", "definitions.r=1")
        .assertRefused("unknown definition 'r'", "did you mean 'R'");
    Fem.call("run", CIRCLE, "--set", "mesh").assertRefused("PATH=YAML");
    Fem.call("run", CIRCLE, "--threads", 0).assertRefused("--threads");
    Fem.call("run", CIRCLE, "--out", CIRCLE).assertRefused("found a file, expected a folder");
    Fem.call("walk").assertRefused("walk");
  }

  @Test
  void aFailureWhileWritingReplacesNothing() throws IOException {
    Path earlier = Files.writeString(folder.resolve("solution.vtu"), "earlier");
    Files.createDirectory(folder.resolve("summary.json"));
    Fem.call("run", CIRCLE, "--out", folder).assertRefused("summary.json: found a folder");
    assertThat(earlier).hasContent("earlier");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void aProbeNameCannotLeaveTheFolder() {
    Fem.call(
        "run",
        CIRCLE,
        "--out",
        folder.resolve("out"),
        "--set",
        "output.probes={'../up': {points: [[0, 0]]}}");
    assertThat(folder.resolve("out/%2E.%2Fup.csv")).exists();
    assertThat(folder.toFile().list()).containsExactly("out");
  }
}
