package cutfem.solvers.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cutfem.api.plugin.Options;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SolveException;
import java.util.ArrayList;
import java.util.List;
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
}
