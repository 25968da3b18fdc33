package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.api.flow.Flow;
import cutfem.api.flow.FractureElement;
import cutfem.api.flow.Side;
import cutfem.api.plugin.InputException;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.NumberTable;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.result.Summary;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tracer and travel time against their closed forms. */
class TracerTest {
  /** The pore velocity is 1, and the dispersion 0.01. */
  private static final String COLUMN =
      """
      definitions: {X: 0.5}
      mesh: {type: box, min: [0, 0], max: [1, 0.02], cells: [100, 2]}
      interfaces: {gate: {geometry: {type: level-set, formula: x - X}, model: contact}}
      regions: {before: {porosity: 0.25}, after: {side: {gate: positive}, porosity: 0.25}}
      boundaries: [{at: [xmin, xmax], pressure: (1 - x)/4}]
      transport: {time: {end: 0.505, steps: 101}, inflow: [{at: xmin, concentration: 1}], dispersivity: [0.01, 0.001]}
      output: {probes: {c: {points: [[X, 0.007]]}}}
      """;

  private static NumberTable table(Outcome outcome) {
    assertThat(Cases.figure(outcome, "transport.imbalance")).isLessThan(1e-9);
    return outcome.analyses().tables().get("transport");
  }

  /** Returns the rate at which some columns grow, at the last row but one. */
  private static double growth(NumberTable table, String... headings) {
    int last = table.rows().size() - 1;
    return Stream.of(headings)
            .map(table::column)
            .mapToDouble(mass -> mass[last] - mass[last - 2])
            .sum()
        / (2 * table.column("time")[0]);
  }

  /**
   * Where the inflow carries the tracer, the mass flux over the flow is Ogata and Banks's solution.
   */
  @ParameterizedTest
  @CsvSource({"0.4, 0.84361, 0.86791", "0.5, 0.49925, 0.53951", "0.6, 0.15636, 0.18048"})
  void aDispersingFront(double x, double resident, double ogataBanks) {
    NumberTable table = table(Cases.run(Cases.parse(COLUMN), "definitions.X=" + x));
    assertThat(table.column("probes.c.0.concentration")[99]).isCloseTo(resident, within(4e-3));
    assertThat(growth(table, "regions.after.mass") / 0.005).isCloseTo(ogataBanks, within(4e-3));
  }

  /** Upwinding would spread it by √(h x / 2) = 0.05, which leaves 0.16 at that distance ahead. */
  @Test
  void aFrontStaysSharp() {
    Outcome outcome =
        Cases.run(
            Cases.parse(COLUMN),
            "transport.dispersivity=[0, 0]",
            "output.probes.c.points=[[0.455, 0.007], [0.555, 0.007]]");
    assertThat(Cases.figure(outcome, "probes.c.0.concentration")).isGreaterThan(0.96);
    assertThat(Cases.figure(outcome, "probes.c.1.concentration")).isLessThan(0.04);
  }

  /**
   * A Gaussian cloud's variances grow by 2 α v t, along and across a flow that is oblique to the
   * mesh.
   */
  @Test
  void dispersionIsATensor() {
    Outcome outcome =
        Cases.run(
            Cases.parse(
                """
        mesh: {type: box, min: [0, 0], max: [1, 1], cells: [100, 100]}
        boundaries: [{at: all, pressure: 0.6*y - 0.8*x}]
        transport: {time: {end: 0.25, steps: 5}, initial: exp(-((x - 0.4)^2 + (y - 0.6)^2)/(2*0.0036)), dispersivity: [0.02, 0.002]}
        output: {probes: {c: {points: [[0.6, 0.45], [0.68, 0.39], [0.636, 0.498]]}}}
        """));
    double peak = 0.0036 / Math.sqrt(0.0136 * 0.0046);
    assertThat(
            IntStream.range(0, 3)
                .mapToDouble(i -> Cases.figure(outcome, "probes.c." + i + ".concentration"))
                .toArray())
        .containsExactly(
            new double[] {peak, peak * Math.exp(-0.01 / 0.0272), peak * Math.exp(-0.0036 / 0.0092)},
            within(0.01 * peak));
  }

