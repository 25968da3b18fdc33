package cutfem.solvers.internal;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.SolveException;
import cutfem.api.solver.SparseMatrix;
import cutfem.solvers.internal.scaling.Equilibration;
import cutfem.solvers.internal.scaling.Residual;
import java.util.Arrays;
import org.la4j.LinearAlgebra;
import org.la4j.Vector;
import org.la4j.matrix.dense.Basic2DMatrix;

/** Dense Gaussian elimination by la4j: an independent check of the other solvers on small cases. */
public final class La4jSolver extends Plugin<LinearSolver> {
  private static final int MAX_SIZE = 2000;

  public La4jSolver() {
    super(
        LinearSolver.class,
        "la4j",
        "Dense elimination, to cross-check up to " + MAX_SIZE + " unknowns");
  }

  @Override
  public LinearSolver create(Options options) {
    return system -> {
      SparseMatrix matrix = system.matrix();
      int n = matrix.size();
      if (n > MAX_SIZE) {
        throw new InputException(
            "found a system of "
                + n
                + " unknowns, expected at most "
                + MAX_SIZE
                + " for la4j; use auto");
      }
      // la4j's tests for a zero pivot are absolute.
      double[] scale = Equilibration.of(matrix);
      double[][] dense = new double[n][n];
      for (int row = 0; row < n; row++) {
        for (int at = matrix.rowStarts()[row]; at < matrix.rowStarts()[row + 1]; at++) {
          dense[row][matrix.columns()[at]] =
              scale[row] * matrix.values()[at] * scale[matrix.columns()[at]];
        }
      }
      return b -> {
        double[] x = n == 0 ? b : solve(dense, scale, b);
        Residual.of(matrix, scale, x, b).refuseIfUseless();
        return new LinearSolver.Answer(x, name(), 0, 0);
      };
    };
  }

  private static double[] solve(double[][] dense, double[] scale, double[] b) {
    double[] x = new double[b.length];
    Arrays.setAll(x, i -> scale[i] * b[i]);
    try {
      Vector scaled =
          new Basic2DMatrix(dense)
              .withSolver(LinearAlgebra.FORWARD_BACK_SUBSTITUTION)
              .solve(Vector.fromArray(x));
      Arrays.setAll(x, i -> scale[i] * scaled.get(i));
      return x;
    } catch (IllegalArgumentException e) {
      throw SolveException.singular("la4j says: " + e.getMessage());
    }
  }
}
