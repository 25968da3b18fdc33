package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.api.flow.Flow;
import cutfem.api.flow.FractureElement;
import cutfem.api.flow.Sample;
import cutfem.api.math.Vectors;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold on any network. With fem.tries=50 there are 2,000 in 2D and 500 in 3D. */
class NetworkPropertiesTest {
  /** The first few are those that refine most slowly. */
  static IntStream seeds() {
    return IntStream.concat(
            IntStream.of(176, 579, 1127, 1511, 1675),
            IntStream.range(0, 40 * RandomInputTest.TRIES))
        .distinct();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void holdOnRandomSegments(int seed) {
    holdOn(RandomNetwork.of(seed), seed);
  }

  static IntStream seedsInSpace() {
    return IntStream.concat(IntStream.of(114, 189), IntStream.range(0, 10 * RandomInputTest.TRIES))
        .distinct();
  }

  @ParameterizedTest
  @MethodSource("seedsInSpace")
  void holdOnRandomTriangles(int seed) {
    holdOn(RandomTriangles.of(seed), seed);
  }

  private static void holdOn(RandomNetwork network, int seed) {
    int d = network.dimension();
    Outcome coarse = solve(network.file());
    assertPressuresInRange(coarse.flow());
    assertBoundsOverlap(
        "a finer mesh", coarse, solve(network.file(), Cases.cells(d, 2 * network.cells() + 1)), 1);
    switch (seed % 4) {
      case 0 ->
          assertBoundsOverlap(
              "a shift", coarse, solve(network.file(6.7e6, 1e3, 1)), Math.pow(1e3, d - 2));
      case 1 ->
          assertBoundsOverlap(
              "other units",
              coarse,
              solve(network.file(0, 37e-3, 1e-13)),
              1e-13 * Math.pow(37e-3, d - 2));
      case 2 -> assertBoundsOverlap("a split", coarse, solve(network.split().file()), 1);
      default ->
          assertBoundsOverlap("RT1", coarse, solve(network.file(), Cases.element("rt", 1)), 1);
    }
    Outcome patch =
        solve(
            network.file(),
            "interfaces.set0.model=contact",
            "interfaces.set1.model=contact",
            "interfaces.set2.model=contact",
            d == 2
                ? "regions.rock={permeability: [[2, 1], [1, 3]], exact: {pressure: x - 2*y, velocity: [0, 5]}}"
                : "regions.rock={permeability: [[2, 1, 1], [1, 3, 1], [1, 1, 2]], exact: {pressure: x - 2*y, velocity: [0, 5, 1]}}",
            "boundaries=[{at: [xmin, ymax], pressure: exact}, {at: [xmax, ymin"
                + (d == 2 ? "" : ", zmin, zmax")
                + "], flux: exact}]");
    // In 2D most hold to 1e-12. A fan's simplex may be 1e11 times as long as it is wide, and its
    // energy then has few digits.
    // In 3D a sheet that is taken through a near vertex warps the slivers beside it. They fill
    // about the tolerance of 1.7e-6 of the cube,
    // which is then the error of the energy.
    assertThat(Math.pow(Cases.figure(patch, "errors.velocity_l2") / 5, d - 1))
        .as("the patch test")
        .isLessThan(d == 2 ? 1e-6 : 1.7e-6);
  }

  private static Outcome solve(CaseFile file, String... overrides) {
    Outcome outcome = Cases.run(file, overrides);
    Cases.assertConservative(outcome, 1e-10);
    return outcome;
  }

  private static void assertBoundsOverlap(String change, Outcome a, Outcome b, double unit) {
    for (Outcome outcome : List.of(a, b)) {
      assertThat(Cases.figure(outcome, "boundaries.xmax.flux"))
          .as(change)
          .isCloseTo(Cases.figure(outcome, "estimate.power_min"), withinPercentage(1e-2));
    }
    assertThat(Cases.figure(b, "estimate.power_min") / unit)
        .as(change)
        .isLessThanOrEqualTo(Cases.figure(a, "estimate.power_max"));
    assertThat(Cases.figure(b, "estimate.power_max") / unit)
        .as(change)
        .isGreaterThanOrEqualTo(Cases.figure(a, "estimate.power_min"));
  }

  private static void assertPressuresInRange(Flow flow) {
    List<double[]> corners =
        flow.interfaceSides().stream()
            .flatMap(side -> side.simplices().stream())
            .flatMap(Arrays::stream)
            .limit(flow.mesh().dimension() == 2 ? Long.MAX_VALUE : 200)
            .toList();
    int count = flow.mesh().dimension() + 1;
    double[][] own =
        IntStream.range(0, count).mapToObj(i -> Vectors.axis(count, i)).toArray(double[][]::new);
    Stream<Sample> samples =
        Stream.concat(
            flow.sample(corners).stream(),
            flow
                .sampleInterface(
                    flow.interfaces().get(flow.interfaceSides().get(0).interfaceIndex()), corners)
                .stream());
    assertThat(samples.mapToDouble(Sample::pressure).filter(p -> Math.abs(p - 0.5) > 0.55))
        .as("samples out of range")
        .isEmpty();
    assertThat(
            flow.fractureElements().stream()
                .mapToDouble(FractureElement::pressure)
                .filter(p -> !(Math.abs(p - 0.5) <= 0.55)))
        .as("fractures out of range")
        .isEmpty();
    assertThat(
            flow.pieces().stream()
                .flatMap(piece -> piece.subcells().stream())
                .flatMapToDouble(cell -> Arrays.stream(cell.pressure(own)))
                .filter(p -> !(Math.abs(p - 0.5) <= 0.55)))
        .as("pieces out of range")
        .isEmpty();
  }
}
