package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Outcome;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Bent cells, against exact solutions. */
class CurvedTest {
  /** Oblique flow across a resistive inclusion. */
  private static final String INCLUSION =
      """
   definitions: {R: 0.27, K: 5, c: 0.05, X: x - 0.51, Y: y - 0.48, r2: X^2 + Y^2, s: 0.8*X + 0.6*Y, A: 2/(1 + K + c*K/R), po: -s*(1 + (1 - K*A)*R^2/r2)}
   mesh: {type: box, min: [0, 0], max: [1, 1], cells: [16, 16]}
   interfaces: {rim: {geometry: {type: level-set, formula: sqrt(r2) - R}, model: {type: contact, resistance: c}}}
   regions:
     out: {side: {rim: positive}, exact: {pressure: po, velocity: ["-diff(po,x)", "-diff(po,y)"]}}
     in: {side: {rim: negative}, permeability: K, exact: {pressure: -A*s, velocity: [0.8*K*A, 0.6*K*A]}}
   boundaries: [{at: all, pressure: exact}]
   discretization: {cut_integration: curved}
   output: {estimate: false}
   """;

  private static final String DOME =
      """
   definitions: {X: x - 0.51, Y: y - 0.48, Z: z - 0.03, r: sqrt(X^2 + Y^2 + Z^2), p: exp(1.8*X + 2.4*Z)*cos(3*Y) - r^2}
   mesh: {type: box, min: [0, 0, 0], max: [1, 1, 1], cells: [5, 5, 5]}
   domain: {dome: {type: level-set, formula: r - 0.42}}
   regions: {rock: {source: 6, exact: {pressure: p, velocity: ["-diff(p,x)", "-diff(p,y)", "-diff(p,z)"]}}}
   boundaries: [{at: zmin, pressure: exact}, {at: dome, flux: exact}]
   discretization: {cut_integration: curved, element: {degree: 1}}
   """;

  private static Outcome assertOrders(
      CaseFile file, int d, int n, double pressure, double velocity) {
    Outcome coarse = Cases.run(file, Cases.cells(d, n));
    Outcome fine = Cases.run(file, Cases.cells(d, 2 * n));
    Map.of("errors.pressure_l2", pressure, "errors.velocity_l2", velocity)
        .forEach(
            (path, order) ->
                assertThat(
                        Math.log(Cases.figure(coarse, path) / Cases.figure(fine, path))
                            / Math.log(2))
                    .as(path)
                    .isGreaterThan(order - 0.3));
    assertThat(fine.errors().divergenceMax()).isLessThan(1e-9);
    Cases.assertConservative(fine, 1e-9);
    return fine;
  }

  @ParameterizedTest
  @CsvSource({"rt, 0, 1, 1", "rt, 1, 2, 2", "rt, 3, 4, 4", "bdm, 1, 1, 2", "bdm, 2, 2, 3"})
  void theElementsOrder(String type, int degree, int pressure, int velocity) {
    assertOrders(
        Cases.example("flower", Cases.element(type, degree), "solver=amg"),
        2,
        16,
        pressure,
        velocity);
    assertOrders(Cases.parse(INCLUSION, Cases.element(type, degree)), 2, 24, pressure, velocity);
  }

  @Test
  void aPrescribedPressure() {
    Outcome outcome =
        Cases.run(
            Cases.example("circle"),
            "discretization={cut_integration: curved, element: {degree: 2}}");
    assertOrders(
        Cases.example("circle", "discretization={cut_integration: curved, element: {degree: 2}}"),
        2,
        16,
        3,
        3);
    assertThat(Cases.figure(outcome, "interfaces.circle.measure"))
        .isCloseTo(Math.PI / 2, within(1e-5));
  }

  /** The cap below the centre adds π (R² z - z³/3). */
  @Test
  void aDomeOnTheMeshsBoundary() {
    assertThat(Cases.figure(assertOrders(Cases.parse(DOME), 3, 5, 2, 2), "regions.rock.measure"))
        .isCloseTo(
            Math.PI * (2 * Math.pow(0.42, 3) / 3 + 0.42 * 0.42 * 0.03 - 9e-6),
            withinPercentage(0.02));
  }

  /**
   * A ring of transmissivity T and no resistance across it: p = -A s inside, with A = 2 / (1 + K +
   * T/R), and the flux along it is at most T A.
   */
  @Test
  void aCurvedFractureHasTheOrderToo() {
    CaseFile ring =
        Cases.parse(
            INCLUSION,
            "definitions.A=2/(1 + K + 0.5/R)",
            "definitions.po=-s*(1 + (A - 1)*R^2/r2)",
            Cases.element("rt", 2),
            "interfaces.rim.model={type: fracture, aperture: 1e-3, permeability: 500, normal_permeability: 1e9}",
            "output.probes={rim: {interface: rim, points: [[0.51 - 0.6*R, 0.48 + 0.8*R]]}, rock: {points: [[0.51 + R - 1e-4, 0.48]]}}");
    Outcome fine = assertOrders(ring, 2, 24, 3, 3);
    double inside = 2 / (6 + 0.5 / 0.27);
    assertThat(fine.probes().get("rim").get(0).velocity())
        .containsExactly(new double[] {400 * inside, 300 * inside}, within(0.05));
    assertThat(fine.probes().get("rock").get(0).velocity())
        .containsExactly(new double[] {4 * inside, 3 * inside}, within(1e-3));
  }

