package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.api.math.Vectors;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed forms and manufactured solutions for contacts, fractures and their networks. */
class FractureTest {
  private static final String SQUARE =
      "mesh: {type: box, min: [0, 0], max: [1, 1], cells: [7, 9]}\n";
  private static final String DOWNHILL =
      "boundaries: [{at: xmin, pressure: 1}, {at: xmax, pressure: 0}]\n";

  private static CaseFile network(String points, String model, String rest) {
    return Cases.parse(
        SQUARE
            + "interfaces: {n: {geometry: {type: segments, points: "
            + points
            + "}, model: {type: fracture, "
            + model
            + "}}}\n"
            + rest);
  }

  private static double outflow(CaseFile file, String... overrides) {
    Outcome outcome = Cases.run(file, overrides);
    Cases.assertConservative(outcome, 1e-8);
    return Cases.figure(outcome, "boundaries.xmax.flux");
  }

  /** The pressure falls linearly along a plane in any direction, and nothing crosses it. */
  @Property(tries = 40, seed = "1")
  void aConduitParallelToTheFlowIsExact(@ForAll long seed) {
    RandomCase random = RandomCase.of(seed, 2, 1);
    double[] normal = random.direction();
    double[] u = random.direction();
    Vectors.orthogonalize(u, List.of(normal));
    String pressure = "2 - " + random.sum(axis -> u[axis] + "*" + RandomCase.AXES.get(axis));
    Outcome outcome =
        Cases.run(
            random.file(
                """
                interfaces: {f: {geometry: {type: level-set, formula: %s}, model: {type: fracture, aperture: 1e-3, permeability: 1e4}}}
                regions: {rock: {exact: {pressure: %s, velocity: %s}}}
                boundaries: [{at: all, pressure: exact}]
                output: {probes: {f: {interface: f, points: [%s]}}}
                """
                    .formatted(
                        random.plane(normal),
                        pressure,
                        Arrays.toString(u),
                        Collections.nCopies(random.dimension(), 0.5))));
    assertThat(Cases.figure(outcome, "errors.velocity_l2")).isLessThan(1e-8);
    assertThat(outcome.probes().get("f").get(0).velocity())
        .containsExactly(Vectors.times(1e4, u), within(1e-4));
    Cases.assertConservative(outcome, 1e-8);
  }

  /** Two materials, a skin and a barrier in series have the resistance 1/3 + 2/3 / 5 + 0.7 + 2. */
  @Property(tries = 30, seed = "2")
  void layersInSeriesAreExact(@ForAll long seed) {
    String yaml =
        """
        interfaces:
          bed: {geometry: {type: level-set, formula: x - 1/3}, model: contact}
          skin: {geometry: {type: level-set, formula: x - 0.36}, model: {type: contact, resistance: 0.7}}
          wall: {geometry: {type: level-set, formula: x - 0.71}, model: {type: fracture, aperture: 1e-3, permeability: 7, normal_permeability: 5e-4}}
          crossing: {geometry: {type: level-set, formula: y - 0.4 - x/5}, model: contact}
        regions: {left: {side: {bed: negative}}, right: {permeability: 5}}
        """;
    assertThat(outflow(RandomCase.of(seed, 2, 1).file(yaml + DOWNHILL)))
        .isCloseTo(1 / (1.0 / 3 + 2.0 / 15 + 2.7), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"rt, 0", "bdm, 1", "rt, 1"})
  void segmentsGiveTheClosedForms(String type, int degree) {
    String element = Cases.element(type, degree);
    String conduit = "aperture: 1e-4, permeability: 1e4";
    assertThat(
            outflow(
                network(
                    "[[0, 0.3, 1, 0.3], [-5, 1/3, 7, 1/3], [0, 0.31, 0.4, 0.31], [1, 0.31, 0.4, 0.31]]",
                    conduit,
                    DOWNHILL),
                element))
        .isCloseTo(4, within(1e-8));
    assertThat(
            outflow(
                network(
                    "[[0.3, 0, 0.3, 1], [3/7, 0, 3/7, 0.5], [3/7, 0.5, 3/7, 1]]",
                    "aperture: 1e-4, permeability: 1e-4",
                    DOWNHILL),
                element))
        .isCloseTo(1.0 / 3, within(1e-8));
  }

