package cutfem.solvers.internal.amg;

import cutfem.api.plugin.Parallel;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SolveException;
import cutfem.api.solver.SparseMatrix;
import cutfem.solvers.internal.scaling.Equilibration;
import cutfem.solvers.internal.scaling.Residual;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;

/**
 * Preconditioned conjugate gradients, which answer only once the true residual meets the tolerance.
 */
public final class ConjugateGradients implements LinearSolver.Inverse {
  /** A residual this small against the terms that make it is round-off, whatever the tolerance. */
  private static final double ROUND_OFF = 2e-15;

  private static final int CHUNK = 8192;

  /** The rate over this many iterations tells whether the rest of them can be enough. */
  private static final int WINDOW = 60;

  private final SparseMatrix matrix;
  private final double[] scale;
  private final Multigrid.Cycle cycle;
  private final Optional<BandCorrection> band;
  private final double fullTolerance;

  /**
   * The share of the tolerance to aim for. The fewer rows a residual falls on, the larger it is in
   * each.
   */
  private final double aim;

  private final int maxIterations;

  /** Prepares to iterate on what a {@link Reduction} leaves of a definite system. */
  public static LinearSolver.Inverse of(LinearSystem system, double tolerance, int maxIterations) {
    double[] scale = Equilibration.of(system.matrix());
    Reduction reduction = new Reduction(system, scale);
    if (!reduction.isWorthwhile()) {
      return new ConjugateGradients(system, scale, 1, tolerance, maxIterations);
    }
    LinearSystem reduced = reduction.system();
    double kept = (double) reduced.matrix().size() / scale.length;
    return reduction.around(
        new ConjugateGradients(
            reduced, Equilibration.of(reduced.matrix()), kept, tolerance, maxIterations));
  }

  private ConjugateGradients(
      LinearSystem system, double[] scale, double aim, double tolerance, int maxIterations) {
    this.aim = aim;
    matrix = system.matrix();
    this.scale = scale;
    // Aggregation is partly serial, so the band is factorised meanwhile.
    ForkJoinTask<Optional<BandCorrection>> factorised =
        ForkJoinTask.adapt(() -> BandCorrection.of(system, scale)).fork();
    cycle = matrix.size() == 0 ? (b, x) -> {} : Multigrid.of(system, scale, 0);
    band = factorised.join();
    this.fullTolerance = tolerance;
    this.maxIterations = maxIterations;
  }

  @Override
  public LinearSolver.Answer solve(double[] b) {
    return solveRoughly(b, 0);
  }

  @Override
  public LinearSolver.Answer solveRoughly(double[] b, double enough) {
    double tolerance = Math.max(enough, fullTolerance);
    double[] x = new double[b.length];
    double[] residual = b.clone();
    double size = Residual.norm(scale, b);
    int iterations = 0;
    while (true) {
      int before = iterations;
      iterations = iterate(x, residual, size, tolerance, iterations);
      Residual check = Residual.of(matrix, scale, x, b);
      if (check.relative() <= tolerance) {
        return new LinearSolver.Answer(x, "amg", iterations, tolerance);
      }
      if (check.backward() <= ROUND_OFF || iterations == before) {
        // The caller judges a correction by its own residual.
        if (enough == 0) {
          check.refuseIfUseless();
        }
        return new LinearSolver.Answer(x, "amg", iterations, tolerance);
      }
      residual = check.vector();
    }
  }

  /** Iterates until the updated residual meets the tolerance, and returns the count so far. */
  private int iterate(double[] x, double[] r, double size, double tolerance, int done) {
    int n = x.length;
    double[] z = new double[n];
    band.ifPresent(exact -> exact.correctWithResidual(x, r));
    double[] p = new double[n];
    double[] history = new double[WINDOW];
    double relative = size == 0 ? 0 : Residual.norm(scale, r) / size;
    double previous = Double.POSITIVE_INFINITY;
    int iteration = done;
    for (; !(relative <= (iteration < maxIterations ? aim : 1) * tolerance); iteration++) {
      double rate =
          iteration - done < WINDOW
              ? 0
              : Math.pow(relative / history[iteration % WINDOW], 1.0 / WINDOW);
      boolean hopeless = relative * Math.pow(rate, 4.0 * (maxIterations - iteration)) > tolerance;
      if (iteration >= maxIterations || hopeless || Double.isNaN(relative)) {
        throw stalled(relative, tolerance, iteration);
      }
      history[iteration % WINDOW] = relative;
      cycle.apply(r, z);
      band.ifPresent(exact -> exact.correct(z, r));
      double rz = Parallel.sum(n, CHUNK, (from, to) -> dot(r, z, from, to));
      double beta = rz / previous;
      previous = rz;
      Parallel.ranges(n, CHUNK, (from, to) -> turn(p, beta, z, from, to));
      matrix.multiply(p, z);
      double alpha = rz / Parallel.sum(n, CHUNK, (from, to) -> dot(p, z, from, to));
      if (!(alpha > 0)) {
        throw stalled(relative, tolerance, iteration);
      }
      relative =
          Math.sqrt(Parallel.sum(n, CHUNK, (from, to) -> step(alpha, p, z, x, r, from, to))) / size;
    }
    return iteration;
  }

  private SolveException stalled(double relative, double tolerance, int iterations) {
    return new SolveException(
        String.format(
            Locale.ROOT,
            "amg stalled at a residual of %.1e after %d iterations, short of its tolerance of %.1e",
            relative,
            iterations,
            tolerance));
  }

  private static double dot(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void turn(double[] p, double beta, double[] z, int from, int to) {
    for (int i = from; i < to; i++) {
      p[i] = z[i] + beta * p[i];
    }
  }

  /** Returns the squared norm of the new residual. */
  private double step(
      double alpha, double[] p, double[] product, double[] x, double[] r, int from, int to) {
    double squares = 0;
    for (int i = from; i < to; i++) {
      x[i] += alpha * p[i];
      r[i] -= alpha * product[i];
      squares += (scale[i] * r[i]) * (scale[i] * r[i]);
    }
    return squares;
  }
}
