package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.run.Simulation;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Part;
import cutfem.darcy.internal.hybrid.DiscreteProblem;
import cutfem.darcy.internal.hybrid.SaddlePointSystem;
import cutfem.darcy.internal.paper.PaperProblem;
import cutfem.darcy.internal.solution.Field;
import cutfem.darcy.internal.solution.Solution;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What holds for any interface, mesh and element. */
class MethodProperties {
  private static CaseFile curved(RandomCase random, String source) {
    return random.file(
        """
        interfaces:
          crack:
            geometry: {type: level-set, formula: %s}
            model: {type: prescribed-pressure, pressure: 1 + x*y, resistance: 0.2 + x^2, xi: 0.2}
        regions:
          one: {side: {crack: positive}, permeability: 2 + sin(3*x), source: %s, force: %s}
          two: {permeability: 0.1}
        boundaries:
          - {at: xmin, pressure: y}
          - {at: ymax, region: one, flux: cos(x)}
          - {at: ymax, region: two, pressure: 2}
        """
            .formatted(random.surface(), source, Collections.nCopies(random.dimension(), "x*y")));
  }

  /** At the highest degrees the saddle-point matrix is too ill-conditioned to be a reference. */
  @Property(tries = 20, seed = "1")
  void theFastPathEqualsTheSaddlePointSolution(@ForAll long seed) {
    RandomCase random = RandomCase.of(seed, 2, 1);
    assertBothPathsAgree(
        Cases.with(curved(random, "exp(x)"), Cases.method(1 + random.random().nextInt(2))));
  }

  static void assertBothPathsAgree(CaseFile file) {
    Outcome outcome = Cases.run(file);
    Solution fast = outcome.solution();
    SaddlePointSystem system = outcome.round().problem().plainSystem();
    double[] plain =
        system.solve(
            Simulation.of(Cases.with(file, "solver=direct"), Cases.SESSION)
                .get(Setup.class)
                .solver());
    Solution whole =
        outcome.round().problem() instanceof PaperProblem paper ? paper.plainSolution(plain) : null;
    double difference = 0;
    double size = 0;
    for (int piece = 0; piece < fast.domain().pieces().count(); piece++) {
      List<double[]> found = List.of(new double[] {fast.meanPressure(piece)});
      List<double[]> expected = List.of(new double[] {plain[system.pressure(piece)]});
      if (whole != null) {
        found = atCorners(fast.cellField(piece));
        expected = atCorners(whole.cellField(piece));
      }
      for (int field = 0; field < found.size(); field++) {
        difference =
            Math.max(
                difference, Vectors.maxNorm(Vectors.minus(found.get(field), expected.get(field))));
        size = Math.max(size, Vectors.maxNorm(expected.get(field)));
      }
    }
    assertThat(difference).isLessThan(1e-9 * size);
  }

  private static List<double[]> atCorners(Field field) {
    double[][] corners = field.part().polytope().corners();
    return Stream.concat(
            Stream.of(field.velocity(corners)), Stream.<double[]>of(field.pressure(corners)))
        .toList();
  }

  @Property(tries = 20, seed = "2")
  void aZeroSourceGivesZeroDivergence(@ForAll long seed) {
    Outcome outcome = Cases.run(curved(RandomCase.of(seed), "0"));
    assertThat(outcome.errors().divergenceMax()).isLessThan(1e-9);
    Cases.assertConservative(outcome, 1e-9);
  }

  private static Domain crossing(long seed) {
    RandomCase random = RandomCase.of(seed);
    StringBuilder yaml = new StringBuilder("interfaces:\n");
    for (int i = random.random().nextInt(3); i >= 0; i--) {
      yaml.append(
          "  i%d: {geometry: {type: level-set, formula: %s}, model: {type: prescribed-pressure, pressure: 0, resistance: 1}}\n"
              .formatted(i, random.surface()));
    }
    return Simulation.of(random.file(yaml.toString()), Cases.SESSION)
        .get(DiscreteProblem.class)
        .domain();
  }