  /**
   * Neretnieks's solution in the fracture and 5 mm into the rock, and with dispersion that of Tang,
   * Frind and Sudicky for the mass flux.
   */
  @ParameterizedTest
  @CsvSource({
    "2e5, 0.65472, 0.11752, 0.62582",
    "5e5, 0.82306, 0.43385, 0.81889",
    "2e6, 0.91828, 0.71953, 0.91794"
  })
  void diffusionIntoTheRock(double time, double inFracture, double inRock, double dispersed) {
    CaseFile file =
        Cases.parse(
            """
        definitions: {H: 4*sqrt(1e-10*%1$s)}
        mesh: {type: box, min: [0, -H], max: [2.5, H], cells: [40, 63]}
        interfaces:
          near: {geometry: {type: segments, points: [[0, 0, 1, 0]]}, model: &open {type: fracture, aperture: 1e-4, permeability: 1e-5}}
          far: {geometry: {type: segments, points: [[1, 0, 2.5, 0]]}, model: *open}
          gate: {geometry: {type: level-set, formula: x - 1}, model: contact}
        regions: {before: {permeability: 1e-20, porosity: 0.01}, after: {side: {gate: positive}, permeability: 1e-20, porosity: 0.01}}
        boundaries: [{at: [xmin, xmax], pressure: -x}]
        transport: {time: {end: 1.01*%1$s, steps: 101}, inflow: [{at: xmin, concentration: 1}], diffusion: 1e-10}
        output: {estimate: false, probes: {rock: {points: [[1, 0.005]]}}}
        """
                .formatted(time));
    NumberTable plain = table(Cases.run(file));
    assertThat(passing(plain)).isCloseTo(inFracture, within(0.01));
    assertThat(plain.column("probes.rock.0.concentration")[99]).isCloseTo(inRock, within(0.01));
    assertThat(passing(table(Cases.run(file, "transport.dispersivity=[0.1, 0]"))))
        .isCloseTo(dispersed, within(0.01));
  }

  private static double passing(NumberTable table) {
    return growth(table, "regions.after.mass", "interfaces.far.mass") / 1e-9
        + table.column("boundaries.xmax.concentration")[99];
  }

  /** Half the water takes 0.005, and half 0.1. */
  @Test
  void aFractureAndItsRock() {
    Outcome outcome =
        Cases.run(
            Cases.parse(
                PolygonsTest.CUBE
                    + """
        interfaces: {f: {geometry: {type: level-set, formula: z - 0.41}, model: {type: fracture, aperture: 0.01, permeability: 100, porosity: 0.5}}}
        regions: {rock: {porosity: 0.1}}
        transport: {time: {end: 0.4, steps: 400}, inflow: [{at: all, concentration: 1}]}
        output: {travel_time: true}
        """));
    double[] out = table(outcome).column("boundaries.xmax.concentration");
    assertThat(Cases.figure(outcome, "boundaries.xmax.travel_time"))
        .isCloseTo(0.0525, within(1e-10));
    assertThat(0.001 * (0.5 + Arrays.stream(out).map(c -> 1 - c).sum()))
        .isCloseTo(0.0525, withinPercentage(1));
    assertThat(out[19]).isCloseTo(0.5, within(0.005));
  }

  /** A slug is pushed out of a well and pulled back. */
  @Test
  void followsAChangingFlow() {
    Outcome outcome =
        Cases.run(
            Cases.parse(
                """
        mesh: {type: box, min: [-1, -1], max: [1, 1], cells: [8, 8]}
        regions: {rock: {storage: 1e-3, porosity: 0.5}}
        boundaries: [{at: all, pressure: 0}]
        wells: {W: {at: [0.03, 0.01], radius: 0.02, rate: "if(t <= 1, 0.1, -0.1)"}}
        time: {end: 3, steps: 6}
        transport: {time: {end: 3, steps: 30}, inflow: [{well: W, concentration: "if(t < 0.5, 2, 0)"}]}
        """));
    NumberTable table = table(outcome);
    assertThat(table.column("regions.rock.mass")[9]).isCloseTo(0.1, withinPercentage(0.1));
    assertThat(table.column("wells.W.concentration")[9]).isNaN();
    assertThat(table.column("wells.W.concentration")[16]).isGreaterThan(1.5);
    assertThat(table.column("regions.rock.mass")[29]).isLessThan(1e-4);
  }

