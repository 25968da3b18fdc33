package cutfem.solvers.internal;

import static org.assertj.core.api.Assertions.assertThat;

import cutfem.api.plugin.Options;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SparseMatrix;
import cutfem.solvers.internal.direct.DirectSolver;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DirectSolverTest {
  private final LinearSolver solver = new DirectSolver().create(Options.defaults());

  @Test
  void solvesALaplacianLargeEnoughToFork() {
    Systems.assertRecovers(solver, LinearSystem.definite(Systems.laplacian(150)), 1e-11);
  }

  /** [[0, B], [B, 0]] has no usable 1 x 1 pivot, so it needs delays and pairs. */
  @Property(tries = 20, seed = "1")
  void solvesWithAZeroDiagonal(@ForAll @IntRange(min = 1, max = 14) int n) {
    SparseMatrix b = Systems.laplacian(n);
    double[][] dense = new double[2 * b.size()][2 * b.size()];
    for (int i = 0; i < b.size(); i++) {
      for (int j = 0; j < b.size(); j++) {
        dense[i][b.size() + j] = dense[b.size() + j][i] = b.get(i, j);
      }
    }
    assertThat(
            Systems.assertRecovers(solver, LinearSystem.indefinite(SparseMatrix.of(dense)), 1e-12)
                .iterations())
        .isLessThan(3);
  }
}
