package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Table;
import cutfem.app.embed.Case;
import cutfem.app.embed.Result;
import cutfem.app.internal.result.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Wells against the solutions of Thiem, Theis and Prats. In SI units, K = 1e-13, μ = 1e-3 and Q/H =
 * 1e-4, so Q μ / (2π K H) = 1.5915e5.
 */
class WellTest {
  private static final String AQUIFER =
      """
      definitions: {a: 11.3, b: -7.1, R: 100, C: 1e6/(2*pi)}
      viscosity: 1e-3
      mesh: {type: box, min: [-R, -R], max: [R, R], cells: [7, 7]}
      regions: {rock: {permeability: 1e-13}}
      wells: {W: {at: [a, b], radius: 0.1, rate: -1e-4}}
      boundaries: [{at: all, pressure: C*log(sqrt((x - a)^2 + (y - b)^2)/R)}]
      output: {estimate: false}
      """;

  private static final String SLAB =
      """
      mesh: {type: box, min: [-1, -1, 0], max: [1, 1, 1], cells: [4, 4, 2]}
      wells: {W: {path: [[0.13, -0.07, 2], [0.13, -0.07, 0]], radius: 0.002, pressure: log(500)/(2*pi)}}
      boundaries: [{at: [xmin, xmax, ymin, ymax], pressure: -log((x - 0.13)^2 + (y + 0.07)^2)/(4*pi)}]
      output: {estimate: false}
      """;

  private static double figure(String yaml, String path, String... overrides) {
    Outcome outcome = Cases.run(Cases.parse(yaml), overrides);
    Cases.assertConservative(outcome, 1e-9);
    return Cases.figure(outcome, path);
  }

