package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.app.internal.result.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Where interfaces meet. The rock is 1, the flow runs along x, and the pressure is linear between
 * the walls, so each outflow is a closed form.
 */
class JunctionTest {
  private static final String CONDUIT =
      "{geometry: {type: segments, points: [[0, 0.3, 1, 0.3]]}, model: {type: fracture, aperture: 0.1, permeability: %s}}";

  private static Outcome run(
      String conduitPermeability, String geometry, String model, String... overrides) {
    Outcome outcome =
        Cases.run(
            Cases.parse(
                """
        mesh: {type: box, min: [0, 0], max: [1, 1], cells: [7, 9]}
        boundaries: [{at: xmin, pressure: 1}, {at: xmax, pressure: 0}]
        interfaces: {conduit: %s, other: {geometry: %s, model: %s}}
        """
                    .formatted(CONDUIT.formatted(conduitPermeability), geometry, model)),
            overrides);
    Cases.assertConservative(outcome, 1e-10);
    return outcome;
  }

  private static double outflow(Outcome outcome) {
    return Cases.figure(outcome, "boundaries.xmax.flux");
  }

  /**
   * The junction has the resistance η/2 over the aperture at a fracture, and η over it at a
   * contact. Both paths then have the same jump.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: segments, points: [[0.4, 0, 0.4, 1]]}",
        "{type: level-set, formula: x - 0.4}"
      })
  void aBarrierBlocksAConduitThatItCrosses(String wall) {
    assertThat(outflow(run("2", wall, "{type: fracture, aperture: 1e-4, permeability: 1e-4}")))
        .isCloseTo(1.2 / 2, within(1e-9));
    assertThat(outflow(run("1", wall, "{type: contact, resistance: 3}")))
        .isCloseTo(1.1 / 4, within(1e-9));
  }

  @Test
  void aSealStopsAConduit() {
    assertThat(
            outflow(
                run(
                    "1e6",
                    "{type: segments, points: [[0.4, 0, 0.4, 1]]}",
                    "{type: contact, resistance: 1e9}")))
        .isCloseTo(1.1e-9, withinPercentage(1e-3));
  }

  /** The rock carries 1e-12, so the outflow is the conduit's. */
  @Test
  void anOpenCrackNeverThrottlesAWiderOne() {
    Outcome outcome =
        run(
            "10",
            "{type: segments, points: [[0.4, 0, 0.4, 1]]}",
            "{type: fracture, aperture: 1e-4, permeability: 1e-9}",
            "regions.rock.permeability=1e-12");
    assertThat(outflow(outcome)).isCloseTo(1, within(1e-8));
  }

  /** No flow can pass round the end of a seal that reaches the wall. */
  @Test
  void aSealBlocksConduitsThatMeetItOnAWall() {
    Outcome outcome =
        run(
            "1e6",
            "{type: segments, points: [[0.4, 0, 0.4, 1]]}",
            "{type: contact, resistance: 1e9}",
            "interfaces.conduit.geometry.points=[[0, 0.3, 0.4, 0], [0.4, 0, 1, 0.3]]");
    assertThat(outflow(outcome)).isCloseTo(1.1e-9, withinPercentage(1e-3));
  }

  @Test
  void aBarrierThatEndsOnAConduitAddsNoResistance() {
    Outcome outcome =
        run(
            "10",
            "{type: segments, points: [[0.4, 0.3, 0.4, 1]]}",
            "{type: contact, resistance: 1e15}",
            "regions.rock.permeability=1e-12");
    assertThat(outflow(outcome)).isCloseTo(1, within(1e-8));
  }

  /**
   * Rock and conduit carry 1 + 1 times the gradient 1/0.4 into the drain, and nothing passes it.
   */
  @Test
  void aDrainDrawsFromTheFracturesThatCrossIt() {
    Outcome outcome =
        run(
            "10",
            "{type: segments, points: [[0.4, 0, 0.4, 1]]}",
            "{type: prescribed-pressure, pressure: 0, resistance: 0}");
    assertThat(Cases.figure(outcome, "boundaries.xmin.flux")).isCloseTo(-5, within(1e-5));
    assertThat(outflow(outcome)).isCloseTo(0, within(1e-5));
  }
}
