package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.api.geometry.Shape;
import cutfem.api.math.Vectors;
import cutfem.api.plugin.InputException;
import cutfem.app.embed.Case;
import cutfem.app.embed.Result;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.run.Simulation;
import cutfem.cut.internal.mesh.Frame;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Random networks have the statistics that were asked for. Each sample is seeded, and passes
 * Kolmogorov's test at the 1% level.
 */
class RandomSetsTest {
  private static CaseFile drawn(int d, String sets) {
    return Cases.parse(
        """
        mesh: {type: box, min: %s, max: %s, cells: %s}
        boundaries: [{at: xmin, pressure: 1}, {at: xmax, pressure: 0}]
        interfaces: {n: {geometry: {type: random, seed: 3, sets: [%s]}, model: {type: fracture, aperture: size/1000, permeability: 1000*set}}}
        """
            .formatted(
                Collections.nCopies(d, 1),
                Collections.nCopies(d, 3),
                Collections.nCopies(d, 4),
                sets));
  }

  private static List<Shape.Fracture> fractures(CaseFile file) {
    return Simulation.of(Cases.with(file, "interfaces.n.model=contact"), Cases.SESSION)
        .get(Setup.class)
        .problem()
        .interfaces()
        .get(0)
        .surface()
        .rows();
  }

  /** Takes each value's place in the distribution that it should have. */
  private static void assertUniform(DoubleStream shares) {
    double[] sorted = shares.sorted().toArray();
    double worst =
        IntStream.range(0, sorted.length)
            .mapToDouble(i -> Math.abs(sorted[i] - (i + 0.5) / sorted.length))
            .max()
            .orElseThrow();
    assertThat(worst).isLessThan(1.63 / Math.sqrt(sorted.length));
  }

  private static Frame start(Shape.Fracture fracture, int d) {
    double[] x = fracture.parts().get(0);
    int step = d == 2 ? 2 : 24;
    return new Frame(
        IntStream.range(0, d)
            .mapToObj(i -> Arrays.copyOfRange(x, step * i, step * i + d))
            .toArray(double[][]::new));
  }

  private static double[] normal(Shape.Fracture fracture, int d) {
    double[][] edges = start(fracture, d).edges();
    return Vectors.unit(
        d == 2 ? new double[] {-edges[0][1], edges[0][0]} : Vectors.cross(edges[0], edges[1]));
  }

  @ParameterizedTest
  @CsvSource({"2, 2.5", "3, 1", "3, 3"})
  void sizesCentresAndUniformOrientations(int d, double a) {
    List<Shape.Fracture> all =
        fractures(drawn(d, "{count: 4000, size: {min: 0.02, max: 0.5, exponent: " + a + "}}"));
    DoubleUnaryOperator integral =
        s -> a == 1 ? Math.log(s / 0.02) : Math.pow(s, 1 - a) - Math.pow(0.02, 1 - a);
    // Every eighth corner of 24 makes an equilateral triangle, and the 24-gon has the disc's area.
    double perEdge = d == 2 ? 1 : Math.sqrt(12 * Math.sin(Math.PI / 12) / Math.PI / 3);
    assertThat(all).hasSize(4000);
    assertUniform(
        all.stream()
            .mapToDouble(
                one ->
                    integral.applyAsDouble(perEdge * Vectors.norm(start(one, d).edges()[0]))
                        / integral.applyAsDouble(0.5)));
    assertUniform(
        all.stream()
            .mapToDouble(
                one -> (start(one, d).position(Vectors.filled(d, 1.0 / d))[d - 1] - 1) / 2));
    assertUniform(
        all.stream()
            .map(one -> normal(one, d))
            .mapToDouble(
                n -> d == 2 ? Math.atan2(n[1], n[0]) / (2 * Math.PI) + 0.5 : (n[0] + 1) / 2));
  }

  /** The angle θ from the mean has the density exp(κ cos θ) sin^(d - 2) θ. */
  @ParameterizedTest
  @CsvSource({"2, 0.5", "2, 30", "3, 2", "3, 400"})
  void orientationsScatterAroundTheirMean(int d, double kappa) {
    double[] mean = Vectors.unit(Arrays.copyOf(new double[] {3, -4, 12}, d));
    List<double[]> normals =
        fractures(
                drawn(
                    d,
                    "{count: 4000, size: 0.1, orientation: {normal: %s, kappa: %s}}"
                        .formatted(List.of(3, -4, 12).subList(0, d), kappa)))
            .stream()
            .map(one -> normal(one, d))
            .toList();
    double[] cumulative = new double[100_001];
    for (int i = 1; i < cumulative.length; i++) {
      double angle = (i - 0.5) * Math.PI / 100_000;
      cumulative[i] =
          cumulative[i - 1]
              + Math.exp(kappa * (Math.cos(angle) - 1)) * Math.pow(Math.sin(angle), d - 2);
    }
    assertUniform(
        normals.stream()
            .mapToDouble(
                n ->
                    cumulative[(int) (Math.acos(Vectors.dot(n, mean)) / Math.PI * 100_000)]
                        / cumulative[100_000]));
    assertThat(normals.stream().filter(n -> 4 * n[0] + 3 * n[1] > 0).count())
        .isBetween(1900L, 2100L);
  }

