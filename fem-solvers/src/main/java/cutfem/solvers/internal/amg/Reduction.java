package cutfem.solvers.internal.amg;

import cutfem.api.plugin.Parallel;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.solvers.internal.direct.GraphPositions;
import cutfem.solvers.internal.scaling.Equilibration;
import cutfem.solvers.internal.scaling.Residual;
import java.util.Arrays;

/**
 * Eliminates, exactly, unknowns that have few neighbours and none among each other. That adds no
 * entries. Right angles cut most couplings in a box mesh, so two thirds of its unknowns go in 2D,
 * and half in 3D.
 */
final class Reduction {
  private static final int CHUNK = 8192;

  /** Three neighbours gain as many couplings among themselves as they lose. */
  private static final int MOST_NEIGHBOURS = 3;

  /** Below this share of the unknowns, a second matrix costs more than it saves. */
  private static final double LEAST_GAIN = 0.2;

  private final LinearSystem whole;
  private final int[] starts;
  private final int[] columns;
  private final double[] values;
  private final double[] scale;

  /** By unknown, its number among those that are kept, or -1. */
  private final int[] placeOf;

  private final int[] kept;

  /** Takes the matrix's {@link Equilibration}. */
  Reduction(LinearSystem system, double[] scale) {
    whole = system;
    starts = system.matrix().rowStarts();
    columns = system.matrix().columns();
    values = system.matrix().values();
    this.scale = scale;
    byte[] lengths = new byte[scale.length];
    Parallel.ranges(scale.length, CHUNK, (from, to) -> findCandidates(from, to, lengths));
    for (int row : system.cutUnknowns()) {
      lengths[row] = 0;
    }
    placeOf = new int[scale.length];
    int count = (int) Parallel.sum(scale.length, CHUNK, (from, to) -> choose(from, to, lengths));
    kept = new int[count];
    number();
  }

  /**
   * Notes the length of each short row. Eliminating one of a tight pair would cancel the other's
   * diagonal.
   */
  private void findCandidates(int from, int to, byte[] lengths) {
    for (int row = from; row < to; row++) {
      int end = starts[row + 1];
      boolean fit = end - starts[row] <= MOST_NEIGHBOURS + 1;
      double limit = Blocks.TIGHT / scale[row];
      for (int at = starts[row]; at < end && fit; at++) {
        fit =
            columns[at] == row
                ? values[at] > 0
                : Math.abs(values[at]) * scale[columns[at]] <= limit;
      }
      lengths[row] = (byte) (fit ? end - starts[row] : 0);
    }
  }

  /** Of two candidates that couple, the shorter goes, or else the first. Returns how many stay. */
  private int choose(int from, int to, byte[] lengths) {
    int count = 0;
    for (int row = from; row < to; row++) {
      int own = lengths[row];
      boolean goes = own > 0;
      for (int at = starts[row], end = starts[row + 1]; at < end && goes; at++) {
        int other = lengths[columns[at]];
        goes = other == 0 || other > own || (other == own && columns[at] >= row);
      }
      placeOf[row] = goes ? -1 : 0;
      count += goes ? 0 : 1;
    }
    return count;
  }

  private void number() {
    for (int row = 0, place = 0; row < placeOf.length; row++) {
      if (placeOf[row] == 0) {
        kept[place] = row;
        placeOf[row] = place++;
      }
    }
  }

  boolean isWorthwhile() {
    return kept.length > 0 && kept.length < (1 - LEAST_GAIN) * placeOf.length;
  }

  /** Returns the Schur complement, with what is known of the unknowns that are kept. */
  LinearSystem system() {
    LinearSystem reduced =
        LinearSystem.definite(RowBuilder.build(kept.length, kept.length, true, this::addRow))
            .withCutUnknowns(Arrays.stream(whole.cutUnknowns()).map(row -> placeOf[row]).toArray())
            .withPositions(
                () ->
                    Arrays.stream(
                            whole.positions().orElseGet(() -> GraphPositions.of(whole.matrix())))
                        .map(this::restrict)
                        .toArray(double[][]::new));
    return whole
        .nearNullVector()
        .map(this::restrict)
        .map(reduced::withNearNullVector)
        .orElse(reduced);
  }

  private void addRow(int place, RowBuilder to) {
    int row = kept[place];
    for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
      int middle = columns[at];
      if (placeOf[middle] >= 0) {
        to.add(placeOf[middle], values[at]);
        continue;
      }
      double pivot = pivot(middle);
      for (int far = starts[middle], stop = starts[middle + 1]; far < stop; far++) {
        if (columns[far] != middle) {
          to.add(placeOf[columns[far]], -values[at] * values[far] / pivot);
        }
      }
    }
  }

  /** The scale has it only to a few roundings, which would add up to a leak in every row. */
  private double pivot(int row) {
    int at = starts[row];
    while (columns[at] != row) {
      at++;
    }
    return values[at];
  }

  private double[] restrict(double[] vector) {
    double[] part = new double[kept.length];
    for (int place = 0; place < part.length; place++) {
      part[place] = vector[kept[place]];
    }
    return part;
  }

  /** Takes an inverse of the Schur complement, and returns one of the whole matrix. */
  LinearSolver.Inverse around(LinearSolver.Inverse inverse) {
    return new LinearSolver.Inverse() {
      @Override
      public LinearSolver.Answer solve(double[] b) {
        return solveRoughly(b, 0);
      }

      @Override
      public LinearSolver.Answer solveRoughly(double[] b, double enough) {
        LinearSolver.Answer part = inverse.solveRoughly(condense(b), enough);
        double[] x = expand(part.values(), b);
        if (enough == 0) {
          // What a singular matrix leaves may be round-off, which looks regular by itself.
          Residual.of(whole.matrix(), scale, x, b).refuseIfUseless();
        }
        return new LinearSolver.Answer(x, part.method(), part.iterations(), part.tolerance());
      }
    };
  }

  private double[] condense(double[] b) {
    double[] condensed = new double[kept.length];
    Parallel.ranges(kept.length, CHUNK, (from, to) -> condense(b, condensed, from, to));
    return condensed;
  }

  private void condense(double[] b, double[] condensed, int from, int to) {
    for (int place = from; place < to; place++) {
      int row = kept[place];
      double rest = b[row];
      for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
        int other = columns[at];
        rest -= placeOf[other] < 0 ? values[at] * b[other] * scale[other] * scale[other] : 0;
      }
      condensed[place] = rest;
    }
  }

  private double[] expand(double[] part, double[] b) {
    double[] x = new double[b.length];
    Parallel.ranges(x.length, CHUNK, (from, to) -> expand(part, b, x, from, to));
    return x;
  }

  private void expand(double[] part, double[] b, double[] x, int from, int to) {
    for (int row = from; row < to; row++) {
      if (placeOf[row] >= 0) {
        x[row] = part[placeOf[row]];
        continue;
      }
      double rest = b[row];
      for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
        rest -= columns[at] == row ? 0 : values[at] * part[placeOf[columns[at]]];
      }
      x[row] = rest / pivot(row);
    }
  }
}
