package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.api.flow.Sample;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.run.Session;
import cutfem.app.internal.run.Simulation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Units, geometry and ill-posed problems of the kinds that break cut finite element codes. */
class AwkwardInputTest {
  /** Unit flow along x through a barrier of resistance 3, whose normal is (nx, ny). */
  private static final String BARRIER =
      """
      definitions: {phi: x - 0.5, nx: 1, ny: 0, s: nx*(x - 0.5) + ny*(y - 0.5)}
      mesh: {type: box, min: [0, 0], max: [1, 1], cells: [8, 8]}
      interfaces:
        wall: {geometry: {type: level-set, formula: phi}, model: {type: prescribed-pressure, pressure: 0, resistance: 3}}
      regions:
        behind: {side: {wall: positive}, exact: {pressure: -s - 3/2, velocity: [nx, ny]}}
        before: {exact: {pressure: -s + 3/2, velocity: [nx, ny]}}
      boundaries: [{at: [xmin, xmax], pressure: exact}, {at: [ymin, ymax], flux: exact}]
      discretization: {element: {degree: 1}}
      """;

  private final List<String> warnings = new ArrayList<>();

  private Outcome run(CaseFile file, String... overrides) {
    return Simulation.run(Cases.with(file, overrides), new Session(Cases.PLUGINS, warnings::add));
  }

