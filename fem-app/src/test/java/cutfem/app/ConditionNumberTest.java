package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.run.Simulation;
import cutfem.darcy.internal.algebra.ConditionNumber;
import cutfem.darcy.internal.algebra.Triplets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionNumberTest {
  private static ConditionNumber of(String key, String... overrides) {
    return Cases.run(
            Cases.example("circle", "definitions.R=0.250001", "output." + key + "=true"), overrides)
        .conditionNumbers()
        .byKey()
        .get(key);
  }

  private static double plain(String... overrides) {
    ConditionNumber number = of("condition_number", overrides);
    assertThat(number.isBound()).isFalse();
    return number.value();
  }

  /** The expected figures come from a separate implementation of the method. */
  @ParameterizedTest
  @CsvSource({"2, 20, 2299", "2, 40, 4519", "1, 20, 244.9", "1, 40, 412.7"})
  void matchesTheReference(int method, int n, double expected) {
    assertThat(plain(Cases.method(method), Cases.cells(2, n), "discretization.partitioner=full"))
        .isCloseTo(expected, withinPercentage(2));
  }

  /** The second difference, shifted, has the eigenvalues 2 - shift - 2 cos(k π / (n + 1)). */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.7, 3.1})
  void isGoodToOnePercent(double shift) {
    int n = 20_000;
    Triplets entries = new Triplets();
    for (int i = 0; i < n; i++) {
      for (int j = Math.max(0, i - 1); j <= Math.min(n - 1, i + 1); j++) {
        entries.add(i, j, i == j ? 2 - shift : -1);
      }
    }
    double[] sizes =
        IntStream.rangeClosed(1, n)
            .mapToDouble(k -> Math.abs(2 - shift - 2 * Math.cos(k * Math.PI / (n + 1))))
            .sorted()
            .toArray();
    LinearSolver direct =
        Simulation.of(Cases.example("circle", "solver=direct"), Cases.SESSION)
            .get(Setup.class)
            .solver();
    assertThat(ConditionNumber.of(LinearSystem.indefinite(entries.toMatrix(n)), direct).value())
        .isCloseTo(sizes[n - 1] / sizes[0], withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"macro", "full"})
  void methodTwoGrowsLikeOneOverHWhateverTheCut(String name) {
    String partitioner = "discretization.partitioner=" + name;
    double coarse = plain(partitioner);
    assertThat(Math.log(plain(partitioner, Cases.cells(2, 80)) / coarse) / Math.log(4))
        .isBetween(0.8, 1.2);
    assertThat(plain(partitioner, "definitions.R=0.251")).isCloseTo(coarse, withinPercentage(30));
  }

  @Test
  void withoutStabilisationOnlyTheLowestOrderCanBePreconditioned() {
    assertThat(plain(Cases.method(0))).isGreaterThan(1e9);
    assertThat(of("preconditioned_condition_number", Cases.method(0)).value()).isLessThan(1e6);
    for (String element : List.of(Cases.element("bdm", 1), Cases.element("rt", 1))) {
      assertThat(of("preconditioned_condition_number", Cases.method(0), element).isBound())
          .isTrue();
    }
  }
}
