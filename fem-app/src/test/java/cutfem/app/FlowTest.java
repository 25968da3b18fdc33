package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cutfem.api.flow.Flow;
import cutfem.api.flow.FractureElement;
import cutfem.api.flow.InterfaceSide;
import cutfem.api.flow.Piece;
import cutfem.api.flow.Side;
import cutfem.api.flow.Subcell;
import cutfem.api.geometry.Polytope;
import cutfem.api.math.Vectors;
import cutfem.app.embed.Case;
import cutfem.app.embed.Result;
import cutfem.app.internal.result.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.la4j.Matrix;

/** What plugins and programs read of a solution. */
class FlowTest {
  private static final String CONDUIT =
      """
      mesh: {type: box, min: [0, 0], max: [1, 1], cells: [5, 4]}
      interfaces: {f: {geometry: {type: segments, points: [[0, 0.3, 1, 0.3]]}, model: {type: fracture, aperture: 0.01, permeability: 300}}}
      boundaries: [{at: xmin, pressure: 1}, {at: xmax, pressure: 0}]
      output: {probes: {in: {interface: f, points: [[0.25, 0.9]]}}}
      """;

  @Test
  void aConduitAlongTheFlowHasItsClosedForm() {
    Result result = Case.parse(CONDUIT).run();
    Flow flow = result.flow();
    assertThat(flow.boundaryFlux("xmax")).isCloseTo(4, within(1e-10));
    assertThat(flow.exchange("f")).isCloseTo(0, within(1e-10));
    assertThat(result.probes().get("in").get(0).pressure()).isCloseTo(0.75, within(1e-10));
    assertThat(result.probes().get("in").get(0).velocity())
        .containsExactly(new double[] {300, 0}, within(1e-7));
    for (Side side : flow.sides()) {
      assertThat(side.outflow(0)).isCloseTo(side.measure() * side.normal()[0], within(1e-10));
    }
    assertThat(flow.fractureElements()).isNotEmpty();
    for (FractureElement element : flow.fractureElements()) {
      assertThat(element.pressure()).isCloseTo(1 - element.centre()[0], within(1e-10));
      for (FractureElement.End end : element.ends()) {
        assertThat(end.outflow())
            .isCloseTo(Math.copySign(3, end.centre()[0] - element.centre()[0]), within(1e-9));
      }
    }
    assertThat(flow.sample(List.of(new double[] {0.5, 0.5}, new double[] {2, 2})).get(1).pressure())
        .isNaN();
    assertThatThrownBy(() -> flow.boundaryFlux("xmix")).hasMessageContaining("did you mean");
    assertThatThrownBy(() -> flow.sample(List.of(new double[3]))).hasMessageContaining("2D");
  }

  @ParameterizedTest
  @CsvSource({
    "circle, 2, 9, 0",
    "circle, 2, 9, 1",
    "sphere, 3, 5, 0",
    "fractures/complex, 2, 13, 0",
    "fractures/complex, 2, 13, 1",
    "fractures/discs, 3, 2, 0"
  })
  void everyPieceElementAndNodeBalances(String example, int d, int n, int degree) {
    Outcome outcome =
        Cases.run(Cases.example(example, Cases.cells(d, n), Cases.element("rt", degree)));
    assertBalanced(outcome.flow(), 1e-9 * Cases.figure(outcome, "conservation.throughput"));
  }

  static void assertBalanced(Flow flow, double tolerance) {
    double[] pieces = flow.pieces().stream().mapToDouble(Piece::source).toArray();
    double[] elements =
        flow.fractureElements().stream().mapToDouble(FractureElement::source).toArray();
    double outflow = 0;
    for (Side side : flow.sides()) {
      pieces[side.piece(0)] -= side.outflow(0);
      if (side.role() == Side.Role.BOUNDARY) {
        outflow += side.outflow(0);
      } else {
        pieces[side.piece(1)] -= side.outflow(1);
      }
      if (side instanceof InterfaceSide on && on.fractureElement() >= 0) {
        elements[on.fractureElement()] += side.outflow(0) + side.outflow(1);
      }
    }
    Map<Integer, Double> nodes = new HashMap<>();
    for (int i = 0; i < elements.length; i++) {
      for (FractureElement.End end : flow.fractureElements().get(i).ends()) {
        elements[i] -= end.outflow();
        if (end.outlet() < 0) {
          nodes.merge(end.node(), end.outflow(), Double::sum);
        } else {
          outflow += end.outflow();
        }
      }
    }
    assertThat(Vectors.maxNorm(pieces)).as("pieces").isLessThan(tolerance);
    assertThat(nodes.values()).as("nodes").allMatch(sum -> Math.abs(sum) < tolerance);
    assertThat(Vectors.maxNorm(elements)).as("elements").isLessThan(tolerance);
    assertThat(outflow)
        .isCloseTo(
            flow.mesh().boundaries().stream()
                .mapToDouble(group -> flow.boundaryFlux(group.names().get(0)))
                .sum(),
            within(tolerance));
  }

  @Test
  void subcellsTileTheRockAndArePositive() {
    double volume = 0;
    for (Piece piece : Cases.run(Cases.example("sphere", Cases.cells(3, 5))).flow().pieces()) {
      for (Subcell subcell : piece.subcells()) {
        double[][] x = subcell.corners();
        Matrix edges =
            Matrix.from2DArray(
                new double[][] {
                  Vectors.minus(x[1], x[0]), Vectors.minus(x[2], x[0]), Vectors.minus(x[3], x[0])
                });
        assertThat(edges.determinant() / 6).isCloseTo(subcell.measure(), within(1e-14));
        volume += subcell.measure();
      }
    }
    assertThat(volume).isCloseTo(1, within(1e-12));
  }

  @Test
  void noArrayThatIsHandedOutChangesALaterResult() {
    Result result = Case.parse(CONDUIT).run();
    String before = read(result, false);
    read(result, true);
    assertThat(read(result, false)).isEqualTo(before);
    assertThat(read(Case.parse(CONDUIT).run(), false)).isEqualTo(before);
  }

  /** Returns every array within reach as text, and then perhaps overwrites them all. */
  private static String read(Result result, boolean spoil) {
    Flow flow = result.flow();
    List<double[]> arrays = new ArrayList<>(List.of(Polytope.cell(2).corners()));
    Polytope.cell(2).sides().forEach(side -> arrays.addAll(List.of(side.simplices().get(0))));
    arrays.add(result.velocity(0.5, 0.5));
    arrays.add(flow.mesh().position(0));
    result
        .probes()
        .get("in")
        .forEach(sample -> arrays.addAll(List.of(sample.position(), sample.velocity())));
    flow.pieces().forEach(piece -> arrays.addAll(List.of(piece.subcells().get(0).corners())));
    for (Side side : flow.sides()) {
      arrays.add(side.normal());
      arrays.addAll(List.of(side.simplices().get(0)));
    }
    flow.interfaceSides()
        .forEach(side -> arrays.addAll(List.of(side.subfacets().get(0).corners())));
    for (FractureElement element : flow.fractureElements()) {
      arrays.add(element.centre());
      element.ends().forEach(end -> arrays.add(end.centre()));
    }
    int[] faces = flow.mesh().boundaries().get(0).members();
    String text = Arrays.deepToString(arrays.toArray()) + Arrays.toString(faces);
    if (spoil) {
      arrays.forEach(array -> Arrays.fill(array, 7));
      Arrays.fill(faces, 0);
    }
    return text;
  }
}