  @Property(tries = 60, seed = "3")
  void cutMeasuresAddUp(@ForAll long seed) {
    Domain domain = crossing(seed);
    double[] cells = new double[domain.mesh().cellCount()];
    for (int piece = 0; piece < domain.pieces().count(); piece++) {
      cells[domain.pieces().cell(piece)] += domain.cut().fraction(piece);
    }
    assertThat(Arrays.stream(cells).map(sum -> Math.abs(sum - 1)).max().orElseThrow())
        .isLessThan(1e-12);
    assertThat(Vectors.sum(domain.census().regions())).isCloseTo(1, within(1e-12));
    double surface =
        IntStream.range(0, domain.cut().sides().size())
            .filter(side -> domain.cut().side(side).isBoundary())
            .mapToDouble(side -> domain.cut().fans().ofSide(side).measure())
            .sum();
    assertThat(surface).isCloseTo(2.0 * domain.dimension(), within(1e-12));
  }

  /** Each piece is closed by its sides, for the field (x²y + x, y³ + x, xy). */
  @Property(tries = 60, seed = "4")
  void theDivergenceTheoremHoldsOnEveryPiece(@ForAll long seed) {
    Domain domain = crossing(seed);
    CutMesh cut = domain.cut();
    for (int piece = 0; piece < cut.pieces().count(); piece++) {
      double outflow = 0;
      for (int side : cut.sidesOf(piece)) {
        double[] n = Vectors.times(cut.side(side).a() == piece ? 1 : -1, cut.normal(side));
        outflow +=
            integral(
                domain,
                domain.parts(cut.fans().ofSide(side)),
                x ->
                    Vectors.dot(
                        n,
                        new double[] {
                          x[0] * x[0] * x[1] + x[0], x[1] * x[1] * x[1] + x[0], x[0] * x[1]
                        }));
      }
      assertThat(outflow)
          .isCloseTo(
              integral(domain, domain.parts(piece), x -> 2 * x[0] * x[1] + 3 * x[1] * x[1] + 1),
              within(1e-13));
    }
  }

  private static double integral(Domain domain, List<Part> parts, ToDoubleFunction<double[]> f) {
    double sum = 0;
    for (Part part : parts) {
      QuadratureRule rule = part.rule(domain.discretization(), 3);
      sum +=
          rule.integrate(
              Arrays.stream(rule.points())
                  .map(part.frame()::position)
                  .map(domain.cut()::absolute)
                  .mapToDouble(f)
                  .toArray());
    }
    return sum;
  }

  /** With u = n and p̂ = 0, the pressure is -s ∓ η/2 at the signed distance s. */
  @Property(tries = 40, seed = "5")
  void uniformFlowThroughAFlatBarrierIsExact(@ForAll long seed) {
    RandomCase random = RandomCase.of(seed);
    double[] normal = random.direction();
    Outcome outcome =
        Cases.run(
            random.file(
                """
                definitions: {s: %s}
                interfaces:
                  wall: {geometry: {type: level-set, formula: s}, model: {type: prescribed-pressure, pressure: 0, resistance: 3}}
                regions:
                  behind: {side: {wall: positive}, exact: {pressure: -s - 3/2, velocity: %2$s}}
                  before: {permeability: 4, exact: {pressure: -s/4 + 3/2, velocity: %2$s}}
                boundaries: [{at: [xmin, ymax], flux: exact}, {at: %3$s, pressure: exact}]
                """
                    .formatted(
                        random.plane(normal),
                        Arrays.toString(normal),
                        random.dimension() == 2 ? "[xmax, ymin]" : "[xmax, ymin, zmin, zmax]")));
    assertThat(Cases.figure(outcome, "errors.velocity_l2")).isLessThan(1e-9);
    if (outcome.domain().element().pressureDegree() > 0) {
      assertThat(Cases.figure(outcome, "errors.pressure_l2")).isLessThan(1e-9);
    }
  }
}
