package cutfem.solvers.internal.amg;

import cutfem.api.plugin.Parallel;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SparseMatrix;
import cutfem.solvers.internal.direct.SparseLdl;
import java.util.Arrays;
import java.util.Optional;

/**
 * An exact solve on the unknowns of the cells that ghost penalties stabilise. Along their
 * interface, multipliers can alternate at almost no cost in energy, and neither small blocks nor
 * the coarse levels see such an error. The iteration keeps their residual at zero, so one solve
 * after each cycle is as good as one before and one after.
 */
final class BandCorrection {
  private static final int CHUNK = 4096;

  private final SparseMatrix matrix;
  private final int[] rows;
  private final SparseLdl factors;

  static Optional<BandCorrection> of(LinearSystem system, double[] scale) {
    return system.cutUnknowns().length == 0
        ? Optional.empty()
        : Optional.of(new BandCorrection(system, system.cutUnknowns(), scale));
  }

  private BandCorrection(LinearSystem system, int[] rows, double[] scale) {
    matrix = system.matrix();
    this.rows = rows;
    int[] indexOf = new int[matrix.size()];
    for (int i = 0; i < rows.length; i++) {
      indexOf[rows[i]] = i + 1;
    }
    SparseMatrix all = matrix;
    SparseMatrix band =
        RowBuilder.build(
            rows.length,
            rows.length,
            true,
            (i, to) -> {
              for (int at = all.rowStarts()[rows[i]]; at < all.rowStarts()[rows[i] + 1]; at++) {
                if (indexOf[all.columns()[at]] > 0) {
                  to.add(indexOf[all.columns()[at]] - 1, all.values()[at]);
                }
              }
            });
    LinearSystem part = LinearSystem.definite(band);
    double[][] positions = system.positions().orElse(new double[0][]).clone();
    Arrays.setAll(positions, axis -> restrict(positions[axis]));
    factors =
        new SparseLdl(
            positions.length > 0 ? part.withPositions(() -> positions) : part, restrict(scale));
  }

  private double[] restrict(double[] vector) {
    double[] part = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      part[i] = vector[rows[i]];
    }
    return part;
  }

  /** Corrects x, given its residual, and keeps that up to date. */
  void correctWithResidual(double[] x, double[] residual) {
    double[] correction = factors.solve(restrict(residual));
    for (int i = 0; i < rows.length; i++) {
      x[rows[i]] += correction[i];
      for (int at = matrix.rowStarts()[rows[i]]; at < matrix.rowStarts()[rows[i] + 1]; at++) {
        residual[matrix.columns()[at]] -= matrix.values()[at] * correction[i];
      }
    }
  }

  void correct(double[] x, double[] b) {
    double[] residual = new double[rows.length];
    Parallel.ranges(rows.length, CHUNK, (from, to) -> findResidual(x, b, residual, from, to));
    double[] correction = factors.solve(residual);
    for (int i = 0; i < rows.length; i++) {
      x[rows[i]] += correction[i];
    }
  }

  private void findResidual(double[] x, double[] b, double[] residual, int from, int to) {
    int[] starts = matrix.rowStarts();
    int[] columns = matrix.columns();
    double[] values = matrix.values();
    for (int i = from; i < to; i++) {
      double rest = b[rows[i]];
      for (int at = starts[rows[i]], end = starts[rows[i] + 1]; at < end; at++) {
        rest -= values[at] * x[columns[at]];
      }
      residual[i] = rest;
    }
  }
}
