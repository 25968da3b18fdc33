package cutfem.transport.internal;

import cutfem.api.solver.SolveException;
import java.util.Arrays;

/**
 * A matrix over the volumes whose couplings are not positive, stored in the order of the flow. If
 * they all point upstream, one sweep solves it, with repeats within loops. Otherwise BiCGStab does,
 * preconditioned by the incomplete factors that keep all but the diagonal.
 */
final class UpwindSystem {
  private static final int LOOP_SWEEPS = 30;
  private static final int MAX_ITERATIONS = 20_000;

  private final int[] order;
  private final int[] loops;
  private final int[] starts;

  /** By row, where its couplings to later rows start. */
  private final int[] uppers;

  private final int[] columns;
  private final double[] values;
  private final double[] diagonal;
  private final boolean upstream;
  private double[] pivots = {};

  /** Takes the diagonal, and the couplings by place in {@link Volumes#halves}. */
  UpwindSystem(Volumes volumes, FlowOrder flow, double[] own, double[] couplings) {
    order = flow.order();
    loops = flow.ends();
    int n = order.length;
    int[] ranks = new int[n];
    Loops.each(n, row -> ranks[order[row]] = row);
    starts = new int[n + 1];
    uppers = new int[n];
    diagonal = new double[n];
    int size = (int) Arrays.stream(couplings).filter(coupling -> coupling != 0).count();
    columns = new int[size];
    values = new double[size];
    boolean within = true;
    for (int row = 0, end = 0; row < n; starts[++row] = end) {
      diagonal[row] = own[order[row]];
      for (int pass = 0; pass < 2; pass++) {
        uppers[row] = end;
        for (int at = volumes.starts[order[row]]; at < volumes.starts[order[row] + 1]; at++) {
          if (couplings[at] != 0 && (ranks[volumes.beyond[at]] > row) == (pass == 1)) {
            columns[end] = ranks[volumes.beyond[at]];
            within &= columns[end] < loops[row];
            values[end++] = couplings[at];
          }
        }
      }
    }
    upstream = within;
  }

  /**
   * Returns the solution, and leaves in b the residual, whose sum of magnitudes is at most a share
   * of b's.
   */
  double[] solve(double[] b, double tolerance) {
    int n = order.length;
    double[] r = new double[n];
    double[] x = new double[n];
    Loops.each(n, row -> r[row] = b[order[row]]);
    if (upstream && sweep(r, x)) {
      Arrays.fill(r, 0);
    } else {
      iterate(r, x, tolerance);
    }
    double[] solution = new double[n];
    Loops.each(
        n,
        row -> {
          solution[order[row]] = x[row];
          b[order[row]] = r[row];
        });
    return solution;
  }

  private double rest(double start, double[] x, int from, int to) {
    double rest = start;
    for (int at = from; at < to; at++) {
      rest -= values[at] * x[columns[at]];
    }
    return rest;
  }

  /** Tells whether every loop has settled. */
  private boolean sweep(double[] b, double[] x) {
    boolean settled = true;
    for (int first = 0; first < x.length; first = loops[first]) {
      boolean moved = true;
      for (int round = 0; round < LOOP_SWEEPS && moved; round++) {
        moved = false;
        for (int row = first; row < loops[first]; row++) {
          double value = rest(b[row], x, starts[row], starts[row + 1]) / diagonal[row];
          moved |= loops[first] > first + 1 && Math.abs(value - x[row]) > 1e-13 * Math.abs(value);
          x[row] = value;
        }
      }
      settled &= !moved;
    }
    return settled;
  }

  private void factorise() {
    pivots = diagonal.clone();
    for (int row = 0; row < pivots.length; row++) {
      for (int at = starts[row]; at < uppers[row]; at++) {
        int column = columns[at];
        for (int back = uppers[column]; back < starts[column + 1]; back++) {
          pivots[row] -= columns[back] == row ? values[at] * values[back] * pivots[column] : 0;
        }
      }
      pivots[row] = 1 / Math.max(pivots[row], 1e-12 * diagonal[row]);
    }
  }

  private void precondition(double[] b, double[] x) {
    for (int row = 0; row < x.length; row++) {
      x[row] = rest(b[row], x, starts[row], uppers[row]) * pivots[row];
    }
    for (int row = x.length - 1; row >= 0; row--) {
      x[row] += rest(0, x, uppers[row], starts[row + 1]) * pivots[row];
    }
  }

  private void multiply(double[] x, double[] product) {
    Loops.each(
        x.length,
        row -> product[row] = -rest(-diagonal[row] * x[row], x, starts[row], starts[row + 1]));
  }

  private static double dot(double[] a, double[] b) {
    return Loops.sum(a.length, i -> a[i] * b[i]);
  }

  private static double size(double[] r) {
    return Loops.sum(r.length, i -> Math.abs(r[i]));
  }

  /**
   * Moves x along the preconditioned direction, whose product is given, and returns the size of the
   * new residual.
   */
  private static double move(
      double step, double[] direction, double[] product, double[] x, double[] r) {
    return Loops.sum(
        x.length,
        i -> {
          x[i] += step * direction[i];
          r[i] -= step * product[i];
          return Math.abs(r[i]);
        });
  }

  private void iterate(double[] r, double[] x, double tolerance) {
    if (pivots.length == 0) {
      factorise();
    }
    int n = x.length;
    double enough = tolerance * size(r);
    double[] z = new double[n];
    double[] p = new double[n];
    double[] v = new double[n];
    double[] t = new double[n];
    multiply(x, t);
    double left = move(1, z, t, x, r);
    double[] shadow = {};
    double rho = 0;
    double turn = 0;
    double omega = 0;
    for (int iteration = 0; !(left <= enough); iteration++) {
      if (iteration == MAX_ITERATIONS || Double.isNaN(left)) {
        throw new SolveException(
            "the tracer's equations did not converge; more steps in transport.time make them easier");
      }
      double next = iteration % 200 == 0 ? 0 : dot(shadow, r);
      double beta = next * turn / rho;
      if (!(Math.abs(beta) > 0 && Double.isFinite(beta))) {
        shadow = r.clone();
        next = dot(r, r);
        beta = 0;
      }
      double along = beta;
      double back = omega;
      Loops.each(n, i -> p[i] = r[i] + along * (p[i] - back * v[i]));
      precondition(p, z);
      multiply(z, v);
      rho = next;
      double alpha = finite(rho / dot(shadow, v));
      left = move(alpha, z, v, x, r);
      if (left > enough) {
        precondition(r, z);
        multiply(z, t);
        omega = finite(dot(t, r) / dot(t, t));
        left = move(omega, z, t, x, r);
        turn = alpha / omega;
      }
    }
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : 0;
  }
}
