package cutfem.solvers.internal.amg;

import cutfem.api.math.Vectors;
import cutfem.api.plugin.Parallel;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SparseMatrix;
import cutfem.solvers.internal.direct.SparseLdl;
import cutfem.solvers.internal.scaling.Equilibration;

/**
 * One level of a smoothed-aggregation hierarchy. Its cycle is a symmetric positive definite
 * operator.
 */
final class Multigrid {
  /** Applies an approximate inverse. */
  interface Cycle {
    void apply(double[] b, double[] x);
  }

  private static final int COARSEST = 400;
  private static final int CHUNK = 8192;

  /**
   * A coupling is strong above this share of its row's largest, and above half as much on each next
   * level.
   */
  private static final double THRESHOLD = 0.25;

  /** A level that would keep more than this share of its unknowns is the last. */
  private static final double LEAST_COARSENING = 0.8;

  private final Smoother smoother;

  private final SparseMatrix prolongator;
  private final SparseMatrix restrictor;
  private final Cycle coarse;
  private final double[] smoothed;
  private final double[] work;
  private final double[] coarseB;
  private final double[] coarseX;

  private Multigrid(
      LinearSystem system,
      double[] scale,
      byte[] sizes,
      SparseMatrix prolongator,
      int coarseSize,
      int depth) {
    SparseMatrix matrix = system.matrix();

    this.prolongator = prolongator;
    restrictor = RowBuilder.transpose(prolongator, coarseSize);
    SparseMatrix galerkin = RowBuilder.product(restrictor, matrix, prolongator, coarseSize);
    Cycle once = of(LinearSystem.definite(galerkin), Equilibration.of(galerkin), depth + 1);
    boolean cheap =
        depth > 0
            && coarseSize > COARSEST
            && 3L * galerkin.values().length < 2L * matrix.values().length;
    coarse = cheap ? twice(once, galerkin) : once;
    smoother = new Smoother(matrix, scale, sizes);
    smoothed = new double[scale.length];
    work = new double[scale.length];
    coarseB = new double[coarseSize];
    coarseX = new double[coarseSize];
  }

  static Cycle of(LinearSystem system, double[] scale, int depth) {
    SparseMatrix matrix = system.matrix();
    if (matrix.size() <= COARSEST) {
      return exact(system, scale);
    }
    double[] nearNull = system.nearNullVector().orElseGet(() -> Vectors.filled(scale.length, 1));
    // A band's exact solve leaves nothing for blocks to do.
    Blocks blocks =
        system.cutUnknowns().length > 0 ? Blocks.singles(scale.length) : Blocks.of(matrix, scale);
    return blocks.keepsOrder()
        ? level(system, nearNull, scale, blocks.sizes(), depth)
        : blocks.around(
            level(
                LinearSystem.definite(blocks.reorder(matrix)),
                blocks.reorder(nearNull),
                blocks.reorder(scale),
                blocks.sizes(),
                depth));
  }

  private static Cycle level(
      LinearSystem system, double[] nearNull, double[] scale, byte[] sizes, int depth) {

    Aggregation aggregation = new Aggregation(system.matrix(), nearNull, scale, threshold(depth));
    if (aggregation.count() == 0 || aggregation.count() > LEAST_COARSENING * scale.length) {
      return exact(system, scale);
    }
    return new Multigrid(
            system, scale, sizes, aggregation.prolongator(), aggregation.count(), depth)
        ::cycle;
  }

  static double threshold(int depth) {
    return THRESHOLD * Math.pow(0.5, depth);
  }

  private static Cycle exact(LinearSystem system, double[] scale) {
    SparseLdl factors = new SparseLdl(system, scale);
    return (b, x) -> System.arraycopy(factors.solve(b), 0, x, 0, x.length);
  }

  /** Visiting the cheap levels twice keeps the iterations from growing with their number. */
  private static Cycle twice(Cycle cycle, SparseMatrix matrix) {
    double[] residual = new double[matrix.size()];
    double[] correction = new double[matrix.size()];
    return (b, x) -> {
      cycle.apply(b, x);
      matrix.multiply(x, residual);
      for (int i = 0; i < x.length; i++) {
        residual[i] = b[i] - residual[i];
      }
      cycle.apply(residual, correction);
      for (int i = 0; i < x.length; i++) {
        x[i] += correction[i];
      }
    };
  }

  private void cycle(double[] b, double[] x) {
    smoother.forward(b, smoothed, work);

    restrictor.multiply(work, coarseB);
    coarse.apply(coarseB, coarseX);
    Parallel.ranges(b.length, CHUNK, (from, to) -> prolongate(x, from, to));
    smoother.backward(b, smoothed, x);
  }

  /** The smoother wants the corrected values twice. */
  private void prolongate(double[] x, int from, int to) {
    int[] starts = prolongator.rowStarts();
    int[] columns = prolongator.columns();
    double[] values = prolongator.values();
    double[] fine = smoothed;
    double[] correction = coarseX;
    for (int row = from, at = starts[from]; row < to; row++) {
      double sum = fine[row];
      for (int end = starts[row + 1]; at < end; at++) {
        sum += values[at] * correction[columns[at]];
      }
      fine[row] = sum;
      x[row] = sum;
    }
  }
}
