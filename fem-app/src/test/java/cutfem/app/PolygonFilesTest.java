package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.api.math.Vectors;
import cutfem.api.plugin.InputException;
import cutfem.api.solver.SolveException;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Outcome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files of polygons and discs. Each conduit along the flow adds its aperture times its permeability
 * and width to the rock's flow of 1.
 */
class PolygonFilesTest {
  @TempDir Path home;

  private CaseFile file(String type, byte[] content, String aperture) throws IOException {
    return Cases.parse(
        PolygonsTest.CUBE
            + "interfaces: {n: {geometry: {type: "
            + type
            + ", file: '"
            + Files.write(home.resolve("net.txt"), content)
            + "'}, model: {type: fracture, aperture: "
            + aperture
            + ", permeability: 100}}}");
  }

  private CaseFile file(String type, String text, String aperture) throws IOException {
    return file(type, text.getBytes(StandardCharsets.UTF_8), aperture);
  }

  static Set<String> formats() {
    return SavedPolygons.TEXTS.keySet();
  }

  @ParameterizedTest
  @MethodSource("formats")
  void everyFormatSurvivesBeingSavedAgain(String format) throws IOException {
    String text = SavedPolygons.TEXTS.get(format);
    boolean own = SavedPolygons.hasApertures(format);
    for (byte[] variant :
        List.of(
            text.getBytes(StandardCharsets.UTF_8),
            text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16),
            ("\ufeff" + text.toUpperCase(Locale.ROOT).replace('\n', '\r'))
                .getBytes(StandardCharsets.UTF_8))) {
      Outcome outcome = Cases.run(file("polygons", variant, own ? "aperture" : "0.04"));
      assertThat(Cases.figure(outcome, "boundaries.xmax.flux")).isCloseTo(4, within(1e-9));
      assertThat(Cases.figure(outcome, "interfaces.n.count")).isEqualTo(2);
    }
  }

  @Test
  void aBinaryStlIsKnownByItsLength() throws IOException {
    assertThat(
            Cases.figure(
                Cases.run(file("polygons", SavedPolygons.binaryStl(), "0.04")),
                "boundaries.xmax.flux"))
        .isCloseTo(4, within(1e-6));
    CaseFile cut = file("polygons", Arrays.copyOf(SavedPolygons.binaryStl(), 200), "0.04");
    assertThatThrownBy(() -> Cases.run(cut)).hasMessageContaining("truncated");
  }

  @Test
  void dfnWorksHasItsAperturesBesideItsPolygons() throws IOException {
    Files.writeString(home.resolve("aperture.dat"), "aperture.dat\n-7 0 0 0.02\n-8 0 0 0.1\n");
    assertThat(
            Cases.figure(
                Cases.run(file("polygons", SavedPolygons.TEXTS.get("dfnworks"), "aperture")),
                "boundaries.xmax.flux"))
        .isCloseTo(4.5, within(1e-9));
  }

  /**
   * A wavy seal of 128 triangles in single precision lets through only what its own permeability
   * does.
   */
  @Test
  void aCurvedSurfaceHasNoLeak() throws IOException {
    StringBuilder stl = new StringBuilder("solid\n");
    for (int t = 0; t < 128; t++) {
      stl.append("facet\nouter loop\n");
      for (int corner : new int[] {0, 1 + t % 2, 3}) {
        double y = (t / 2 % 8 + corner % 2) / 8.0;
        double z = (t / 16 + corner / 2) / 8.0;
        stl.append(
            "vertex %s %s %s%n"
                .formatted((float) (0.47 + 0.1 * Math.sin(5 * y) * Math.cos(3 * z)), y, z));
      }
      stl.append("endloop\nendfacet\n");
    }
    Outcome outcome =
        Cases.run(
            file("polygons", stl + "endsolid", "1"),
            "interfaces.n.model={type: contact, resistance: 1e9}");
    assertThat(Cases.figure(outcome, "boundaries.xmax.flux"))
        .isCloseTo(1e-9 * Cases.figure(outcome, "interfaces.n.measure"), withinPercentage(1e-3));
    assertThat(Cases.figure(outcome, "interfaces.n.count")).isOne();
  }

  /** A dip of 30° towards the east has the normal (sin 30°, 0, cos 30°). */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x;y;z;radius;nx;ny;nz;w\n0,5;0,5;0,5;0,25;1;0;1,7320508075688772;0,01",
        "X,Y,Z,Radius [m],Dip,Dip direction,w\n0.5,0.5,0.5,0.25,30,90,0.01"
      })
  void discsComeFromATable(String text) throws IOException {
    Outcome outcome = Cases.run(file("discs", text, "w*radius"));
    assertThat(Cases.figure(outcome, "interfaces.n.measure"))
        .isCloseTo(Math.PI / 16, within(1e-12));
    assertThat(outcome.flow().interfaceSides())
        .allSatisfy(
            side -> {
              assertThat(
                      Math.abs(Vectors.dot(side.normal(), new double[] {0.5, 0, Math.sqrt(0.75)})))
                  .isCloseTo(1, within(1e-9));
              assertThat(side.attributes()).containsEntry("w", 0.01);
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      polygons | 0,0,0,1,0,0,1,1,0;0,0,0,1,1,1,0,1 | net.txt:2: found 8 cells
      polygons | 0,0,.5,1,1,.5,1,0,.5,0,1,.5 | crosses or touches itself in row 1 (net.txt:1)
      polygons | 0,0,0,1,0,0,1,1,1;0,0,.5,1,0,.5,1,1,.7,0,1,.5 | from its plane, in row 2 (net.txt:2)
      polygons | nPolygons: 2;3 {0,0,0} {1,0,0} {1,1,1} | found 1 polygons, expected 2
      polygons | BEGIN FRACTURE;1 3 1;1 0 0 0;2 1 0 0;0 0 0 1 | net.txt:5: found '0 0 0 1', expected corner 3 of 3
      polygons | BEGIN FRACTURE;1 3 1;1 0 0 0 | truncated
      polygons | BEGIN TESSFRACTURE;1 3 1 1;END TESSFRACTURE | export tessellated fractures as STL
      polygons | solid a;facet;outer loop;vertex 0 0 | net.txt:4: found 'vertex 0 0'
      discs | x,y,z,radius;0,0,0,1 | nx, ny, nz or dip, dip_direction
      discs | x,y,z,radius,nx,ny,nz;0,0,0,1,0,0,0 | no disc in row 1 (net.txt:2)
      discs | x,y,z,radius,dip,dip_direction;0,0,0,1,270,45 | net.txt:2: found a dip of 270
      """)
  void whatCannotBeReadIsNamed(String type, String text, String message) throws IOException {
    CaseFile file = file(type, text.replace(';', '\n'), "1");
    assertThatThrownBy(() -> Cases.run(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aMutatedFileGivesAResultOrAClearRefusal(String format) throws IOException {
    for (int seed = 0; seed < 20 * RandomInputTest.TRIES; seed++) {
      CaseFile file =
          file(
              "polygons",
              RandomInputTest.mutate(SavedPolygons.TEXTS.get(format), new SplittableRandom(seed)),
              SavedPolygons.hasApertures(format) ? "aperture" : "1");
      try {
        Cases.run(file, "mesh.cells=[1, 1, 1]");
      } catch (InputException | SolveException e) {
        assertThat(e.getMessage())
            .as("seed %d", seed)
            .matches(e instanceof InputException ? "case:3: .*" : ".*")
            .doesNotContain("Exception");
      }
    }
  }
}
