package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Networks in 3D whose flow is known. The conduits have the transmissivity 1. */
class PolygonsTest {
  static final String CUBE =
      """
      mesh: {type: box, min: [0, 0, 0], max: [1, 1, 1], cells: [3, 2, 3]}
      boundaries: [{at: xmin, pressure: 1}, {at: xmax, pressure: 0}]
      """;
  private static final String TIGHT = "regions.rock.permeability=1e-12";
  private static final String SEAL = "interfaces.n.model={type: contact, resistance: 1e9}";

  private static CaseFile network(String... polygons) {
    return Cases.parse(
        CUBE
            + "interfaces: {n: {model: {type: fracture, aperture: 1e-4, permeability: 1e4}, geometry: {type: polygons, points: "
            + List.of(polygons)
            + "}}}");
  }

  /** Returns the rectangle between two points of the x-z plane, right across y. */
  private static String across(double x0, double z0, double x1, double z1) {
    return "[[%1$s, 0, %2$s], [%3$s, 0, %4$s], [%3$s, 1, %4$s], [%1$s, 1, %2$s]]"
        .formatted(x0, z0, x1, z1);
  }

  private static double flow(CaseFile file, String... overrides) {
    Outcome outcome = Cases.run(file, overrides);
    Cases.assertConservative(outcome, 1e-9);
    return Cases.figure(outcome, "boundaries.xmax.flux");
  }

  /** The path is 0.45 + 0.41 + 0.55 long, and the riser starts and ends on the treads. */
  @ParameterizedTest
  @CsvSource({
    "0.71, 0, true",
    "0.8, 0, true",
    "0.7099995, 0, true",
    "0.70999, 0, false",
    "0.708, 0.003, true",
    "0.712, 0.003, true",
    "0.706, 0.003, false"
  })
  void theGeometryDecidesWhatTouches(double top, double snap, boolean joined) {
    CaseFile stairs =
        network(
            across(0, 0.3, 0.45, 0.3), across(0.45, 0.3, 0.45, top), across(0.3, 0.71, 1, 0.71));
    for (int n : new int[] {1, 4}) {
      assertThat(
              flow(
                  stairs,
                  TIGHT,
                  Cases.cells(3, n),
                  "interfaces.n.geometry" + (snap > 0 ? ".snap=" + snap : ".tolerance=1e-6")))
          .isCloseTo(joined ? 1 / 1.41 : 0, within(1e-6));
    }
  }

  /**
   * Tiles of the plane z = 0.2 + x/2 + y/7, to four decimals, conduct along x as the whole does.
   */
  @Test
  void roundedNeighboursInOnePlaneAreJoined() {
    double[] xs = {0, 0.3141592, 0.5772156, 1};
    double[] ys = {0, 0.4342944, 1};
    String[] tiles =
        IntStream.range(0, 6)
            .mapToObj(
                tile ->
                    IntStream.of(0, 1, 3, 2)
                        .mapToObj(
                            corner -> {
                              double x = xs[tile % 3 + corner % 2] + (tile % 3 == 1 ? 3e-5 : 0);
                              double y = ys[tile / 3 + corner / 2];
                              return String.format(
                                  Locale.ROOT, "[%.4f, %.4f, %.4f]", x, y, 0.2 + x / 2 + y / 7);
                            })
                        .toList()
                        .toString())
            .toArray(String[]::new);
    double whole =
        flow(network("[[0, 0, 0.2], [1, 0, 0.7], [1, 1, 0.7 + 1/7], [0, 1, 0.2 + 1/7]]"), TIGHT);
    assertThat(flow(network(tiles), TIGHT, "interfaces.n.geometry.snap=2e-4"))
        .isCloseTo(whole, withinPercentage(0.05));
  }

