package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cutfem.api.geometry.Polytope;
import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.run.Simulation;
import cutfem.cut.internal.geometry.Link;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.forms.SaddlePointSystem;
import cutfem.darcy.internal.forms.Solution;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;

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
  @Property(tries = 40, seed = "1")
  void theFastPathEqualsTheSaddlePointSolution(@ForAll long seed) {
    RandomCase random = RandomCase.of(seed, 2, 1);
    assertBothPathsAgree(
        Cases.with(curved(random, "exp(x)"), Cases.method(1 + random.random().nextInt(2))));
  }

  static void assertBothPathsAgree(CaseFile file) {
    Solution fast = Cases.run(file).solution();
    Solution plain =
        new SaddlePointSystem(fast.problem())
            .solve(
                Simulation.of(Cases.with(file, "solver=direct"), Cases.SESSION)
                    .get(Setup.class)
                    .solver());
    double difference = 0;
    double size = 0;
    for (int piece = 0; piece < fast.domain().pieces().count(); piece++) {
      double[][] corners = fast.domain().pieces().get(piece).shape().corners();
      Solution.Values a = fast.at(piece, corners);
      Solution.Values b = plain.at(piece, corners);
      for (int field = -1; field < a.velocity().length; field++) {
        double[] expected = field < 0 ? b.pressure() : b.velocity()[field];
        difference =
            Math.max(
                difference,
                Vectors.maxNorm(
                    Vectors.minus(field < 0 ? a.pressure() : a.velocity()[field], expected)));
        size = Math.max(size, Vectors.maxNorm(expected));
      }
    }
    assertThat(difference).isLessThan(1e-9 * size);
  }

  @Property(tries = 40, seed = "2")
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
    return Simulation.of(random.file(yaml.toString()), Cases.SESSION).get(Domain.class);
  }

  @Property(tries = 60, seed = "3")
  void cutMeasuresAddUp(@ForAll long seed) {
    Domain domain = crossing(seed);
    double[] cells = new double[domain.mesh().cellCount()];
    for (int piece = 0; piece < domain.pieces().count(); piece++) {
      cells[domain.pieces().cell(piece)] += domain.pieces().get(piece).fraction();
    }
    assertThat(Arrays.stream(cells).map(sum -> Math.abs(sum - 1)).max().orElseThrow())
        .isLessThan(1e-12);
    assertThat(Vectors.sum(domain.regionMeasures())).isCloseTo(1, within(1e-12));
    double surface =
        domain.cut().links().stream()
            .filter(Link::isBoundary)
            .mapToDouble(link -> link.part().measure(domain.basis(link.a()).cell()))
            .sum();
    assertThat(surface).isCloseTo(2.0 * domain.dimension(), within(1e-12));
  }

  /** Each piece is closed by its links and facets, as the cut mesh lists them. */
  @Property(tries = 60, seed = "4")
  void theDivergenceTheoremHoldsOnEveryPiece(@ForAll long seed) {
    Domain domain = crossing(seed);
    Mesh mesh = domain.mesh();
    double[] outflow = new double[domain.pieces().count() + 1];
    for (int face = 0; face < mesh.faceCount(); face++) {
      int cell = mesh.cell(face, 0);
      int local = mesh.localFace(cell, face);
      double[] normal = mesh.simplex(cell).normal(local);
      if (domain.cut().isPlain(face)) {
        Polytope side =
            Polytope.cell(mesh.dimension())
                .side(Vectors.axis(mesh.dimension() + 1, local))
                .orElseThrow();
        pass(domain, side, normal, cell, mesh.cell(face, 1), outflow);
      } else {
        for (Link link :
            domain
                .cut()
                .links()
                .subList(domain.cut().firstLink(face), domain.cut().endLink(face))) {
          pass(
              domain,
              link.part(),
              normal,
              link.a(),
              link.isBoundary() ? outflow.length - 1 : link.b(),
              outflow);
        }
      }
    }
    domain
        .cut()
        .facets()
        .forEach(
            facet -> pass(domain, facet.part(), facet.normal(), facet.a(), facet.b(), outflow));
    Offset<Double> roundOff = within(1e-13);
    for (int piece = 0; piece < outflow.length - 1; piece++) {
      double divergence =
          integral(
              domain,
              piece,
              domain.pieces().get(piece).shape(),
              x -> 2 * x[0] * x[1] + 3 * x[1] * x[1] + 1);
      assertThat(outflow[piece]).isCloseTo(divergence, roundOff);
    }
  }

  /** Passes the flux of (x²y + x, y³ + x, xy) from a to b. */
  private static void pass(
      Domain domain, Polytope part, double[] n, int a, int b, double[] outflow) {
    double flux =
        integral(
            domain,
            a,
            part,
            x ->
                Vectors.dot(
                    n,
                    new double[] {
                      x[0] * x[0] * x[1] + x[0], x[1] * x[1] * x[1] + x[0], x[0] * x[1]
                    }));
    outflow[a] += flux;
    outflow[b] -= flux;
  }

  private static double integral(
      Domain domain, int piece, Polytope part, ToDoubleFunction<double[]> f) {
    Simplex cell = domain.basis(piece).cell();
    QuadratureRule rule = domain.discretization().rule(cell, part, 3);
    return rule.integrate(
        Arrays.stream(rule.points()).map(cell::position).mapToDouble(f).toArray());
  }

  /** With u = n and p̂ = 0, the pressure is -s ∓ η/2 at the signed distance s. */
  @Property(tries = 80, seed = "5")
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
