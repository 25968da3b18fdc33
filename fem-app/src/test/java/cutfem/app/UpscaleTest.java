package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.api.math.Vectors;
import cutfem.app.embed.Case;
import cutfem.app.embed.Result;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Upscaled;
import cutfem.app.internal.run.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Effective permeabilities against Snow's, and their symmetry. */
class UpscaleTest {
  private static final String SQUARE =
      """
      mesh: {type: box, min: [0, 0], max: [1, 1], cells: [7, 6]}
      viscosity: 1e-3
      regions: {rock: {permeability: 1e-15}}
      """;

  private static double[][] tensor(CaseFile file, String... overrides) {
    return Simulation.of(Cases.with(file, overrides), Cases.SESSION)
        .get(Upscaled.class)
        .whole()
        .rows();
  }

  @ParameterizedTest
  @CsvSource({"linear, 0", "periodic, 0", "periodic, 1"})
  void snowsConduits(String conditions, int degree) {
    double[][] k =
        tensor(
            Cases.parse(SQUARE),
            "upscale.conditions=" + conditions,
            Cases.element("rt", degree),
            "interfaces.f={geometry: {type: segments, points: [[0, 0, 1, 1]]}, model: {type: fracture, aperture: 1e-4, permeability: 1e-8/12}}");
    assertThat(new double[] {k[0][0], k[1][1], k[0][1], k[1][0]})
        .containsExactly(
            new double[] {5.9926e-14, 5.9926e-14, 5.8926e-14, 5.8926e-14}, within(1e-18));
  }

  /** The planes x + y + z = 0.4, 1.4 and 2.4 are one periodic set, 1/√3 apart. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void snowsPlanesIn3d(int degree) {
    CaseFile file =
        Cases.parse(
            PolygonsTest.CUBE + "upscale: {conditions: periodic}",
            Cases.element("rt", degree),
            "interfaces.f={model: {type: fracture, aperture: 0.01, permeability: 100, normal_permeability: 0.01}, geometry: {type: polygons, points: "
                + DoubleStream.of(0.4, 1.4, 2.4)
                    .mapToObj(
                        "[[%1$s + 4, -2, -2], [-2, %1$s + 4, -2], [-2, -2, %1$s + 4]]"::formatted)
                    .toList()
                + "}}");
    double[][] k = tensor(file);
    double along = 1 + Math.sqrt(3);
    double across = 1 / (1 + Math.sqrt(3));
    for (int i = 0; i < 9; i++) {
      assertThat(k[i / 3][i % 3])
          .isCloseTo((i % 4 == 0 ? along : 0) + (across - along) / 3, within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"periodic", "no-flow"})
  void snowsBarriers(String conditions) {
    double[][] k =
        tensor(
            Cases.parse(SQUARE),
            "upscale.conditions=" + conditions,
            "interfaces.f={geometry: {type: segments, points: [[0.37, 0, 0.37, 1]]}, model: {type: fracture, aperture: 1e-2, permeability: 1e-18}}");
    assertThat(k[0][0]).isCloseTo(9.0909e-17, withinPercentage(1e-3));
    assertThat(k[1][1]).isCloseTo(1.00001e-15, withinPercentage(1e-6));
  }

  static IntStream seeds() {
    return IntStream.range(0, 4 * RandomInputTest.TRIES + 6);
  }

  /** Linear conditions allow fewer pressures than periodic ones, so they conduct more. */
  @ParameterizedTest
  @MethodSource("seeds")
  void symmetricAndDefiniteOnARandomNetwork(int seed) {
    CaseFile file =
        Cases.with(
            (seed % 5 == 4 ? RandomTriangles.of(seed) : RandomNetwork.of(seed)).file(),
            "output.estimate=false");
    List<double[][]> tensors =
        Stream.of("linear", "periodic")
            .map(conditions -> tensor(file, "upscale.conditions=" + conditions))
            .toList();
    for (double[][] k : tensors) {
      for (int i = 0; i < k.length; i++) {
        for (int j = 0; j < i; j++) {
          assertThat(k[i][j]).isCloseTo(k[j][i], within(1e-9 * (k[i][i] + k[j][j])));
        }
        assertThat(k[i][i]).isPositive().isLessThanOrEqualTo(tensors.get(0)[i][i] * (1 + 1e-9));
      }
      assertThat(k[0][0] * k[1][1] - k[0][1] * k[1][0]).isPositive();
      assertThat(k.length == 2 ? 1 : Vectors.dot(k[0], Vectors.cross(k[1], k[2]))).isPositive();
    }
  }

  @Test
  void blocksReadBack(@TempDir Path folder) throws IOException {
    String grid = "min: [0, 0, 0], max: [2, 1, 3], cells: [2, 1, 3]";
    Path file =
        Files.writeString(
            folder.resolve("a.yaml"),
            """
        mesh: {type: box, min: [0, 0, 0], max: [2, 1, 3], cells: [3, 2, 4]}
        regions: {rock: {permeability: [1e-13*(1 + floor(z)), 1e-13*(1 + floor(x)), 5e-14]}}
        boundaries: [{at: all, pressure: -x - y - z}]
        upscale: {blocks: [2, 1, 3]}
        """);
    assertThat(Fem.call("upscale", file, "--out", folder).out())
        .contains("in mD", "scale: 9.869233e-16");
    for (String field :
        List.of(
            "{type: grid, file: upscaled.csv, column: [kxx, kyy, kzz], %s}",
            "{type: eclipse, file: upscaled.grdecl, keyword: [PERMX, PERMY, PERMZ], scale: 9.869233e-16, %s}")) {
      Result result =
          Case.load(file)
              .set("mesh.cells", "[2, 1, 3]")
              .set("regions.rock.permeability", field.formatted(grid))
              .run();
      assertThat(result.warnings()).isEmpty();
      assertThat(result.velocity(1.5, 0.4, 2.3))
          .containsExactly(new double[] {3e-13, 2e-13, 5e-14}, within(1e-22));
    }
  }

  @Test
  void adaptNarrowsTheError() {
    CaseFile file =
        Cases.parse(
            SQUARE,
            "adapt.tolerance=0.01",
            "interfaces.f={geometry: {type: segments, points: [[0.3, 0.4, 0.7, 0.5]]}, model: {type: contact, resistance: 1e20}}");
    assertThat(Simulation.of(file, Cases.SESSION).get(Upscaled.class).whole().error().orElseThrow())
        .isLessThan(0.01);
    assertThatThrownBy(() -> tensor(file, "upscale.conditions=periodic"))
        .hasMessageContaining("adapt with periodic");
  }
}
