package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Outcome;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bounds and the refinement, against closed forms. */
class EstimateTest {
  private static final String DOWNHILL =
      "boundaries: [{at: xmin, pressure: 1}, {at: xmax, pressure: 0}]\n";

  /** A seal across the middle of the unit square, but for a gap at one wall. */
  private static CaseFile gap(double width, String... overrides) {
    return Cases.parse(
        DOWNHILL
            + """
        mesh: {type: box, min: [0, 0], max: [1, 1], cells: [9, 9]}
        interfaces: {seal: {geometry: {type: segments, points: [[0.5, %s, 0.5, 1]]}, model: {type: contact, resistance: 1e12}}}
        """
                .formatted(width),
        overrides);
  }

  private static void assertEncloses(Outcome outcome, double power) {
    assertThat(power)
        .isBetween(
            Cases.figure(outcome, "estimate.power_min"),
            Cases.figure(outcome, "estimate.power_max"));
  }

  private static boolean hasBounds(Outcome outcome) {
    return outcome.round().estimate().orElseThrow().bounds().isPresent();
  }

  /**
   * By conformal mapping the flow is K(m) / 2K(1 - m), with m = 2√2 s / ((1 + √2)(s + √2 - 1)) and
   * s = 1 - cd(2g K(½) | ½).
   */
  @ParameterizedTest
  @CsvSource({"0.1, 0.306783", "0.01, 0.161794", "0.001, 0.109741"})
  void theBoundsEncloseTheFlowThroughAGapAndRefinementReachesIt(double width, double exact) {
    assertEncloses(Cases.run(gap(width)), exact);
    assertEncloses(Cases.run(gap(width), Cases.element("rt", 1)), exact);
    assertEncloses(Cases.run(gap(width), Cases.element("bdm", 1)), exact);
    Outcome refined = Cases.run(gap(width), "adapt.tolerance=0.005");
    assertEncloses(refined, exact);
    assertThat(Cases.figure(refined, "estimate.error")).isLessThan(0.005);
    assertThat(Cases.figure(refined, "boundaries.xmax.flux"))
        .isCloseTo(exact, withinPercentage(0.5));
  }

  @Test
  void aLargeErrorIsWarnedOfAndNamesTheCure() {
    assertThat(Cases.warnings(gap(0.01)))
        .singleElement()
        .asString()
        .contains("estimated error", "adapt");
    assertThat(Cases.warnings(gap(0.01), "adapt.tolerance=0.04")).isEmpty();
  }

  @Test
  void noMeshHasMoreCellsThanTheLimit() {
    CaseFile file = gap(0.01, "adapt={tolerance: 1e-4, max_cells: 500}");
    assertThat(Cases.figure(Cases.run(file), "cells")).isBetween(400.0, 500.0);
    assertThat(Cases.warnings(file)).singleElement().asString().contains("max_cells");
  }

  /**
   * A unit source between two drains has u = x - 1/2, so the power 1/12, whatever seals lie along
   * the flow.
   */
  @Test
  void theBoundsEncloseThePowerOfASource() {
    assertEncloses(
        Cases.run(
            gap(0.1),
            "interfaces.seal.geometry.points=[[0.2, 0.4, 0.9, 0.4]]",
            "regions.rock.source=1",
            "boundaries[0].pressure=0"),
        1.0 / 12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "regions.rock.source=1",
        "regions.rock.permeability=1 + x*y",
        "boundaries[0].pressure=1 + y^2",
        "interfaces.seal.geometry={type: level-set, formula: x - 0.4 - y^2/5}"
      })
  void thereAreNoBoundsWhereTheTheoryGivesNone(String change) {
    assertThat(hasBounds(Cases.run(gap(0.1), change))).isFalse();
  }

  /** By Keller and Dykhne a chessboard of 1 and 4 conducts as 2, and so does a prism of it. */
  @ParameterizedTest
  @CsvSource({"2, 0.005", "3, 0.03"})
  void refinementFindsAChessboardsCorner(int d, double tolerance) {
    Outcome outcome =
        Cases.run(
            Cases.parse(
                DOWNHILL
                    + """
        mesh: {type: box, min: %s, max: %s, cells: %s}
        interfaces:
          a: {geometry: {type: level-set, formula: x - 0.5}, model: contact}
          b: {geometry: {type: level-set, formula: y - 0.5}, model: contact}
        regions:
          first: {side: {a: positive, b: positive}, permeability: 4}
          third: {side: {a: negative, b: negative}, permeability: 4}
          rest: {}
        adapt: {tolerance: %s}
        """
                        .formatted(
                            Collections.nCopies(d, 0),
                            Collections.nCopies(d, 1),
                            Collections.nCopies(d, 3),
                            tolerance)));
    assertThat(Cases.figure(outcome, "adapt.rounds")).isPositive();
    assertEncloses(outcome, 2);
    assertThat(Cases.figure(outcome, "boundaries.xmax.flux"))
        .isCloseTo(2, withinPercentage(100 * tolerance));
    assertThat(Cases.figure(outcome, "regions.rest.measure")).isCloseTo(0.5, within(1e-12));
    Cases.assertConservative(outcome, 1e-9);
  }

  @Test
  void aGmshMeshKeepsItsGroupsThroughRefinement() {
    CaseFile file =
        Cases.example(
            "well",
            Cases.element("rt", 0),
            "interfaces.fault.geometry={type: segments, points: [[300, 120, 700, 380]]}");
    Outcome first = Cases.run(file);
    Outcome refined =
        Cases.run(file, "adapt.tolerance=" + Cases.figure(first, "estimate.error") / 3);
    assertThat(Cases.figure(refined, "cells")).isGreaterThan(Cases.figure(first, "cells"));
    assertThat(Cases.figure(refined, "regions.reservoir.measure"))
        .isCloseTo(Cases.figure(first, "regions.reservoir.measure"), withinPercentage(1e-10));
    assertEncloses(first, 5e6 * Cases.figure(refined, "boundaries.well.flux"));
  }

  @Test
  void multigridSolvesANetworkInFewIterations() {
    CaseFile file =
        Cases.with(RandomNetwork.of(1).file(), Cases.cells(2, 100), "output.estimate=false");
    Outcome outcome = Cases.run(file);
    assertThat(outcome.solved().method()).isEqualTo("amg");
    assertThat(outcome.solved().iterations()).isLessThanOrEqualTo(60);
    assertThat(Cases.figure(outcome, "boundaries.xmax.flux"))
        .isCloseTo(
            Cases.figure(Cases.run(file, "solver=direct"), "boundaries.xmax.flux"),
            withinPercentage(1e-6));
  }
}
