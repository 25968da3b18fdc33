package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What drives a flow, besides the boundary. */
class ForcesAndSourcesTest {
  private static final CaseFile CRACKED =
      Cases.parse(
          """
      mesh: {type: box, min: [0, 0], max: [1, 1], cells: [7, 9]}
      interfaces: {crack: {geometry: {type: segments, points: [[0.3, 0, 0.3, 1]]}, model: {type: fracture, aperture: 0.01, permeability: 300}}}
      boundaries: [{at: [ymin, ymax], pressure: 0}]
      """);

  /** Rock and crack conduct 1 + 3, under the weight 2 × 5. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void gravityActsInRockAndFractures(int degree) {
    Outcome outcome =
        Cases.run(CRACKED, "gravity=[0, -5]", "density=2", Cases.element("rt", degree));
    assertThat(Cases.figure(outcome, "boundaries.ymin.flux")).isCloseTo(40, within(1e-9));
  }

  @Test
  void waterAtRestStaysAtRestInAnyNetwork() {
    Outcome outcome =
        Cases.run(
            RandomNetwork.of(3).file(),
            "gravity=[1, -5]",
            "boundaries=[{at: [xmin, xmax], pressure: x - 5*y}]",
            "regions.rock.exact={velocity: [0, 0]}");
    assertThat(Cases.figure(outcome, "errors.velocity_l2")).isLessThan(1e-9);
  }

  @Test
  void aForceIsSaidNotToActInFractures() {
    assertThat(Cases.warnings(CRACKED, "regions.rock.force=[0, -1]"))
        .anyMatch(warning -> warning.contains("force") && warning.contains("gravity"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-5})
  void aSourceNarrowerThanACellIsNamed(double width) {
    assertThat(
            Cases.warnings(
                CRACKED,
                "regions.rock.source=exp(-((x - 0.613)^2 + (y - 0.377)^2)/" + width + "^2)"))
        .anyMatch(warning -> warning.contains("regions.rock") && warning.contains("source"));
  }

  @Test
  void aPenaltyThatCannotActIsNamed() {
    assertThat(Cases.warnings(CRACKED, "discretization.partitioner=macro")).isEmpty();
    assertThat(Cases.warnings(CRACKED, "discretization.partitioner=full"))
        .singleElement()
        .asString()
        .contains("discretization.partitioner", "no effect");
  }

  @Test
  void mapCoordinatesGiveTheResultOfTheOrigin() {
    String yaml =
        """
        mesh: {type: box, min: [E, N], max: [E + 100, N + 100], cells: [21, 21]}
        interfaces: {map: {geometry: {type: segments, points: [[E + 10, N + 20, E + 80, N + 71], [E + 33, N + 90, E + 100, N + 5]]}, model: {type: fracture, aperture: 1e-3, permeability: 1e6}}}
        boundaries: [{at: xmin, pressure: 1}, {at: xmax, pressure: 0}]
        """;
    assertThat(
            Cases.figure(
                Cases.run(Cases.parse(yaml, "definitions={E: 2.9e5, N: 6.7e6}")),
                "boundaries.xmax.flux"))
        .isCloseTo(
            Cases.figure(
                Cases.run(Cases.parse(yaml, "definitions={E: 0, N: 0}")), "boundaries.xmax.flux"),
            withinPercentage(1e-6));
  }
}