  /** In rock that hardly conducts, the outflow is that of the path through the fractures. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [[0, 0.2, 0.5, 0.2], [0.5, 0.2, 0.5, 0.7], [0.5, 0.7, 1, 0.7]] | 1.5
          [[0, 0.2, 0.6, 0.2], [0.5, 0.1, 0.5, 0.8], [0.4, 0.7, 1, 0.7]] | 1.5
          [[0, 0.2, 0.4999999, 0.2], [0.5, 0.1, 0.5, 0.8], [0.5000001, 0.7, 1, 0.7]] | 1.5
          [[0, 0, 3/7, 1/3], [3/7, 1/3, 1, 1/3]] | 1.114369346
          [[0, 0.2, 0.4999, 0.2], [0.5, 0.1, 0.5, 0.8], [0.5, 0.7, 1, 0.7]] | Infinity
          [[0, 0.2, 0.5, 0.2], [0.5001, 0.2, 1, 0.2]] | Infinity
          """)
  void theGivenGeometryDecidesWhatTouches(String points, double path) {
    for (int n : new int[] {1, 2, 7, 10}) {
      CaseFile file =
          network(
              points,
              "aperture: 1e-2, permeability: 100",
              DOWNHILL + "regions: {rock: {permeability: 1e-9}}");
      assertThat(outflow(file, Cases.cells(2, n))).isCloseTo(1 / path, within(1e-6));
    }
  }

  /**
   * On a circle or sphere of radius R, p̂ = x/R has the surface Laplacian -(d - 1) x/R³. Inside p
   * is linear, and outside a dipole. With ξ = 1/4, each side's pressure exceeds p̂ by η/2 times its
   * outflow.
   */
  @ParameterizedTest
  @CsvSource({"2, 16, 64", "3, 8, 16"})
  void aCurvedFlowingFractureConverges(int d, int coarse, int fine) {
    List<String> axes = RandomCase.AXES.subList(0, d);
    UnaryOperator<String> velocity =
        p -> axes.stream().map(axis -> "\"-diff(" + p + ", " + axis + ")\"").toList().toString();
    CaseFile file =
        Cases.parse(
            """
            definitions:
              R: 0.61
              d: %d
              eta: 0.05
              r: sqrt(%s)
              inner: x/(R + eta/2)
              outer: x*(R/r)^d/(R + (d - 1)*eta/2)
              exchange: -x/R*(1/(R + eta/2) + (d - 1)/(R + (d - 1)*eta/2))
            mesh: {type: box, min: %s, max: %s, cells: [1]}
            interfaces:
              shell:
                geometry: {type: level-set, formula: r - R}
                model: {type: fracture, aperture: 0.01, permeability: 50, normal_permeability: 0.01/eta, source: 0.5*(d - 1)*x/R^3 - exchange}
            regions:
              inside: {side: {shell: negative}, exact: {pressure: inner, velocity: %s}}
              outside: {exact: {pressure: outer, velocity: %s}}
            boundaries: [{at: all, pressure: exact}]
            """
                .formatted(
                    d,
                    String.join("^2 + ", axes) + "^2",
                    Collections.nCopies(d, -1),
                    Collections.nCopies(d, 1),
                    velocity.apply("inner"),
                    velocity.apply("outer")));
    Outcome first = Cases.run(file, Cases.cells(d, coarse));
    Outcome second = Cases.run(file, Cases.cells(d, fine));
    assertThat(Cases.rate(first, second, "errors.pressure_l2")).isGreaterThan(0.95);
    assertThat(Cases.rate(first, second, "errors.velocity_l2")).isGreaterThan(0.9);
    assertThat(second.errors().divergenceMax()).isLessThan(1e-9);
    Cases.assertConservative(second, 1e-8);
  }

