package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.api.math.Vectors;
import cutfem.api.plugin.InputException;
import cutfem.app.embed.Case;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.NumberTable;
import cutfem.app.internal.result.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pressure diffusion with D = 0.5. */
class TransientTest {
  private static final String COLUMN =
      """
      mesh: {type: box, min: [0, 0], max: [100, 4], cells: [100, 1]}
      regions: {rock: {permeability: 1e-13, storage: 2e-10}}
      viscosity: 1e-3
      boundaries: [{at: xmin, pressure: 1}]
      discretization: {element: {type: rt, degree: 1}}
      time: {end: 100, steps: 40}
      """;

  /** The half-line's erfc(x / 2√(Dt)), and the series for a column that is closed at 100. */
  @ParameterizedTest
  @CsvSource({
    "100, 10, 0.31731",
    "1000, 10, 0.75183",
    "2000, 50, 0.26435",
    "1e4, 50, 0.73781",
    "2000, 100, 0.050695",
    "1e4, 100, 0.62922"
  })
  void aSuddenPressure(double time, double x, double pressure) {
    Outcome outcome =
        Cases.run(
            Cases.parse(COLUMN), "time.end=" + time, "output.probes.p={points: [[" + x + ", 2]]}");
    assertThat(Cases.figure(outcome, "probes.p.0.pressure")).isCloseTo(pressure, within(5e-4));
    NumberTable history = outcome.course().history();
    assertThat(history.rows()).hasSize(40);
    assertThat(Vectors.maxNorm(history.column("conservation.imbalance"))).isLessThan(1e-9);
    assertThat(history.column("boundaries.xmin.flux")).isSorted();
    assertThat(-history.column("boundaries.xmin.flux")[19])
        .isCloseTo(4e-10 / Math.sqrt(Math.PI * time / 4), withinPercentage(time < 1e4 ? 0.3 : 4));
  }

  /**
   * The formula's roots are complex where a mode decays within two steps. That would ring here,
   * after the start and after the switch.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1e5, 4e5, 1e7})
  void nothingRings(double end) {
    double[] far =
        Cases.run(
                Cases.parse(COLUMN),
                "time={end: %s, steps: 20}".formatted(end),
                "boundaries[0].pressure=t <= " + end / 2)
            .course()
            .history()
            .column("boundaries.xmax.pressure");
    assertThat(Arrays.stream(far)).allMatch(p -> p > -2e-3 && p < 1.002);
    assertThat(far[9] - far[19]).isGreaterThan(0.99);
  }

  /**
   * The pressure is linear in space, so only the steps err. The fracture stores three times what
   * the rock in its place would.
   */
  @ParameterizedTest
  @CsvSource({"2, 0", "3, 1"})
  void ofSecondOrderWithChangingData(int d, int degree) {
    CaseFile file =
        Cases.parse(
            """
        definitions: {p: (1 + x)*sin(2*t)}
        mesh: {type: box, min: %s, max: %s, cells: %s}
        interfaces: {f: {geometry: {type: level-set, formula: y - 0.37}, model: {type: fracture, aperture: 0.1, permeability: 1e4, storage: 3, source: "0.3*diff(p, t)"}}}
        regions: {rock: {storage: 1, source: "diff(p, t)", exact: {pressure: p}}}
        boundaries: [{at: [xmin, xmax], pressure: p}]
        """
                .formatted(
                    Collections.nCopies(d, 0),
                    Collections.nCopies(d, 1),
                    Collections.nCopies(d, 2)),
            Cases.element("rt", degree));
    double[] errors =
        IntStream.of(64, 128)
            .mapToDouble(
                steps -> {
                  Outcome outcome =
                      Cases.run(file, "time={end: 1, steps: %d, initial: p}".formatted(steps));
                  assertThat(outcome.errors().divergenceMax()).isLessThan(degree == 0 ? 1 : 1e-7);
                  return Cases.figure(outcome, "conservation.release")
                      + 1.3 * 1.5 * 2 * Math.cos(2);
                })
            .toArray();
    assertThat(errors[0] / errors[1]).isBetween(3.7, 4.5);
  }

  /** A closed box stores all that a well brings, and starts from the steady flow. */
  @Test
  void aClosedBoxFills() {
    Outcome outcome =
        Cases.run(
            Cases.parse(
                """
        mesh: {type: box, min: [0, 0], max: [1, 1], cells: [4, 4]}
        interfaces: {f: {geometry: {type: segments, points: [[0.1, 0.2, 0.9, 0.8]]}, model: {type: fracture, aperture: 0.01, permeability: 100, storage: 50}}}
        regions: {rock: {storage: 2}}
        gravity: [0, -1]
        wells: {W: {at: [0.3, 0.7], radius: 0.02, rate: "if(t > 0 && t <= 10, 0.5, 0)"}}
        time: {end: 100, steps: 20, initial: steady}
        """));
    assertThat(Cases.figure(outcome, "wells.W.pressure")).isCloseTo(5 / 2.5 - 0.2, within(1e-4));
  }

  @Test
  void writesItsHistoryAndASeries(@TempDir Path folder) throws IOException {
    Case.parse(COLUMN)
        .set("time.save", "3")
        .set("output.probes.p", "{points: [[5, 2]]}")
        .run()
        .write(folder);
    assertThat(Files.readAllLines(folder.resolve("history.csv")))
        .hasSize(41)
        .first()
        .asString()
        .startsWith("time,")
        .contains(",probes.p.0.pressure,");
    assertThat(Files.readString(folder.resolve("solution.pvd")))
        .contains("timestep=\"100.0\" part=\"0\" file=\"solution.0003.vtu\"");
    assertThat(folder.resolve("solution.0003.vtu"))
        .hasSameBinaryContentAs(folder.resolve("solution.vtu"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      regions.rock.permeability=1 + t | regions.rock.permeability: found a formula that depends on t
      adapt.tolerance=0.1 | adapt with time
      output.travel_time=true | a travel time in a transient flow
      transport.time={end: 200, steps: 1} | an end after that of the flow
      boundaries[0].pressure=log(50 - t) | at the time
      """)
  void whatCannotChangeIsRefused(String change, String message) {
    assertThatThrownBy(() -> Cases.run(Cases.parse(COLUMN), change))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aDefinitionNamedTStaysOne() {
    assertThat(
            Cases.figure(
                Cases.run(Cases.parse(COLUMN), "definitions={t: 3}", "boundaries[0].pressure=t"),
                "boundaries.xmin.pressure"))
        .isCloseTo(3, within(1e-12));
  }
}