  /**
   * An L and the square in its corner seal the cube. Without the square, the L has its own area.
   */
  @Test
  void aPolygonNeedNotBeConvex() {
    String ell =
        "[[0.4, 0, 0], [0.4, 1, 0], [0.4, 1, 0.6], [0.4, 0.3, 0.6], [0.4, 0.3, 1], [0.4, 0, 1], [0.4, 0, 0]]";
    assertThat(Cases.figure(Cases.run(network(ell)), "interfaces.n.measure"))
        .isCloseTo(0.72, within(1e-12));
    assertThat(
            flow(
                network(ell, "[[0.4, 0.3, 0.6], [0.4, 1, 0.6], [0.4, 1, 1], [0.4, 0.3, 1]]"), SEAL))
        .isCloseTo(1e-9, withinPercentage(1e-4));
  }

  /** Two of the three strips lie on faces, they cross each other, and all leave the cube. */
  @Test
  void stripsAlongTheFlowAddTheirWidths() {
    CaseFile strips =
        network(
            "[[-1, 0.2, 1/3], [2, 0.2, 1/3], [2, 0.7, 1/3], [-1, 0.7, 1/3]]",
            "[[-1, 0.5, -3], [2, 0.5, -3], [2, 0.5, 0.9], [-1, 0.5, 0.9]]",
            "[[-1, 0.3, 0.1], [2, 0.3, 0.1], [2, 0.6, 0.5], [-1, 0.6, 0.5]]");
    assertThat(flow(strips)).isCloseTo(1 + 0.5 + 0.9 + 0.5, within(1e-9));
    assertThat(flow(strips, Cases.element("rt", 1))).isCloseTo(2.9, within(1e-9));
  }

  @Test
  void uniformFlowIsExactAmongRandomDiscs() {
    Cases.assertExact(
        Cases.run(
            network(),
            "interfaces.n={model: contact, geometry: {type: random, sets: [{count: 20, size: 0.3}]}}",
            Cases.element("rt", 1),
            "regions.rock={permeability: [[2, 1, 1], [1, 3, 1], [1, 1, 2]], exact: {pressure: x - 2*y, velocity: [0, 5, 1]}}",
            "boundaries=[{at: all, pressure: exact}]"),
        1e-9);
  }

  @Test
  void waterRestsAtATriplePoint() {
    Outcome outcome =
        Cases.run(
            network(
                across(0.1, 0.2, 0.9, 0.7),
                across(0.3, 0.9, 0.6, 0.1),
                "[[0.1, 0.4, 0.1], [0.9, 0.45, 0.1], [0.5, 0.6, 0.95]]"),
            "gravity=[0, 0, -10]",
            "boundaries=[{at: zmax, pressure: 0}]",
            "regions.rock.exact.velocity=[0, 0, 0]");
    assertThat(Cases.figure(outcome, "errors.velocity_l2")).isLessThan(1e-9);
  }

  /** Crossing it adds the resistance η/a = 1e4 to the conduit's 1. */
  @ParameterizedTest
  @CsvSource({"0, 1e4", "0.4, 0"})
  void aSealBlocksAConduitOnlyByCrossingIt(double bottom, double resistance) {
    assertThat(
            flow(
                network(across(0, 0.4, 1, 0.4)),
                TIGHT,
                "interfaces.seal={model: {type: contact, resistance: 1}, geometry: {type: polygons, points: ["
                    + across(0.55, bottom, 0.55, 1)
                    + "]}}"))
        .isCloseTo(1 / (1 + resistance), withinPercentage(1e-3));
  }

  @Test
  void aSlightlyWarpedSealIsFlattenedAndStaysTight() {
    CaseFile folded =
        network(
            "[[0.3, 0, 0], [0.3, 1, 0], [0.6, 1, 0.5], [0.604, 0, 0.5]]",
            "[[0.604, 0, 0.5], [0.6, 1, 0.5], [0.2, 1, 1], [0.2, 0, 1]]");
    assertThat(flow(folded, SEAL)).isLessThan(2e-9);
    assertThat(Cases.warnings(folded, SEAL))
        .singleElement()
        .asString()
        .contains("flattened", "row 1, row 2");
  }

