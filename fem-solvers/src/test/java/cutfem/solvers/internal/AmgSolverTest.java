package cutfem.solvers.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cutfem.api.math.Vectors;
import cutfem.api.plugin.Options;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SolveException;
import cutfem.api.solver.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class AmgSolverTest {
  private static final LinearSystem LAPLACIAN = LinearSystem.definite(Systems.laplacian(200));

  @Test
  void iterationsHardlyGrowWithTheSize() {
    LinearSolver amg = new AmgSolver().create(Options.defaults());
    int small =
        Systems.assertRecovers(amg, LinearSystem.definite(Systems.laplacian(30)), 1e-8)
            .iterations();
    assertThat(Systems.assertRecovers(amg, LAPLACIAN, 1e-8).iterations())
        .isLessThanOrEqualTo(2 * small);
  }

  @Test
  void aMissedToleranceIsNoResult() {
    LinearSolver amg = new AmgSolver().create(Options.defaults().with(AmgSolver.MAX_ITERATIONS, 3));
    assertThatThrownBy(() -> Systems.assertRecovers(amg, LAPLACIAN, 1))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("after 3 iterations");
  }

  @Test
  void autoFallsBackAndSaysSo() {
    List<String> warnings = new ArrayList<>();
    Options options = Options.defaults().warningTo(warnings::add);
    assertThat(Systems.assertRecovers(new AutoSolver().create(options), LAPLACIAN, 1e-8).method())
        .isEqualTo("amg");
    assertThat(warnings).isEmpty();
    assertThat(
            Systems.assertRecovers(
                    new AutoSolver().create(options.with(AmgSolver.MAX_ITERATIONS, 3)),
                    LAPLACIAN,
                    1e-10)
                .method())
        .isEqualTo("direct");
    assertThat(warnings).singleElement().asString().contains("stalled", "falling back to direct");
  }

  /** Returns the matrix of leaves that each hang on the hub, which is the last unknown. */
  private static double[][] star(double... conductances) {
    int hub = conductances.length;
    double[][] matrix = new double[hub + 1][hub + 1];
    for (int leaf = 0; leaf < hub; leaf++) {
      matrix[leaf][leaf] = conductances[leaf];
      matrix[leaf][hub] = -conductances[leaf];
      matrix[hub][leaf] = -conductances[leaf];
      matrix[hub][hub] += conductances[leaf];
    }
    return matrix;
  }

  /** All five inflows leave by the hub's conductance of 2, and each raises its leaf by 1 / c. */
  @Test
  void shortRowsAreEliminatedExactly() {
    double[][] matrix = star(1, 0.8, 1, 0.5, 1);
    matrix[5][5] += 2;
    LinearSolver.Answer answer =
        new AmgSolver()
            .create(Options.defaults())
            .prepare(LinearSystem.definite(SparseMatrix.of(matrix)))
            .solve(new double[] {1, 1, 1, 1, 1, 0});
    assertThat(answer.values())
        .containsExactly(new double[] {3.5, 3.75, 3.5, 4.5, 3.5, 2.5}, within(1e-14));
  }

  @Test
  void aSingularSystemIsRefusedThoughOnlyRoundOffIsLeftOfIt() {
    for (int seed = 0; seed < 50; seed++) {
      LinearSystem sealed =
          LinearSystem.definite(
              SparseMatrix.of(star(new SplittableRandom(seed).doubles(8, 0.9, 1.1).toArray())));
      assertThatThrownBy(
              () ->
                  new AmgSolver()
                      .create(Options.defaults())
                      .prepare(sealed)
                      .solve(Vectors.filled(9, 1)))
          .isInstanceOf(SolveException.class);
    }
  }
}
