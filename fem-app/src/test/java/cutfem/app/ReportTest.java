package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cutfem.app.embed.Case;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class ReportTest {
  private static final String HOSTILE = "</pre><script>alert('&\"')</script>";

  @TempDir Path folder;

  private Document report() throws Exception {
    assertThat(Files.size(folder.resolve("report.html"))).isLessThan(5_000_000);
    assertThat(Files.readString(folder.resolve("report.html")))
        .doesNotContain("<script", "http:", "https:");
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(folder.resolve("report.html").toFile());
  }

  @Test
  void namesStayText() throws Exception {
    String name = "'" + HOSTILE.replace("'", "''") + "'";
    String yaml =
        """
        mesh: {type: box, min: [0, 0], max: [1, 1], cells: [5, 5]}
        interfaces: {NAME: {geometry: {type: level-set, formula: x - 0.41}, model: {type: prescribed-pressure, pressure: y, resistance: 1}}}
        regions: {NAME: {}}
        output: {probes: {NAME: {points: [[0.1, 0.1]]}}}
        study: {variants: {NAME: {}}, vary: {viscosity: [1, 2]}, map: speed}
        """;
    Path file = Files.writeString(folder.resolve("a&b.yaml"), yaml.replace("NAME", name));
    for (String command : List.of("run", "study")) {
      assertThat(Fem.call(command, file, "--out", folder).status()).isZero();
      assertThat(report().getDocumentElement().getTextContent()).contains(HOSTILE, "a&b");
    }
  }

  @Test
  void thePressureIsSharpAcrossTheInterface() throws Exception {
    String yaml =
        """
        mesh: {type: box, min: [0, 0], max: [1, 1], cells: [3, 3]}
        interfaces: {wall: {geometry: {type: level-set, formula: x - 0.45}, model: {type: prescribed-pressure, pressure: 0, resistance: 1e9}}}
        boundaries: [{at: xmin, pressure: 0}, {at: xmax, pressure: 1}]
        """;
    Case.parse(yaml).run().write(folder);
    String source = ((Element) report().getElementsByTagName("image").item(0)).getAttribute("href");
    BufferedImage image =
        ImageIO.read(
            new ByteArrayInputStream(
                Base64.getDecoder().decode(source.substring(source.indexOf(',') + 1))));
    int wall = (int) (0.45 * image.getWidth());
    for (int row = 0; row < image.getHeight(); row++) {
      assertThat(image.getRGB(wall - 1, row)).isEqualTo(image.getRGB(0, 0));
      assertThat(image.getRGB(wall, row))
          .isEqualTo(image.getRGB(image.getWidth() - 1, 0))
          .isNotEqualTo(image.getRGB(0, 0));
    }
  }

  @Test
  void matricesAreExportedAsLowerTriangles() throws IOException {
    String yaml =
        "{mesh: {type: box, min: [0, 0], max: [1, 1], cells: [1, 1]}, boundaries: [{at: all, pressure: 1}], output: {matrix: true}}";
    Case.parse(yaml).run().write(folder);
    assertThat(Files.readAllLines(folder.resolve("matrix.mtx")).get(1)).startsWith("7 7 ");
    // One multiplier, on the diagonal; each right triangle gives it |F|² / |T| = 4.
    List<String> hybrid = Files.readAllLines(folder.resolve("hybrid_matrix.mtx"));
    assertThat(hybrid).startsWith("%%MatrixMarket matrix coordinate real symmetric", "1 1 1");
    assertThat(Double.parseDouble(hybrid.get(2).substring(4))).isCloseTo(8, within(1e-12));
  }
}