  /** With the same rock on both sides, an enclave's pressure is that of the rock around it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(x - 3/7)^2 + (y - 4/9)^2 - 0.003",
        "x + 1 - y - 0.08",
        "x + y - 0.08",
        "(x - 3/7)^2 + y^2 - 0.003"
      })
  void anEnclaveHasAPressureAndPassesOnItsSource(String formula) {
    CaseFile file =
        Cases.parse(
            SQUARE
                + "interfaces: {e: {geometry: {type: level-set, formula: "
                + formula
                + "}, model: contact}}",
            "regions={in: {side: {e: negative}, exact: {pressure: 5 - x}}, out: {exact: {velocity: [1, 0]}}}",
            "boundaries=[{at: xmin, flux: -1}, {at: xmax, pressure: 4}]");
    Outcome outcome = Cases.run(file);
    double area = Cases.figure(outcome, "regions.in.measure");
    assertThat(Cases.figure(outcome, "errors.velocity_l2")).isLessThan(1e-9);
    assertThat(Cases.figure(outcome, "errors.pressure_l2") / Math.sqrt(area)).isLessThan(1.0 / 7);
    assertThat(outflow(file, "regions.in.source=100")).isCloseTo(1 + 100 * area, within(1e-9));
  }

  /**
   * A unit line source amid two drains sends 1/2 - cos(2πy) / cosh π + cos(4πy) / cosh 2π - … into
   * each, at any height.
   */
  @Test
  void aTubeThinnerThanACellReleasesItsSourceAllAlong() {
    CaseFile file =
        Cases.parse(
            """
            mesh: {type: box, min: [0, 0, 0], max: [1, 1, 1], cells: [8, 8, 8]}
            interfaces: {e: {geometry: {type: level-set, formula: sqrt((x - 0.5)^2 + (y - 0.5)^2) - 0.05}, model: contact}}
            regions: {in: {side: {e: negative}}, out: {}}
            boundaries: [{at: [xmin, xmax], pressure: 0}]
            output: {probes: {drain: {from: [1, 0.26, 0.05], to: [1, 0.26, 0.95], samples: 5}}}
            """);
    double volume = Cases.figure(Cases.run(file), "regions.in.measure");
    Outcome outcome =
        Cases.run(
            file,
            "regions.in.source=" + 1 / volume,
            Cases.element("rt", 1),
            "output.estimate=false");
    assertThat(outcome.probes().get("drain"))
        .hasSize(5)
        .allSatisfy(
            sample -> assertThat(sample.velocity()[0]).isCloseTo(0.5017, withinPercentage(1)));
    Cases.assertConservative(outcome, 1e-8);
  }

  @Test
  void crossingFracturesIn3dShareTheirFlow() {
    String yaml =
        """
        mesh: {type: box, min: [0, 0, 0], max: [1, 1, 1], cells: [3, 4, 5]}
        interfaces:
          a: {geometry: {type: level-set, formula: z - 0.45}, model: {type: fracture, aperture: 0.01, permeability: 100}}
          b: {geometry: {type: level-set, formula: x - 0.4}, model: {type: fracture, aperture: 0.01, permeability: 100}}
        regions: {rock: {permeability: 1e-10}}
        boundaries: [{at: zmax, pressure: 1}, {at: xmax, pressure: 0}]
        """;
    assertThat(outflow(Cases.parse(yaml))).isCloseTo(1 / (0.55 + 0.6), within(1e-8));
  }