  @ParameterizedTest
  @CsvSource({"11.3, 7, 0", "0, 4, 0", "-30, 31, 0", "11.3, 7, 1"})
  void thiemOnAnyMesh(double a, int n, int degree) {
    Outcome outcome =
        Cases.run(
            Cases.parse(AQUIFER),
            "definitions.a=" + a,
            "definitions.b=" + a / 2,
            Cases.cells(2, n),
            Cases.element("rt", degree),
            "output.probes.p={points: [[a + 6, b - 8]]}");
    assertThat(Cases.figure(outcome, "wells.W.pressure"))
        .isCloseTo(-1.0994e6, withinPercentage(0.5));
    assertThat(Cases.figure(outcome, "probes.p.0.pressure"))
        .isCloseTo(-3.6647e5, withinPercentage(degree == 0 ? 3 : 0.5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, -2})
  void aSkinAddsToTheLogarithm(double skin) {
    assertThat(
            figure(
                AQUIFER,
                "wells.W.rate",
                "wells.W={at: [a, b], radius: 0.1, skin: %s, pressure: -1.0994e6 - C*(%1$s)}"
                    .formatted(skin)))
        .isCloseTo(-1e-4, withinPercentage(0.5));
  }

  /**
   * Stretching the axes makes the rock isotropic, and the bore an ellipse with the half-axes r/2
   * and 2r.
   */
  @Test
  void anisotropicRock() {
    assertThat(
            figure(
                AQUIFER,
                "wells.W.pressure",
                "regions.rock.permeability=[4e-13, 0.25e-13]",
                "boundaries[0].pressure=C*log(sqrt((x - a)^2/4 + 4*(y - b)^2)/R)"))
        .isCloseTo(1.5915e5 * Math.log(0.125 / 100), withinPercentage(1));
  }

  /**
   * Muskat: in a five-spot whose like wells are 2 apart, a whole well's rate q drops the pressure
   * by (q/π)(ln(√2/r) - 0.6174).
   */
  @Test
  void aQuarterOfAFiveSpotHasAQuarterOfEachBore() {
    Outcome outcome =
        Cases.run(
            Cases.parse(
                """
        mesh: {type: box, min: [0, 0], max: [1, 1], cells: [5, 5]}
        wells: {in: {at: [0, 0], radius: 0.001, rate: 0.25}, out: {at: [1, 1], radius: 0.001, rate: -0.25}}
        """));
    assertThat(Cases.figure(outcome, "wells.in.pressure"))
        .isCloseTo(
            (Math.log(Math.sqrt(2) / 0.001) - 0.6174) / (2 * Math.PI), withinPercentage(0.5));
    assertThat(Cases.figure(outcome, "wells.out.pressure"))
        .isCloseTo(-Cases.figure(outcome, "wells.in.pressure"), withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({"1e8, 5.8710e5", "10, 6.0899e5", "1, 7.3854e5"})
  void pratsFracturedWell(double conductivity, double drawdown) {
    assertThat(
            figure(
                AQUIFER,
                "wells.W.pressure",
                "definitions.R=1000",
                "wells.W.radius=0.01",
                "output={}",
                "adapt.tolerance=0.01",
                "interfaces.wing={geometry: {type: segments, points: [[a - 40, b - 30, a + 40, b + 30]]}, model: {type: fracture, aperture: 1e-3, permeability: 5e-9*"
                    + conductivity
                    + "}}"))
        .isCloseTo(-drawdown, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"1e2, 4.4545e4", "1e3, 1.9639e5", "1e4, 3.7609e5"})
  void theis(double time, double drawdown) {
    assertThat(
            figure(
                AQUIFER,
                "probes.p.0.pressure",
                "definitions.R=" + 6 * Math.sqrt(time),
                "boundaries[0].pressure=0",
                "regions.rock.storage=2e-10",
                "wells.W.radius=0.05",
                Cases.cells(2, time < 1e3 ? 50 : 7),
                "time={end: %s, steps: 20}".formatted(time),
                "output.probes.p={points: [[a + 6, b - 8]]}",
                Cases.element("rt", 1)))
        .isCloseTo(-drawdown, withinPercentage(0.7));
  }

  /** Each layer and fracture takes its transmissivity times the unit rate. */
  @Test
  void aWellDrawsFromEachLayerAndFracture(@TempDir Path folder) throws IOException {
    Result result =
        Case.parse(SLAB)
            .set("output", "{estimate: false, fields: false, report: false}")
            .set(
                "interfaces.bed", "{geometry: {type: level-set, formula: z - 0.3}, model: contact}")
            .set(
                "interfaces.joint",
                "{geometry: {type: level-set, formula: z - 0.66}, model: {type: fracture, aperture: 1e-3, permeability: 2e3}}")
            .set("regions", "{sand: {side: {bed: negative}, permeability: [10, 10, 1]}, silt: {}}")
            .set("discretization.element.degree", "1")
            .run();
    assertThat(result.figure("wells.W.rate")).isCloseTo(3 + 0.7 + 2, withinPercentage(0.5));
    result.write(folder);
    Table inflow = Table.read(folder.resolve("W.inflow.csv"));
    assertThat(
            IntStream.range(0, inflow.rowCount()).mapToDouble(row -> inflow.number(row, 5)).sum())
        .isCloseTo(2, withinPercentage(1));
    assertThat(inflow.number(inflow.rowCount() - 1, 6))
        .isCloseTo(result.figure("wells.W.rate"), withinPercentage(1e-7));
  }

  /**
   * A slender rod of length L takes 2π L p / (ln(2L/r) - 1), with a relative error of (1 - π²/12) /
   * (ln(2L/r) - 1)², or 0.5%.
   */
  @Test
  void aWellThatEndsInTheRock() {
    assertThat(
            figure(
                SLAB,
                "wells.W.pressure",
                "mesh={type: box, min: [-3, -3, -3], max: [3, 3, 3], cells: [5, 5, 5]}",
                "wells.W={path: [[-0.3, -0.4, 0], [0, 0, 0], [0.3, 0.4, 0]], radius: 0.002, rate: 1}",
                "boundaries=[{at: all, pressure: 1/(4*pi*sqrt(x^2 + y^2 + z^2))}]"))
        .isCloseTo((Math.log(1000) - 1) / (2 * Math.PI) / 1.005, withinPercentage(2));
  }

  /** In tight rock, a fracture that holds the well carries T H Δp / distance to each side. */
  @Test
  void aWellThatLiesInAFracture() {
    assertThat(
            figure(
                SLAB,
                "wells.W.rate",
                "regions.rock.permeability=1e-12",
                "wells.W.pressure=1",
                "boundaries[0].pressure=0",
                "interfaces.wing={geometry: {type: level-set, formula: y + 0.07}, model: {type: fracture, aperture: 1e-3, permeability: 1e3}}"))
        .isCloseTo(1 / 1.13 + 1 / 0.87, withinPercentage(1));
  }

  @Test
  void aWellDoesNotDrawFromBehindASeal() {
    assertThat(
            figure(
                SLAB,
                "boundaries.xmax.flux",
                "boundaries=[{at: [xmin, xmax], pressure: 0}]",
                "interfaces.fault={geometry: {type: level-set, formula: x - 0.15}, model: {type: contact, resistance: 1e9}}"))
        .isLessThan(1e-8);
  }

  @Test
  void waterRestsInAShutWell() {
    Outcome outcome =
        Cases.run(
            Cases.parse(SLAB),
            "gravity=[0, 0, -10]",
            "boundaries=[{at: zmax, pressure: 5}]",
            "wells.W={path: [[-1, 0, 1.5], [0.5, 0.1, 0]], radius: 0.05, rate: 0}");
    assertThat(Cases.figure(outcome, "wells.W.pressure")).isCloseTo(0, within(1e-7));
    assertThat(outcome.flow().wells().get(0).inflows())
        .allMatch(inflow -> Math.abs(inflow.rate()) < 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      wells.W.at=[300, 0] | wells.W: found a well outside the rock
      boundaries=[] | wells.W: found an imbalance of -0.0001
      wells.W.pressure=1 | both rate and pressure
      wells.W.path=[[0, 0, 0]] | found a path, expected at
      wells.W.skin=-9 | which its skin widens
      wells.W.rate=t | depends on t
      output.matrix=true | neither wells nor time
      """)
  void aBadWellIsNamed(String change, String message) {
    assertThatThrownBy(() -> Cases.run(Cases.parse(AQUIFER), change))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