  /**
   * Fractures as large as the box would leave its rim much emptier than its middle, if their
   * centres were all inside.
   */
  @ParameterizedTest
  @CsvSource({"2, 400", "3, 100"})
  void theIntensityHoldsUpToTheBoundary(int d, double intensity) {
    List<Shape.Fracture> all =
        fractures(
            drawn(d, "{intensity: " + intensity + ", size: {min: 0.3, max: 1.5, exponent: 2}}"));
    SplittableRandom random = new SplittableRandom(1);
    double[] inside = new double[2];
    for (Shape.Fracture one : all) {
      double size = one.data().get("size");
      Frame frame = start(one, d);
      double[] centre = frame.position(Vectors.filled(d, 1.0 / d));
      double[] u = Vectors.unit(frame.edges()[0]);
      for (int i = 0; i < 200; i++) {
        double[] x = centre.clone();
        double turn = random.nextDouble(2 * Math.PI);
        double radius = size * Math.sqrt(random.nextDouble());
        Vectors.add(x, d == 2 ? size * random.nextDouble(-0.5, 0.5) : radius * Math.cos(turn), u);
        if (d == 3) {
          Vectors.add(x, radius * Math.sin(turn), Vectors.cross(normal(one, d), u));
        }
        double from = Vectors.maxNorm(Vectors.minus(x, Vectors.filled(d, 2)));
        inside[Math.pow(from, d) < 0.5 ? 0 : 1] +=
            from < 1 ? (d == 2 ? size : Math.PI * size * size) / 200 / Math.pow(2, d - 1) : 0;
      }
    }
    assertThat((inside[0] + inside[1]) / 2).isCloseTo(intensity, withinPercentage(1));
    assertThat(inside[1]).isCloseTo(intensity, withinPercentage(4));
  }

  /**
   * SplittableRandom is the same published generator, and its first step mixes what it is given
   * plus the increment.
   */
  @Test
  void aSeedFixesTheNetwork() {
    long golden = 0x9e3779b97f4a7c15L;
    SplittableRandom random =
        new SplittableRandom(
            new SplittableRandom(new SplittableRandom(3 - golden).nextLong() + golden).nextLong());
    double[] draws = random.doubles(3).toArray();
    double[] ends =
        fractures(drawn(2, "{count: 1, size: 1, orientation: {normal: [1, 0]}}"))
            .get(0)
            .parts()
            .get(0);
    assertThat(ends)
        .containsExactly(
            1 + 2 * draws[1], 1 + 2 * draws[2] + 0.5, 1 + 2 * draws[1], 1 + 2 * draws[2] - 0.5);
  }

  @ParameterizedTest
  @CsvSource({"2, segments", "3, polygons"})
  void theWrittenNetworkReadsBack(int d, String type, @TempDir Path folder) {
    Case first =
        Case.parse(
                drawn(
                        d,
                        "{count: 4, size: 0.6}, {intensity: 0.3, size: {min: 0.2, max: 0.8, exponent: 2}}")
                    .root()
                    .block())
            .set("output.report", "false");
    Result result = first.withThreads(1).run();
    result.write(folder);
    Result again =
        first
            .set(
                "interfaces.n.geometry",
                "{type: " + type + ", file: '" + folder.resolve("n.fractures.csv") + "'}")
            .withThreads(3)
            .run();
    for (String figure :
        List.of("interfaces.n.count", "interfaces.n.measure", "boundaries.xmax.flux")) {
      assertThat(again.figure(figure)).isCloseTo(result.figure(figure), withinPercentage(1e-7));
    }
  }

  @Test
  void aDefinitionWinsOverAFracturesOwnSize() {
    Outcome outcome = Cases.run(drawn(2, "{count: 1, size: 0.5}"), "definitions={size: 7}");
    assertThat(outcome.flow().fractureElements().get(0).aperture()).isEqualTo(0.007);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {size: 1} | neither count nor intensity in set 1
      {count: 1, size: {min: 1, max: 2}} | no key 'exponent'
      {count: 1, size: 1, orientation: random} | the orientation 'random'
      {count: 1, size: 1, orientation: {normal: [1, 0], kapa: 3}} | did you mean 'kappa'
      {intensity: 1e9, size: 0.1} | at most 400000 in all
      """)
  void aBadSetIsNamed(String set, String message) {
    assertThatThrownBy(() -> fractures(drawn(2, set)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