  @ParameterizedTest
  @CsvSource({
    "x - 0.5, 1, 0, 1",
    "x - y, sqrt(0.5), -sqrt(0.5), 1.4142135623730951",
    "x + y - 1, sqrt(0.5), sqrt(0.5), 1.4142135623730951",
    "x - 0.5 - 1e-13, 1, 0, 1",
    "x - 0.5 + 1e-9, 1, 0, 1",
    "1e-14*(x - 0.5), 1, 0, 1",
    "1e-200*(x + y - 1), sqrt(0.5), sqrt(0.5), 1.4142135623730951"
  })
  void aBarrierAlongFacesOrThroughNodesIsExact(String phi, String nx, String ny, double length) {
    Outcome outcome =
        run(
            Cases.parse(BARRIER),
            "definitions.phi=" + phi,
            "definitions.nx=" + nx,
            "definitions.ny=" + ny);
    assertThat(Cases.figure(outcome, "interfaces.wall.measure")).isCloseTo(length, within(1e-12));
    Cases.assertExact(outcome, 1e-8);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "x - 1e-13", "x + 5", "(x - 0.5)^2"})
  void anInterfaceThatPartsNothingIsReported(String phi) {
    Outcome outcome = run(Cases.parse(BARRIER), "definitions.phi=" + phi);
    Cases.assertExact(outcome, 1e-10);
    assertThat(warnings).singleElement().asString().contains("does not pass through the mesh");
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.5, 0.02", "0.5, 0.5, 1e-5", "0.54, 0.58, 0.02"})
  void anIslandSmallerThanACellSolvesAndIsReported(double x, double y, double radius) {
    for (int degree = 0; degree < 3; degree++) {
      Outcome outcome =
          run(
              Cases.example("circle"),
              Cases.cells(2, 8),
              Cases.element("rt", degree),
              "interfaces.circle.geometry.formula=sqrt((x - "
                  + x
                  + ")^2 + (y - "
                  + y
                  + ")^2) - "
                  + radius);
      assertThat(outcome.errors().divergenceMax()).isLessThan(1e-7);
      Cases.assertConservative(outcome, 1e-9);
    }
    assertThat(warnings).hasSize(3).allMatch(warning -> warning.contains("does not resolve"));
  }

  @Test
  void separateInclusionsEachKeepTheirOwnBalance() {
    Outcome outcome =
        run(
            Cases.example("circle"),
            Cases.cells(2, 40),
            "definitions.r2=min((x - 0.3)^2, (x - 0.7)^2) + (y - 0.5)^2",
            "definitions.R=0.15",
            "boundaries=[]",
            "regions.outside.source=0");
    assertThat(Cases.figure(outcome, "interfaces.circle.exchange"))
        .isCloseTo(-4 / 0.0225 * Cases.figure(outcome, "regions.inside.measure"), within(1e-9));
    assertThat(Cases.figure(outcome, "regions.inside.measure"))
        .isCloseTo(2 * Math.PI * 0.0225, withinPercentage(1));
  }

  @Test
  void theTwoSidesOfACutBoundaryFaceTakeTheirOwnConditions() {
    Outcome outcome =
        run(
            Cases.parse(BARRIER),
            "definitions.phi=x - 0.53",
            "boundaries=[{at: ymin, region: before, flux: -2}, {at: ymin, region: behind, flux: 3*x}]");
    assertThat(Cases.figure(outcome, "boundaries.ymin.flux"))
        .isCloseTo(-2 * 0.53 + 1.5 * (1 - 0.53 * 0.53), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void thePermeabilitysUnitDoesNotChangeThePressure(int method) {
    String yaml =
        """
        definitions: {k: 1}
        mesh: {type: box, min: [0, 0], max: [1, 1], cells: [15, 15]}
        interfaces:
          crack: {geometry: {type: level-set, formula: x - 0.4 - y^2/5}, model: {type: prescribed-pressure, pressure: y, resistance: 0.3/k}}
        regions: {rock: {permeability: k*(1 + x), source: k*sin(y)}}
        boundaries: [{at: xmin, flux: -k}, {at: xmax, pressure: 1}]
        output: {probes: {line: {from: [0, 0.1], to: [1, 0.9]}}}
        """;
    for (String solver : List.of("solver=direct", "solver=amg")) {
      CaseFile file = Cases.parse(yaml, Cases.method(method), solver);
      assertThat(pressures(run(file, "definitions.k=1e-15")))
          .containsExactly(pressures(run(file)), within(1e-9));
    }
  }

  private static double[] pressures(Outcome outcome) {
    return outcome.probes().get("line").stream().mapToDouble(Sample::pressure).toArray();
  }

  @Test
  void kilometresFarFromTheOriginAreExact() {
    String yaml =
        """
        definitions: {s: 0.6*(x - 500900) + 0.8*(y - 6000700), k: 1e-15}
        mesh: {type: box, min: [5e5, 6e6], max: [502000, 6001500], cells: [23, 17]}
        viscosity: 1e-3
        interfaces: {wall: {geometry: {type: level-set, formula: s}, model: {type: prescribed-pressure, pressure: 2e7, resistance: 1e15}}}
        regions:
          behind: {side: {wall: positive}, permeability: k, exact: {pressure: 2e7 - 1e3*s - 5e5, velocity: [6e-10, 8e-10]}}
          before: {permeability: k, exact: {pressure: 2e7 - 1e3*s + 5e5, velocity: [6e-10, 8e-10]}}
        boundaries: [{at: all, pressure: exact}]
        """;
    assertThat(Cases.figure(run(Cases.parse(yaml)), "errors.velocity_l2"))
        .isLessThan(1e-9 * 1e-9 * Math.sqrt(3e6));
  }

  @ParameterizedTest
  @CsvSource({"direct, 20", "amg, 20", "auto, 120"})
  void aTightLayerInSeriesGivesTheAnalyticFlux(String solver, int n) {
    String yaml =
        """
        mesh: {type: box, min: [0, 0], max: [1, 1], cells: [20, 20]}
        regions: {rock: {permeability: 'if(abs(x - 0.5) < 0.1, 1e-11, 1)'}}
        boundaries: [{at: xmin, pressure: 1}, {at: xmax, pressure: 0}]
        """;
    Outcome outcome = run(Cases.parse(yaml), "solver=" + solver, Cases.cells(2, n));
    assertThat(Cases.figure(outcome, "boundaries.xmax.flux"))
        .isCloseTo(1 / (0.8 + 0.2e11), withinPercentage(1e-4));
    assertThat(Cases.figure(outcome, "boundaries.xmin.flux"))
        .isCloseTo(-1 / (0.8 + 0.2e11), withinPercentage(1e-4));
  }

  @Test
  void waterAtRestIsNoFault() {
    Outcome outcome =
        run(
            Cases.parse(BARRIER),
            "interfaces.wall.model.pressure=1e7",
            "boundaries=[{at: all, pressure: 1e7}]",
            "definitions.phi=x - 0.47");
    assertThat(Cases.figure(outcome, "boundaries.xmin.flux")).isCloseTo(0, within(1e-7));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          regions: {rock: {source: 2}} | found an imbalance of 2 in the sealed part
          regions: {rock: {permeability: [[1, 2], [2, 1]]}} | not positive definite
          regions: {rock: {permeability: [[1, 2*x], [2*x, 1]]}} | not positive definite at (0.
          regions: {rock: {permeability: [[1, 0.1], [0.2, 1]]}} | not symmetric
          regions: {rock: {permeability: x - 0.5}} | expected a number above 0
          regions: {rock: {force: [log(x - 0.5), 0]}} | found NaN at (0.
          boundaries: [{at: all, flux: 0}, {at: xmin, pressure: 1}] | boundaries[1]: found a conflict with boundaries[0] at (0,
          boundaries: [{at: xmin, pressure: exact}] | has no exact pressure
          viscosity: !!javax.script.ScriptEngineManager [] | found the tag '!!javax.script.ScriptEngineManager'
          mesh: 1 | :2: mesh: found this key again after line 1
          viscosity: 1,5 | decimals take a point
          """)
  void illPosedProblemsAreRefusedWithTheCause(String line, String message, @TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.yaml"),
            "mesh: {type: box, min: [0, 0], max: [1, 1], cells: [4, 4]}\n" + line);
    Fem.call("check", file).assertRefused(message);
    Fem.call("run", file, "--out", folder).assertRefused(message);
  }

  @Test
  void inputPastTheLimitsIsRefused() {
    String aliases =
        "a0: &a0 [x, x]\n"
            + IntStream.range(1, 40)
                .mapToObj(i -> "a%d: &a%d [*a%d, *a%3$d]\n".formatted(i, i, i - 1))
                .collect(Collectors.joining());
    assertThatThrownBy(() -> Cases.parse(aliases)).hasMessageContaining("with aliases expanded");
    assertThatThrownBy(() -> Cases.parse("a: " + "[".repeat(100_000)))
        .hasMessageContaining("nested over 50 deep");
    assertThatThrownBy(() -> run(Cases.parse(BARRIER), "definitions.phi=" + "(".repeat(5000)))
        .hasMessageContaining("nested over 200 deep");
    assertThatThrownBy(
            () ->
                run(
                    Cases.parse(BARRIER),
                    "definitions.phi="
                        + "diff(".repeat(90)
                        + "tan(x*y)/sin(x)^y"
                        + ", x)".repeat(90)))
        .hasMessageContaining("expand to over");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void aResavedCaseGivesTheSameResultInAnyLocale(String charset, @TempDir Path folder)
      throws IOException {
    String text =
        (charset.startsWith("UTF") ? "\ufeff" : "")
            + BARRIER.replace("before", "grès").replace("\n", "\r\n");
    Path file = Files.writeString(folder.resolve("a.yaml"), text, Charset.forName(charset));
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      assertThat(Fem.call("check", file).out()).containsPattern("region grès +area 0\\.5");
      Cases.assertExact(run(CaseFile.read(file)), 1e-10);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void everyExampleIsValid() throws IOException {
    try (Stream<Path> files = Files.walk(Cases.EXAMPLES)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".yaml")).toList()) {
        assertThat(Fem.call("check", file, "--quiet"))
            .as(file.toString())
            .isEqualTo(new Fem(0, "", ""));
      }
    }
  }
}
