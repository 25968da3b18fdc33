package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.api.plugin.InputException;
import cutfem.app.internal.result.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rock that level sets bound. */
class DomainTest {
  /** Between two circles, a unit drop drives 2π / ln(R/r). */
  private static final String RING =
      """
   definitions: {a: 0.1, r: sqrt((x - 0.013)^2 + (y + 0.021)^2)}
   mesh: {type: box, min: [-1.1, -1.1], max: [1.1, 1.1], cells: [40, 40]}
   domain: {far: {type: level-set, formula: r - 1}, bore: {type: level-set, formula: a - r}}
   boundaries: [{at: far, pressure: 1}, {at: bore, pressure: 0}]
   """;

  private static final String CURVED =
      "discretization={cut_integration: curved, element: {degree: 1}}";

  @ParameterizedTest
  @CsvSource({"0.4, 0.4", "0.5, 0.5"})
  void aFlatWallIsExactAndHasBounds(double left, double right) {
    Outcome outcome =
        Cases.run(
            Cases.parse(PolygonsTest.CUBE),
            "domain={a: {type: level-set, formula: %s - y}, b: {type: level-set, formula: x - %s}}"
                .formatted(left, right),
            "boundaries=[{at: xmin, pressure: 1}, {at: b, pressure: 0}]",
            "output.estimate=true");
    double flow = (1 - left) / right;
    assertThat(Cases.figure(outcome, "boundaries.b.flux")).isCloseTo(flow, within(1e-9));
    assertThat(Cases.figure(outcome, "estimate.power_max")).isCloseTo(flow, within(1e-7));
    assertThat(Cases.figure(outcome, "boundaries.xmax.flux")).isZero();
    assertThat(Cases.figure(outcome, "regions.domain.measure"))
        .isCloseTo((1 - left) * right, within(1e-12));
  }

  @Test
  void cellsOutsideCostNothing() {
    Outcome small = Cases.run(Cases.parse(RING));
    Outcome large =
        Cases.run(
            Cases.parse(RING),
            "mesh={type: box, min: [-2.2, -2.2], max: [2.2, 2.2], cells: [80, 80]}");
    assertThat(Cases.figure(large, "unknowns")).isEqualTo(Cases.figure(small, "unknowns"));
  }

  @ParameterizedTest
  @CsvSource({"tessellation, 0.1", "curved, 0.002"})
  void adaptFindsABoreholeBetweenTheVertices(String integration, double radius) {
    Outcome outcome =
        Cases.run(
            Cases.parse(RING),
            "definitions.a=" + radius,
            Cases.cells(2, 6),
            "adapt.tolerance=0.003",
            "discretization.cut_integration=" + integration);
    assertThat(Cases.figure(outcome, "boundaries.bore.flux"))
        .isCloseTo(-2 * Math.PI / Math.log(radius), withinPercentage(0.5));
  }

  /**
   * A radial fracture whose transmissivity grows as r carries T Δp / ln(R/r), and leaves the rock's
   * flow as it is.
   */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aFractureDrainsIntoATunnel(int d) {
    Outcome outcome =
        Cases.run(
            Cases.parse(RING),
            CURVED,
            "definitions.a=0.4",
            d == 2
                ? Cases.cells(2, 20)
                : "mesh={type: box, min: [-1.1, -1.1, 0], max: [1.1, 1.1, 1], cells: [10, 10, 1]}",
            "interfaces.f={geometry: %s, model: {type: fracture, aperture: 1e-3, permeability: 3e3*r}}"
                .formatted(
                    d == 2
                        ? "{type: segments, points: [[0.013, -0.021, 1.613, 1.179]]}"
                        : "{type: polygons, points: [[[0.013, -0.021, -1], [1.613, 1.179, -1], [1.613, 1.179, 2], [0.013, -0.021, 2]]]}"));
    assertThat(Cases.figure(outcome, "boundaries.bore.flux"))
        .isCloseTo((2 * Math.PI + 3) / Math.log(2.5), withinPercentage(d == 2 ? 0.01 : 0.3));
    assertThat(Cases.figure(outcome, "interfaces.f.measure")).isCloseTo(0.6, withinPercentage(0.3));
    Cases.assertConservative(outcome, 1e-9);
  }

  @Test
  void aWellAndATracerWithinIt() {
    Outcome outcome =
        Cases.run(
            Cases.parse(RING),
            CURVED,
            Cases.cells(2, 12),
            "domain={far: {type: level-set, formula: r - 1}}",
            "boundaries=[{at: far, pressure: 0}]",
            "wells.W={at: [0.013, -0.021], radius: 0.01, rate: -1}",
            "output.travel_time=true",
            "transport={time: {end: 1, steps: 5}, inflow: [{at: far, concentration: 2}]}");
    assertThat(Cases.figure(outcome, "wells.W.pressure"))
        .isCloseTo(Math.log(0.01) / (2 * Math.PI), withinPercentage(0.5));
    assertThat(Cases.figure(outcome, "wells.W.travel_time"))
        .isCloseTo(Math.PI, withinPercentage(0.01));
    assertThat(Cases.figure(outcome, "regions.domain.mass")).isCloseTo(2, withinPercentage(0.01));
  }

  /**
   * J₀(2.40483 r) decays as exp(-2.40483² t), and a uniform start has 1.60197 of it at the centre.
   */
  @Test
  void aDiscDrains() {
    Outcome outcome =
        Cases.run(
            Cases.parse(RING),
            CURVED,
            Cases.cells(2, 16),
            "domain={far: {type: level-set, formula: r - 1}}",
            "boundaries=[{at: far, pressure: 0}]",
            "regions.rock.storage=1",
            "time={end: 0.5, steps: 50, initial: 1}",
            "output.probes.p.points=[[0.013, -0.021]]");
    assertThat(Cases.figure(outcome, "probes.p.0.pressure"))
        .isCloseTo(1.60197 * Math.exp(-0.5 * 2.40483 * 2.40483), withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
   definitions.a=2 | domain.far: found no rock
   domain.xmin={type: level-set, formula: x} | which the mesh's boundary has
   domain.bore={type: segments, points: [[0, 0, 1, 1]]} | expected a level-set
   boundaries[0].at=fra | did you mean
   output.probes.p.points=[[0.013, 0.07]] | outside the rock
   wells.W={at: [0, 0], radius: 0.01, rate: 1} | a well outside the rock
   """)
  void badInputIsNamed(String change, String message) {
    assertThatThrownBy(() -> Cases.run(Cases.parse(RING), change))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