  /** A third of the networks have their ends on a lattice that the mesh shares. */
  private static CaseFile randomNetwork(int seed, int segments) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int n = 4 * (1 + random.nextInt(6));
    List<List<double[]>> sets = List.of(new ArrayList<>(), new ArrayList<>());
    Set<String> lines = new HashSet<>();
    while (lines.size() < segments) {
      double[] ends = random.doubles(4, 0, 1).toArray();
      Arrays.setAll(ends, i -> i < 2 ? ends[i] : ends[i - 2] + 0.6 * (ends[i] - 0.5));
      Arrays.setAll(ends, i -> seed % 3 == 0 ? Math.rint(16 * ends[i]) / 16 : ends[i]);
      double angle =
          (Math.atan2(ends[3] - ends[1], ends[2] - ends[0]) + 2 * Math.PI + 1e-9) % Math.PI;
      String line =
          Math.round(1e6 * angle)
              + " "
              + Math.round(1e6 * (ends[1] * Math.cos(angle) - ends[0] * Math.sin(angle)) + 0.1);
      if (Math.hypot(ends[2] - ends[0], ends[3] - ends[1]) > 0 && lines.add(line)) {
        sets.get(random.nextInt(4) / 3).add(ends);
      }
    }
    String fracture =
        "{geometry: {type: segments, points: %s}, model: {type: fracture, aperture: 1e-4, permeability: %s, source: 0.1}}";
    return Cases.parse(
        SQUARE
            + "boundaries: [{at: xmin, flux: -1}, {at: xmax, pressure: 0}]\nregions: {rock: {source: 1}}",
        Cases.cells(2, n),
        Cases.element("rt", random.nextInt(4) / 3),
        "interfaces.conduits="
            + fracture.formatted(Arrays.deepToString(sets.get(0).toArray()), "1e4"),
        "interfaces.barriers="
            + fracture.formatted(Arrays.deepToString(sets.get(1).toArray()), "1e-4"));
  }

  @Test
  void randomNetworksSolveAndBalance() {
    for (int seed = 0; seed < 40 * RandomInputTest.TRIES; seed++) {
      int tried = seed;
      assertThatCode(
              () -> {
                Outcome outcome = Cases.run(randomNetwork(tried, 50));
                Cases.assertConservative(outcome, 1e-8);
                assertThat(outcome.errors().divergenceMax()).isLessThan(1e-7);
              })
          .as("seed %d", seed)
          .doesNotThrowAnyException();
    }
  }

  /**
   * Short segments, in twelfths, that end on faces or close in a vertex. All that enters must
   * leave.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4 | [[0.75, 0.75, -1.5, -1.5], [0.75, 0.75, -2.25, 0]]
          4 | [[6, 11.25, 6, 14], [6, 9.75, 4.5, 12.75]]
          4 | [[3, 10, 1, 12], [3, 10, 4, 11]]
          4 | [[0.2, 0.8, 0.05, 2.21], [1.52, 0.36, 0.62, 0.83]]
          3 | [[6, 11, 7, 10], [9, 11, 10, 13]]
          3 | [[1, 2, 2, 1], [3, 3, 4, 4]]
          2 | [[3, 3, 3, 2], [1, 3, 3, 3]]
          """)
  void fracturesShorterThanACellPassOnTheirSources(int n, String points) {
    for (int degree = 0; degree < 2; degree++) {
      Outcome outcome =
          Cases.run(
              network(
                  points,
                  "aperture: 1e-3, permeability: 1e4, source: 1",
                  "boundaries: [{at: xmax, pressure: 0}]"),
              "mesh.max=[12, 12]",
              Cases.cells(2, n),
              Cases.element("rt", degree));
      assertThat(Cases.figure(outcome, "boundaries.xmax.flux"))
          .isCloseTo(Cases.figure(outcome, "interfaces.n.measure"), within(1e-8));
    }
  }

  @Test
  void theFastPathEqualsTheSaddlePointSolutionOnANetwork() {
    MethodProperties.assertBothPathsAgree(Cases.example("fractures/complex", Cases.cells(2, 11)));
  }

  @Test
  void aFracturesSourceCountsInASealedDomain() {
    CaseFile file =
        network(
            "[[0.2, 0.3, 0.7, 0.3]]",
            "aperture: 0.01, permeability: 10, source: 4",
            "regions: {rock: {source: -2}}");
    assertThat(Cases.figure(Cases.run(file), "interfaces.n.exchange")).isCloseTo(-2, within(1e-9));
    assertThat(Cases.figure(Cases.run(file), "interfaces.n.measure")).isCloseTo(0.5, within(1e-12));
    assertThatThrownBy(() -> Cases.run(file, "regions.rock.source=0"))
        .hasMessageContaining("an imbalance of 2");
  }
}