  /**
   * With fem.tries=50 there are 200, a tenth of them in 3D. In 49, neighbours leave the range at
   * opposite ends.
   */
  static IntStream seeds() {
    return IntStream.concat(IntStream.of(49), IntStream.range(0, 4 * RandomInputTest.TRIES))
        .distinct();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onARandomNetwork(int seed) {
    RandomNetwork network = seed % 10 == 9 ? RandomTriangles.of(seed) : RandomNetwork.of(seed);
    Outcome outcome =
        Cases.run(
            network.file(),
            "regions.rock.porosity=0.2",
            "output={travel_time: true, estimate: false}",
            "transport={time: {end: 0.1, steps: 5}, initial: 0.5*(y > 0.5), inflow: [{at: xmin, where: y < 0.7, concentration: 1}]}",
            "transport.dispersivity=" + (seed % 2 == 0 ? "[0, 0]" : "[0.05, 0.005]"),
            "transport.diffusion=" + (seed % 3 == 0 ? 0.1 : 0));
    table(outcome);
    assertThat(Cases.figure(outcome, "transport.min")).isNotNegative();
    assertThat(Cases.figure(outcome, "transport.max")).isLessThanOrEqualTo(1);
    double pores =
        0.2
            + 1e-4
                * outcome.flow().fractureElements().stream()
                    .mapToDouble(FractureElement::measure)
                    .sum();
    Map<String, Double> figures = Summary.numbers(Summary.of(outcome));
    double ages =
        Stream.of("xmin", "xmax")
            .mapToDouble(
                wall ->
                    figures.getOrDefault("boundaries." + wall + ".travel_time", 0.0)
                        * leaving(outcome.flow(), wall.equals("xmin") ? 0 : 1))
            .sum();
    assertThat(ages).isCloseTo(pores, withinPercentage(1e-4));
  }

  /** Returns all that leaves at some x, though more may enter there. */
  private static double leaving(Flow flow, double x) {
    Map<Integer, Double> nodes = new HashMap<>();
    flow.fractureElements().stream()
        .flatMap(element -> element.ends().stream())
        .filter(end -> end.outlet() >= 0 && Math.abs(end.centre()[0] - x) < 1e-12)
        .forEach(end -> nodes.merge(end.node(), end.outflow(), Double::sum));
    return Stream.concat(
            nodes.values().stream(),
            flow.sides().stream()
                .filter(
                    side ->
                        side.role() == Side.Role.BOUNDARY && Math.abs(side.centre()[0] - x) < 1e-12)
                .map(side -> side.outflow(0)))
        .mapToDouble(outflow -> Math.max(0, outflow))
        .sum();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      regions.before.porosity=0 | regions.before.porosity: found 0
      transport.inflow=[{at: xmix, concentration: 1}] | did you mean
      transport.inflow=[{well: W, concentration: 1}] | the unknown well 'W'
      transport.inflow=[{at: xmin, concentration: 1}, {at: all, concentration: 2}] | entry 2 overlaps
      transport.dispersivity=[1] | [along, across]
      """)
  void badInputIsNamed(String change, String message) {
    assertThatThrownBy(() -> Cases.run(Cases.parse(COLUMN), change))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void whatDoesNothingIsWarnedOf() {
    assertThat(
            Cases.warnings(
                Cases.parse(COLUMN), "transport.inflow[0].at=xmax", "regions.before.storage=1"))
        .anyMatch(warning -> warning.contains("no water enters"))
        .anyMatch(warning -> warning.contains("storage: this has no effect without time"));
  }
}