  @Test
  void overlapsCountOnce() {
    CaseFile twice =
        network(across(0, 0.4, 0.7, 0.4), across(1, 0.4, 0.5, 0.4), across(0.1, 0.4, 0.2, 0.4));
    assertThat(flow(twice)).isCloseTo(2, within(1e-9));
    assertThat(Cases.warnings(twice))
        .singleElement()
        .asString()
        .contains("repeat or overlap", "row 2, row 3");
    assertThatThrownBy(
            () ->
                flow(
                    twice,
                    "interfaces.m={model: contact, geometry: {type: polygons, points: ["
                        + across(0.1, 0.4, 0.3, 0.4)
                        + "]}}"))
        .hasMessageContaining("row 1 repeats or overlaps row 1 of 'n'");
  }

  /**
   * A disc's dipole α = factor R³ and those of its mirror images change the flow by α / (1 - α/3),
   * with an error of order α R⁵. The factors are 16/3 and -8/3 for perfect discs, and computed ones
   * for λ = β = 1.
   */
  @ParameterizedTest
  @CsvSource({
    "1e10, 1, 16/3",
    "1e-14, -1, 8/3",
    "2e3, 1, 1.9159/1",
    "5e-4, -1, 1.3782/1",
    "2e3, 1, 1.5038/1",
    "5e-4, -1, 1.1731/1"
  })
  void theBoundsHoldADiscsDipole(double permeability, int sign, String factor) {
    double alpha =
        sign
            * 0.008
            * Stream.of(factor.split("/"))
                .mapToDouble(Double::parseDouble)
                .reduce((a, b) -> a / b)
                .orElseThrow();
    boolean lens = factor.startsWith("1.5") || factor.startsWith("1.1");
    Outcome outcome =
        Cases.run(
            network(),
            Cases.cells(3, 5),
            "adapt.tolerance=" + (RandomInputTest.TRIES > 1 ? 0.002 : 0.008),
            "interfaces.n={geometry: {type: discs, discs: [{center: [0.5, 0.5, 0.5], radius: 0.2, normal: %s}]}, model: {type: fracture, permeability: %s, aperture: '%s'}}"
                .formatted(
                    sign > 0 ? "[0, 3, 4]" : "[1, 0, 0]",
                    permeability,
                    lens
                        ? "1e-4*sqrt(max(1e-6, 1 - ((x - 0.5)^2 + (y - 0.5)^2 + (z - 0.5)^2)/0.04))"
                        : "1e-4"));
    // A varying aperture has no strict bounds, only the estimate.
    double flow = Cases.figure(outcome, "boundaries.xmax.flux");
    assertThat(1 + alpha / (1 - alpha / 3))
        .isBetween(
            lens ? flow : Cases.figure(outcome, "estimate.power_min"),
            lens
                ? flow * (1 + Cases.figure(outcome, "estimate.error"))
                : Cases.figure(outcome, "estimate.power_max"));
  }

  @Test
  void checkSaysHowThePolygonsConnect(@TempDir Path home) throws IOException {
    Path file =
        Files.writeString(
            home.resolve("a.yaml"),
            CUBE
                + "interfaces: {n: {model: contact, geometry: {type: polygons, snap: 0.002, points: "
                + List.of(
                    across(0, 0.3, 1, 0.3),
                    across(0.2, 0.1, 0.2, 0.6),
                    across(0.4, 0.301, 0.4, 0.9),
                    across(0.405, 0.7, 0.8, 0.7))
                + "}}}");
    assertThat(Fem.call("check", file).out())
        .contains(
            "4 fractures of 4 convex parts",
            "1 crossing, 1 T-junction, 1 edge joined, free edges of length 5",
            "0.005 at (0.405, 0.5, 0.7), an edge of row 4",
            "xmin, xmax");
  }
}
