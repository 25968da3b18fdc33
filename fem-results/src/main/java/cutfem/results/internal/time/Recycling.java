package cutfem.results.internal.time;

import cutfem.api.math.Vectors;
import cutfem.api.plugin.Parallel;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SparseMatrix;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves one matrix for a run of like right-hand sides. Each solve starts from the best combination
 * of the earlier solutions (Fischer, 1998), which in a smooth transient leaves little to do.
 */
final class Recycling implements AutoCloseable {
  private static final int MOST = 16;

  /** A full basis starts again from so many of the latest solutions. */
  private static final int KEPT = 6;

  /** The relative residual that mostly makes the fluxes match with no second pass. */
  private static final double TOLERANCE = 1e-12;

  private static final int CHUNK = 8192;

  private final SparseMatrix matrix;
  private final LinearSolver.Inverse inverse;
  private final double[] weights;

  /** Orthonormal in the matrix's energy. */
  private final List<double[]> basis = new ArrayList<>();

  private final Deque<double[]> latest = new ArrayDeque<>();

  Recycling(LinearSystem system, LinearSolver solver) {
    matrix = system.matrix();
    inverse = solver.prepare(system);
    weights =
        IntStream.range(0, matrix.size()).mapToDouble(row -> 1 / matrix.get(row, row)).toArray();
  }

  LinearSolver.Inverse inverse() {
    return inverse;
  }

  LinearSolver.Answer solve(double[] b) {
    double[] x = new double[b.length];
    addProjection(b, 1, x);
    double[] residual = matrix.residual(x, b);
    double left = norm(residual) / Math.max(norm(b), Double.MIN_NORMAL);
    LinearSolver.Answer step = inverse.solveRoughly(residual, Math.min(0.5, TOLERANCE / left));
    Vectors.add(x, 1, step.values());
    // A factorisation gains nothing from a start.
    if (step.tolerance() > 0) {
      latest.addFirst(x);
      if (latest.size() > KEPT) {
        latest.removeLast();
      }
      if (basis.size() == MOST) {
        basis.clear();
        latest.forEach(earlier -> extend(Vectors.copy(earlier), 2));
      } else {
        extend(step.values(), 1);
      }
    }
    return new LinearSolver.Answer(
        x,
        step.method(),
        step.iterations(),
        step.tolerance() == 0 ? 0 : Math.max(TOLERANCE, step.tolerance() * left));
  }

  /** Adds a multiple of the solution, within the basis, for a right-hand side. */
  private void addProjection(double[] b, double factor, double[] x) {
    List<Double> products = Parallel.map(basis.size(), i -> Vectors.dot(basis.get(i), b));
    Parallel.ranges(
        x.length,
        CHUNK,
        (from, to) -> {
          for (int i = 0; i < basis.size(); i++) {
            double[] own = basis.get(i);
            double weight = factor * products.get(i);
            for (int at = from; at < to; at++) {
              x[at] += weight * own[at];
            }
          }
        });
  }

  private void extend(double[] vector, int passes) {
    double[] product = new double[vector.length];
    matrix.multiply(vector, product);
    double before = Vectors.dot(vector, product);
    for (int pass = 0; pass < passes; pass++) {
      addProjection(product, -1, vector);
      matrix.multiply(vector, product);
    }
    double energy = Vectors.dot(vector, product);
    if (energy > Math.pow(1e-12, passes) * before && energy > 0) {
      basis.add(Vectors.times(1 / Math.sqrt(energy), vector));
    }
  }

  private double norm(double[] r) {
    double squares = 0;
    for (int i = 0; i < r.length; i++) {
      squares += weights[i] * r[i] * r[i];
    }
    return Math.sqrt(squares);
  }

  @Override
  public void close() {
    inverse.close();
  }
}
