package cutfem.solvers.internal.amg;

import cutfem.api.plugin.Parallel;
import cutfem.api.solver.SparseMatrix;

/**
 * One level's smoothed prolongator. Everything is measured through the near-null vector b, so the
 * scaling of the unknowns does not matter: -a_ij b_i b_j is the conductance between two of them.
 *
 * <p>An unknown with b near 0, such as a higher moment or a face that its region barely touches, is
 * passive. It starts no aggregate, and takes its value from its neighbours.
 */
final class Aggregation {
  private static final int CHUNK = 8192;

  /** An unknown is passive if its own term in A b is below this share of all the terms. */
  private static final double PASSIVE = 0.1;

  /**
   * The Jacobi step is this over a bound on the spectral radius, which is about 2 and seldom
   * reached.
   */
  private static final double OMEGA = 1.4;

  /** Weights below this share of a row's largest only fill the coarse matrices. */
  private static final double NEGLIGIBLE = 0.1;

  /** A coupling that is strong for its row; and one that is so for its column too. */
  private static final byte STRONG = 1;

  private static final byte MUTUAL = 2;

  private final int[] starts;
  private final int[] columns;
  private final double[] values;
  private final double[] b;
  private final double[] scale;
  private final double threshold;
  private final boolean[] active;

  /**
   * By unknown, its largest conductance. That to given pressures counts less, and only keeps it out
   * of aggregates where it dominates.
   */
  private final double[] largest;

  /** By entry of the matrix: 0, {@link #STRONG} or {@link #MUTUAL}. */
  private final byte[] strengths;

  /** One more than each unknown's aggregate, or 0. */
  private final int[] aggregate;

  private int count;

  /**
   * Takes 1 / sqrt(a_ii), and the share of a row's largest conductance that makes a coupling
   * strong.
   */
  Aggregation(SparseMatrix matrix, double[] nearNull, double[] scale, double threshold) {
    starts = matrix.rowStarts();
    columns = matrix.columns();
    values = matrix.values();
    b = nearNull;
    this.scale = scale;
    this.threshold = threshold;
    active = new boolean[b.length];
    strengths = new byte[columns.length];
    largest = new double[b.length];
    aggregate = new int[b.length];
    Parallel.ranges(b.length, CHUNK, this::findActive);
    Parallel.ranges(b.length, CHUNK, this::findLargest);
    Parallel.ranges(b.length, CHUNK, this::findStrengths);
    for (int row = 0; row < b.length; row++) {
      if (aggregate[row] == 0) {
        seed(row);
      }
    }
    for (int round = 0; round < 2; round++) {
      int[] before = aggregate.clone();
      Parallel.ranges(b.length, CHUNK, (from, to) -> attach(from, to, before));
    }
    for (int row = 0; row < b.length; row++) {
      if (aggregate[row] == 0 && hasStrong(row)) {
        aggregate[row] = ++count;
      }
    }
  }

  int count() {
    return count;
  }

  private void findActive(int from, int to) {
    for (int row = from; row < to; row++) {
      double terms = 0;
      for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
        terms += Math.abs(values[at] * b[columns[at]]);
      }
      active[row] = Math.abs(b[row]) > PASSIVE * terms * scale[row] * scale[row];
    }
  }

  private void findLargest(int from, int to) {
    for (int row = from; row < to; row++) {
      double ground = 0;
      double most = 0;
      for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
        double conductance = -values[at] * b[row] * b[columns[at]];
        ground -= conductance;
        most = conductance > most && active[columns[at]] ? conductance : most;
      }
      largest[row] = Math.max(most, threshold * ground);
    }
  }

  private boolean hasStrong(int row) {
    for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
      if (strengths[at] >= STRONG) {
        return true;
      }
    }
    return false;
  }

  private void findStrengths(int from, int to) {
    for (int row = from; row < to; row++) {
      double own = b[row];
      double least = active[row] ? threshold * largest[row] : Double.POSITIVE_INFINITY;
      for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
        int other = columns[at];
        double conductance = -values[at] * own * b[other];
        if (conductance > least && active[other]) {
          strengths[at] = conductance > threshold * largest[other] ? MUTUAL : STRONG;
        }
      }
    }
  }

  /** An unknown starts an aggregate with its mutually strong neighbours if all of them are free. */
  private void seed(int row) {
    boolean any = false;
    for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
      if (strengths[at] == MUTUAL) {
        if (aggregate[columns[at]] != 0) {
          return;
        }
        any = true;
      }
    }
    if (any) {
      aggregate[row] = ++count;
      for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
        aggregate[columns[at]] = strengths[at] == MUTUAL ? count : aggregate[columns[at]];
      }
    }
  }

  /** Every other unknown joins the neighbour that pulls on it hardest. */
  private void attach(int from, int to, int[] before) {
    for (int row = from; row < to; row++) {
      double hardest = 0;
      for (int at = starts[row], end = starts[row + 1]; at < end && before[row] == 0; at++) {
        double pull = -values[at] * b[row] * b[columns[at]];
        if (pull > hardest
            && (strengths[at] >= STRONG || !active[row])
            && before[columns[at]] != 0) {
          hardest = pull;
          aggregate[row] = before[columns[at]];
        }
      }
    }
  }

  /** Returns one Jacobi step on b cut into aggregates. The coarse near-null vector is all ones. */
  SparseMatrix prolongator() {
    return RowBuilder.build(b.length, count, false, this::smoothRow);
  }

  private void smoothRow(int row, RowBuilder to) {
    if (!active[row]) {
      addPassiveRow(row, to);
      return;
    }
    // Weak couplings act as if they led into the row's own aggregate, which keeps b in the range.
    double magnitude = 0;
    double total = 0;
    double outward = 0;
    for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
      double term = values[at] * b[columns[at]];
      total += term;
      if (strengths[at] >= STRONG) {
        magnitude += Math.abs(term);
        outward += term;
      }
    }
    // A longer step could cancel the row's own weight, and leave its aggregate with none.
    double own = Math.abs(total - outward);
    double step = magnitude == 0 ? 0 : OMEGA * Math.abs(b[row]) / (own + Math.max(own, magnitude));
    if (aggregate[row] != 0) {
      to.add(aggregate[row] - 1, b[row] - step * (total - outward));
    }
    for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
      if (strengths[at] >= STRONG && aggregate[columns[at]] != 0) {
        to.add(aggregate[columns[at]] - 1, -step * values[at] * b[columns[at]]);
      }
    }
    to.lumpSmallEntries(NEGLIGIBLE);
  }

  private void addPassiveRow(int row, RowBuilder to) {
    double step = OMEGA / 2 * scale[row] * scale[row];
    if (aggregate[row] != 0) {
      to.add(aggregate[row] - 1, b[row]);
    }
    for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
      if (aggregate[columns[at]] != 0) {
        to.add(aggregate[columns[at]] - 1, -step * values[at] * b[columns[at]]);
      }
    }
  }
}
