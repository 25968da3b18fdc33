package cutfem.solvers.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SparseMatrix;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Matrices whose properties are known. */
final class Systems {
  private Systems() {}

  /** The five-point Laplacian on an n x n grid with zero boundary values. */
  static SparseMatrix laplacian(int n) {
    int[] starts = new int[n * n + 1];
    IntStream.Builder columns = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int row = 0; row < n * n; row++) {
      starts[row + 1] = starts[row];
      for (int column : new int[] {row - n, row - 1, row, row + 1, row + n}) {
        if (column >= 0 && column < n * n && (column / n == row / n || column % n == row % n)) {
          columns.add(column);
          values.add(column == row ? 4 : -1);
          starts[row + 1]++;
        }
      }
    }
    return new SparseMatrix(starts, columns.build().toArray(), values.build().toArray());
  }

  /** Asserts that the solver gets back a random vector from its product with the matrix. */
  static LinearSolver.Answer assertRecovers(
      LinearSolver solver, LinearSystem system, double tolerance) {
    double[] x = new Random(1).doubles(system.matrix().size(), -1, 1).toArray();
    double[] b = new double[x.length];
    system.matrix().multiply(x, b);
    LinearSolver.Answer answer = solver.prepare(system).solve(b);
    assertThat(answer.values()).containsExactly(x, within(tolerance));
    return answer;
  }
}
