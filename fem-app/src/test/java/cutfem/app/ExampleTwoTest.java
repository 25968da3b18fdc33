package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Example 2 of the paper. The expected figures come from a separate implementation of the method.
 */
class ExampleTwoTest {
  private static final CaseFile EXAMPLE =
      Cases.example("paper/example2", "output.condition_number=false");

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          rt, 0, 2, full, 20, 2322, 1.5506e-01, 9.0932e-02, 4.9044e-01
          rt, 0, 2, full, 40, 8626, 7.7079e-02, 4.0076e-02, 2.1778e-01
          rt, 0, 1, full, 20, 2322, 1.5387e-01, 8.3200e-02, 3.8619e-01
          rt, 0, 1, full, 40, 8626, 7.6873e-02, 3.9019e-02, 1.9396e-01
          rt, 0, 2, macro, 20, 2322, 1.5303e-01, 7.7487e-02, 3.8096e-01
          rt, 0, 2, macro, 40, 8626, 7.6805e-02, 3.8180e-02, 1.9265e-01
          bdm, 1, 2, full, 20, 3750, 1.5385e-01, 4.0138e-02, 4.9044e-01
          bdm, 1, 2, full, 40, 13870, 7.6953e-02, 8.3106e-03, 2.1778e-01
          bdm, 1, 1, full, 20, 3750, 1.5279e-01, 3.3506e-02, 3.9256e-01
          bdm, 1, 1, full, 40, 13870, 7.6758e-02, 6.8960e-03, 1.9374e-01
          bdm, 1, 2, macro, 20, 3750, 1.5273e-01, 1.5775e-02, 3.8096e-01
          bdm, 1, 2, macro, 40, 13870, 7.6757e-02, 4.0688e-03, 1.9265e-01
          rt, 1, 2, full, 20, 7326, 1.4888e-02, 2.9645e-02, 2.5270e-01
          rt, 1, 2, full, 40, 27398, 3.3516e-03, 5.9249e-03, 6.1458e-02
          rt, 1, 1, full, 20, 7326, 1.2934e-02, 1.9333e-02, 1.0124e-01
          rt, 1, 1, full, 40, 27398, 3.2484e-03, 4.2499e-03, 2.5977e-02
          rt, 1, 2, macro, 20, 7326, 1.1677e-02, 1.1596e-02, 5.5354e-02
          rt, 1, 2, macro, 40, 27398, 3.1274e-03, 2.7801e-03, 1.4585e-02
          """)
  void matchesTheReference(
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
            EXAMPLE,
            Cases.cells(2, n),
            Cases.element(element, degree),
            Cases.method(method),
            "discretization.partitioner=" + partitioner);
    double percent = partitioner.equals("full") ? 2 : 30;
    assertThat(outcome.domain().census().unknowns()).isEqualTo(unknowns);
    assertThat(Cases.figure(outcome, "errors.pressure_l2"))
        .isCloseTo(pressure, withinPercentage(percent));
    assertThat(Cases.figure(outcome, "errors.velocity_l2"))
        .isCloseTo(velocity, withinPercentage(percent));
    assertThat(outcome.errors().divergenceL2()).isCloseTo(divergence, withinPercentage(percent));
  }

  @ParameterizedTest
  @CsvSource({"rt, 0, 1, 1", "bdm, 1, 1, 2", "rt, 1, 2, 2"})
  void methodTwoConvergesInEveryNorm(
      String element, int degree, int pressureRate, int velocityRate) {
    Outcome coarse = Cases.run(EXAMPLE, Cases.element(element, degree), Cases.cells(2, 40));
    Outcome fine = Cases.run(EXAMPLE, Cases.element(element, degree), Cases.cells(2, 160));
    assertThat(Cases.rate(coarse, fine, "errors.pressure_l2")).isGreaterThan(pressureRate - 0.15);
    assertThat(Cases.rate(coarse, fine, "errors.velocity_l2")).isGreaterThan(velocityRate - 0.15);
    assertThat(Cases.rate(coarse, fine, "errors.divergence_max")).isGreaterThan(0.8 * pressureRate);
  }

  @Test
  void methodOneDoesNotConvergeInTheMaximumNorm() {
    Outcome coarse = Cases.run(EXAMPLE, Cases.method(1), Cases.cells(2, 80));
    Outcome fine = Cases.run(EXAMPLE, Cases.method(1), Cases.cells(2, 160));
    assertThat(Cases.rate(coarse, fine, "errors.divergence_max")).isLessThan(0.3);
  }
}
