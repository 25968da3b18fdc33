package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Outcome;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Example 1 of the paper. The expected figures come from a separate implementation of the method.
 */
class ExampleOneTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          2, rt, 0, 2, full, 20, 2262, 8.5224e-02, 1.0648e-02, 0
          2, rt, 0, 2, full, 40, 8506, 4.1659e-02, 2.5601e-03, 0
          2, rt, 0, 1, full, 20, 2262, 8.0256e-02, 1.1571e-02, 1.4371e-01
          2, rt, 0, 1, full, 40, 8506, 4.0312e-02, 2.6843e-03, 5.7570e-02
          2, rt, 0, 2, macro, 20, 2262, 8.0315e-02, 1.1404e-02, 0
          2, rt, 0, 2, macro, 40, 8506, 4.0334e-02, 2.7119e-03, 0
          2, bdm, 1, 2, full, 20, 3650, 8.5228e-02, 1.0984e-02, 0
          2, bdm, 1, 2, full, 40, 13670, 4.1659e-02, 2.5728e-03, 0
          2, bdm, 1, 1, full, 20, 3650, 8.0254e-02, 1.1897e-02, 1.4492e-01
          2, bdm, 1, 1, full, 40, 13670, 4.0312e-02, 2.7402e-03, 5.8330e-02
          2, bdm, 1, 2, macro, 20, 3650, 8.0316e-02, 1.1818e-02, 0
          2, bdm, 1, 2, macro, 40, 13670, 4.0334e-02, 2.7864e-03, 0
          2, rt, 1, 2, full, 20, 7146, 8.3045e-03, 1.0984e-02, 0
          2, rt, 1, 2, full, 40, 27038, 1.5190e-03, 2.5728e-03, 0
          2, rt, 1, 1, full, 20, 7146, 5.3281e-03, 1.1063e-02, 5.5354e-02
          2, rt, 1, 1, full, 40, 27038, 1.2711e-03, 2.5822e-03, 1.3829e-02
          2, rt, 1, 2, macro, 20, 7146, 5.1460e-03, 1.1818e-02, 0
          2, rt, 1, 2, macro, 40, 27038, 1.2619e-03, 2.7864e-03, 0
          3, rt, 0, 2, full, 10, 20568, 1.7227e-01, 2.4094e-02, 0
          3, rt, 0, 2, macro, 10, 20568, 1.6478e-01, 3.2398e-02, 0
          """)
  void matchesTheReference(
      int d,
      String element,
      int degree,
      int method,
      String partitioner,
      int n,
      long unknowns,
      double pressure,
      double velocity,
      double divergence) {
    Outcome outcome =
        Cases.run(
            Cases.example(d == 2 ? "circle" : "sphere"),
            "definitions.R=0.250001",
            Cases.cells(d, n),
            Cases.element(element, degree),
            Cases.method(method),
            "discretization.partitioner=" + partitioner);
    double percent = partitioner.equals("full") ? 0.5 : 10;
    assertThat(outcome.domain().census().unknowns()).isEqualTo(unknowns);
    assertThat(Cases.figure(outcome, "errors.pressure_l2"))
        .isCloseTo(pressure, withinPercentage(percent));
    assertThat(Cases.figure(outcome, "errors.velocity_l2"))
        .isCloseTo(velocity, withinPercentage(percent));
    assertThat(outcome.errors().divergenceL2())
        .isCloseTo(divergence, within(divergence == 0 ? 1e-10 : divergence * percent / 100));
  }

  @ParameterizedTest
  @CsvSource({"rt, 0", "bdm, 1", "rt, 1"})
  void onlyMethodTwoKeepsTheDivergence(String element, int degree) {
    CaseFile file =
        Cases.example(
            "circle", "definitions.R=0.250001", Cases.cells(2, 40), Cases.element(element, degree));
    for (String partitioner :
        List.of("discretization.partitioner=macro", "discretization.partitioner=full")) {
      assertThat(Cases.run(file, partitioner, Cases.method(2)).errors().divergenceMax())
          .isLessThan(1e-9);
      assertThat(Cases.run(file, partitioner, Cases.method(1)).errors().divergenceMax())
          .isGreaterThan(0.1);
    }
  }

  @ParameterizedTest
  @CsvSource({"20, 8.0315e-02", "40, 4.0334e-02"})
  void aCircleThroughMeshNodesSolves(int n, double pressureErrorJustBeside) {
    Outcome outcome = Cases.run(Cases.example("circle"), Cases.cells(2, n));
    assertThat(Cases.figure(outcome, "errors.pressure_l2"))
        .isCloseTo(pressureErrorJustBeside, withinPercentage(1));
    assertThat(outcome.errors().divergenceMax()).isLessThan(1e-9);
    // The fracture feeds the rock with 2 pi R (2/R - 1/R).
    assertThat(Cases.figure(outcome, "interfaces.circle.exchange"))
        .isCloseTo(-2 * Math.PI, withinPercentage(2));
    assertThat(Cases.figure(outcome, "boundaries.xmin.flux")).isCloseTo(-8, withinPercentage(1));
    Cases.assertConservative(outcome, 1e-10);
  }
}