  /**
   * The estimate is the squared error of the velocity and of the conforming pressure's gradient.
   */
  @Test
  void theEstimateFallsAtTwiceTheOrder() {
    CaseFile file = Cases.parse(INCLUSION, "output.estimate=true", Cases.element("rt", 1));
    assertThat(
            Cases.rate(
                Cases.run(file, Cases.cells(2, 12)),
                Cases.run(file, Cases.cells(2, 24)),
                "estimate.error"))
        .isGreaterThan(3.5);
  }

  @Test
  void crossingLevelSetsAreBothFollowed() {
    Outcome lens =
        Cases.run(
            Cases.example("flower"),
            "domain.petals.formula=sqrt((x - 0.3)^2 + (y - 0.5)^2) - 0.4",
            "domain.hole.formula=sqrt((x - 0.7)^2 + (y - 0.5)^2) - 0.4",
            "definitions.p=exp(X)*cos(Y) - r^2");
    assertThat(Cases.figure(lens, "regions.rock.measure"))
        .isCloseTo(0.16 * (2 * Math.PI / 3 - Math.sqrt(3) / 2), within(1e-7));
    assertThat(Cases.figure(lens, "errors.velocity_l2")).isLessThan(2e-5);
  }

  @Test
  void whatStaysFlatIsCountedOnce() {
    assertThat(
            Cases.warnings(Cases.parse(INCLUSION), "definitions.R=0.475", Cases.element("rt", 2)))
        .filteredOn(warning -> warning.contains("flat facets"))
        .hasSize(1);
  }

  /** With fem.tries=50 there are 1,000. */
  static IntStream seeds() {
    return IntStream.range(0, 20 * RandomInputTest.TRIES);
  }

  /**
   * Flowers, thin ellipses, squares, circles through vertices and spheres, as walls or as
   * interfaces.
   */
  private static CaseFile shape(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int d = seed % 20 == 19 ? 3 : 2;
    double shift = seed % 4 == 0 ? Math.pow(10, -random.nextInt(1, 18)) : 0.2;
    String formula =
        List.of(
                "r - 0.25",
                "r - 0.33 - %s*cos(%d*atan2(Y, X))"
                    .formatted(random.nextDouble(0.08), random.nextInt(2, 9)),
                "sqrt(X^2 + %s*Y^2) - 0.4".formatted(random.nextDouble(1, 25)),
                "max(abs(X + Y/3), abs(Y - X/3)) - 0.3")
            .get(d == 3 ? 0 : seed % 4);
    String geometry =
        "{type: level-set, formula: '%s(%s)'}".formatted(random.nextBoolean() ? "-" : "", formula);
    return Cases.parse(
        """
    definitions: {X: x - 0.5 - %s, Y: y - 0.5 - %s, r: sqrt(X^2 + Y^2%s)}
    mesh: {type: box, min: %s, max: %s, cells: %s}
    discretization: {cut_integration: curved, element: {degree: %d}}
    output: {estimate: false}
    """
            .formatted(
                shift * (random.nextDouble() - 0.5),
                shift * (random.nextDouble() - 0.5),
                d == 3 ? " + (z - 0.52)^2" : "",
                Collections.nCopies(d, 0),
                Collections.nCopies(d, 1),
                Collections.nCopies(d, d == 3 ? 4 : 12),
                random.nextInt(d == 3 ? 2 : 4)),
        random.nextBoolean()
            ? "domain.wall=" + geometry
            : "interfaces.rim={geometry: "
                + geometry
                + ", model: {type: contact, resistance: 0.3}}");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onARandomShape(int seed) {
    Outcome fed =
        Cases.run(
            shape(seed),
            "regions.rock.source=4",
            "boundaries=[{at: all, pressure: x}]",
            "solver=amg");
    assertThat(fed.errors().divergenceMax()).isLessThan(1e-9);
    Cases.assertConservative(fed, 1e-9);
    int d = fed.domain().dimension();
    Outcome still =
        Cases.run(
            shape(seed),
            "gravity=" + (d == 2 ? "[0, -981]" : "[0, -981, 0]"),
            "regions.rock.exact.velocity=" + Collections.nCopies(d, 0));
    assertThat(Cases.figure(still, "errors.velocity_l2")).isLessThan(1e-8);
  }

  @Test
  void theConditionNumberDoesNotDependOnTheCut() {
    DoubleSummaryStatistics numbers =
        DoubleStream.of(0, 1e-12, 1e-9, 1e-6, 1e-3, 5e-3, 0.01, 0.02, 0.03)
            .map(
                shift ->
                    Cases.figure(
                        Cases.run(
                            Cases.parse(INCLUSION),
                            "definitions.X=x - 0.5",
                            "definitions.Y=y - 0.5",
                            "definitions.R=0.25 + " + shift,
                            "output.condition_number=true"),
                        "condition_number"))
            .summaryStatistics();
    assertThat(numbers.getMax() / numbers.getMin()).isLessThan(4);
  }
}
