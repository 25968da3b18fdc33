package cutfem.solvers.internal.direct;

import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SparseMatrix;
import cutfem.solvers.internal.scaling.Equilibration;
import cutfem.solvers.internal.scaling.Residual;
import org.jspecify.annotations.Nullable;

/** Sparse LDLᵀ with iterative refinement, for definite and indefinite systems. */
public final class DirectSolver extends Plugin<LinearSolver> {
  private static final double ROUND_OFF = 2e-16;
  private static final int MAX_REFINEMENTS = 10;

  public DirectSolver() {
    super(
        LinearSolver.class,
        "direct",
        "Supernodal LDL^T with nested dissection and iterative refinement");
  }

  @Override
  public LinearSolver create(Options options) {
    return system -> {
      if (system.matrix().size() == 0) {
        return b -> new LinearSolver.Answer(new double[0], name(), 0, 0);
      }
      double[] scale = Equilibration.of(system.matrix());
      return new Factorisation(system, scale);
    };
  }

  private final class Factorisation implements LinearSolver.Inverse {
    private final SparseMatrix matrix;
    private final double[] scale;
    private @Nullable SparseLdl factors;

    Factorisation(LinearSystem system, double[] scale) {
      matrix = system.matrix();
      this.scale = scale;
      factors = new SparseLdl(system, scale);
    }

    @Override
    public LinearSolver.Answer solve(double[] b) {
      return solveRoughly(b, 0);
    }

    @Override
    public LinearSolver.Answer solveRoughly(double[] b, double enough) {
      if (factors == null) {
        throw new IllegalStateException("the factorisation is closed");
      }
      return refine(matrix, scale, factors, b, enough > 0);
    }

    @Override
    public void close() {
      factors = null;
    }
  }

  /**
   * A correction is returned however poor it is, since its caller judges it by its own residual.
   */
  private LinearSolver.Answer refine(
      SparseMatrix matrix, double[] scale, SparseLdl factors, double[] b, boolean correction) {
    double[] x = factors.solve(b);
    Residual residual = Residual.of(matrix, scale, x, b);
    int steps = 0;
    boolean halving = true;
    while (halving && residual.backward() > ROUND_OFF && steps < MAX_REFINEMENTS) {
      double[] next = factors.solve(residual.vector());
      for (int i = 0; i < next.length; i++) {
        next[i] += x[i];
      }
      Residual nextResidual = Residual.of(matrix, scale, next, b);
      halving = nextResidual.relative() < residual.relative() / 2;
      if (nextResidual.relative() < residual.relative()) {
        x = next;
        residual = nextResidual;
        steps++;
      }
    }
    if (!correction || !Double.isFinite(residual.relative())) {
      residual.refuseIfUseless();
    }
    return new LinearSolver.Answer(x, name(), steps, 0);
  }
}
