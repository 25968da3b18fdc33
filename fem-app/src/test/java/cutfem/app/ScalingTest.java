package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;

import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.run.Threads;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalingTest {
  private static final CaseFile CIRCLE = Cases.example("circle", "solver=amg", "output={}");

  private static int iterations(String... overrides) {
    Outcome outcome = Cases.run(CIRCLE, overrides);
    assertThat(outcome.errors().divergenceMax()).isLessThan(1e-8);
    Cases.assertConservative(outcome, 1e-8);
    return outcome.solved().iterations();
  }

  @Test
  void iterationsAtMostDoubleUnderRefinement() {
    assertThat(iterations(Cases.cells(2, 640)))
        .isLessThanOrEqualTo(2 * iterations(Cases.cells(2, 40)));
  }

  @Test
  void iterationsHardlyDependOnTheCut() {
    int[] counts =
        DoubleStream.of(0.25, 0.250001, 0.2513, 0.3071, 0.41)
            .mapToInt(r -> iterations(Cases.cells(2, 80), "definitions.R=" + r))
            .sorted()
            .toArray();
    assertThat((double) counts[counts.length - 1]).isLessThan(1.3 * counts[0]);
  }

  @ParameterizedTest
  @CsvSource({"circle, 2, 120, amg", "circle, 2, 120, direct", "sphere, 3, 14, amg"})
  void anyNumberOfThreadsGivesTheSameBits(String example, int dimension, int n, String solver) {
    CaseFile file = Cases.example(example, Cases.cells(dimension, n), "solver=" + solver);
    Outcome one = Threads.using(1, () -> Cases.run(file));
    Outcome five = Threads.using(5, () -> Cases.run(file));
    assertThat(Arrays.mismatch(five.solution().coefficients(), one.solution().coefficients()))
        .isEqualTo(-1);
    assertThat(five.errors()).isEqualTo(one.errors());
  }

  @Test
  void aProblemThatCannotFitGetsAnEstimate() {
    Fem fem =
        Fem.call(
            "run", Cases.EXAMPLES.resolve("sphere.yaml"), "--set", "mesh.cells=[3000,3000,3000]");
    assertThat(fem.status()).isEqualTo(3);
    assertThat(fem.err()).containsPattern("need about [0-9.]+ GiB");
  }

  @Test
  void aSolveThatMissesItsToleranceWritesNothing(@TempDir Path folder) {
    Fem fem =
        Fem.call(
            "run",
            Cases.EXAMPLES.resolve("circle.yaml"),
            "--out",
            folder,
            "--set",
            "solver={type: amg, max_iterations: 2}");
    assertThat(fem.status()).isEqualTo(3);
    assertThat(folder).isEmptyDirectory();
  }
}
