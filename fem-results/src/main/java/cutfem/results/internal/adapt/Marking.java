package cutfem.results.internal.adapt;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.mesh.Bisection;
import cutfem.cut.internal.mesh.Refinement;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses the cells to halve from their shares of the error. */
final class Marking {
  /** The worst cells that hold this share of the error are refined. */
  private static final double BULK = 0.7;

  /** Where the flow is smooth, each half of a cell has about a quarter of its error. */
  private static final double GAIN = 4;

  private final Mesh mesh;
  private final double[] gaps;
  private final int[] marked;

  /** Takes the share of the error that is to go. Near the goal, fewer cells will do. */
  Marking(Mesh mesh, double[] gaps, double excess) {
    this.mesh = mesh;
    this.gaps = gaps;
    double[] sorted = Vectors.copy(gaps);
    Arrays.sort(sorted);
    double left = Math.min(BULK, 0.1 + 2.5 * excess) * Vectors.sum(sorted);
    int first = sorted.length - 1;
    for (left -= sorted[first]; left > 0 && first > 0; left -= sorted[first]) {
      first--;
    }
    double least = sorted[first];
    marked =
        IntStream.range(0, gaps.length)
            .filter(cell -> gaps[cell] >= least)
            .boxed()
            .sorted(Comparator.comparingDouble(cell -> -gaps[cell]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** A finer mesh, and whether the limit on its cells cut the refinement short. */
  record Result(Optional<Refinement> refinement, boolean full) {}

  /** Halves the marked cells, the worst first and most often, as far as a limit allows. */
  Result refine(int maxCells) {
    Bisection bisection = new Bisection(mesh);
    int count = refine(bisection, marked.length, maxCells);
    if (count < marked.length) {
      bisection = new Bisection(mesh);
      refine(bisection, count, maxCells);
    }
    return new Result(
        bisection.cellCount() > mesh.cellCount()
            ? Optional.of(bisection.finish())
            : Optional.empty(),
        count < marked.length);
  }

  /** Returns how many of the first so many cells fit. */
  private int refine(Bisection bisection, int count, int maxCells) {
    double least = gaps[marked[marked.length - 1]];
    for (int i = 0; i < count; i++) {
      bisection.refine(
          marked[i],
          (int)
              Math.min(
                  mesh.dimension() + 1, 1 + Math.log(gaps[marked[i]] / least) / Math.log(GAIN)));
      if (bisection.cellCount() > maxCells) {
        return i;
      }
    }
    return count;
  }
}
