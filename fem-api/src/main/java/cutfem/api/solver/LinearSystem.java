package cutfem.api.solver;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A symmetric matrix, and what is known about it that may help a solver. Immutable. */
public final class LinearSystem {
  private final SparseMatrix matrix;
  private final boolean positiveDefinite;
  private final double @Nullable [] nearNull;
  private final @Nullable Supplier<double[][]> positions;
  private final int[] cutUnknowns;

  private LinearSystem(
      SparseMatrix matrix,
      boolean positiveDefinite,
      double @Nullable [] nearNull,
      @Nullable Supplier<double[][]> positions,
      int[] cutUnknowns) {
    this.matrix = matrix;
    this.positiveDefinite = positiveDefinite;
    this.nearNull = nearNull;
    this.positions = positions;
    this.cutUnknowns = cutUnknowns;
  }

  /** Describes a positive definite system. */
  public static LinearSystem definite(SparseMatrix matrix) {
    return new LinearSystem(matrix, true, null, null, new int[0]);
  }

  /** Describes a system that may be indefinite. */
  public static LinearSystem indefinite(SparseMatrix matrix) {
    return new LinearSystem(matrix, false, null, null, new int[0]);
  }

  /** Returns this system with the unknowns' values for a constant pressure. */
  public LinearSystem withNearNullVector(double[] vector) {
    return new LinearSystem(matrix, positiveDefinite, vector, positions, cutUnknowns);
  }

  /** Returns this system with a way to compute {@code [axis][unknown]}, the unknowns' positions. */
  public LinearSystem withPositions(Supplier<double[][]> supplier) {
    return new LinearSystem(matrix, positiveDefinite, nearNull, supplier, cutUnknowns);
  }

  /** Returns this system with the unknowns, ascending, that belong to interfaces and cut cells. */
  public LinearSystem withCutUnknowns(int[] unknowns) {
    return new LinearSystem(matrix, positiveDefinite, nearNull, positions, unknowns);
  }

  /** Returns the matrix. */
  public SparseMatrix matrix() {
    return matrix;
  }

  /** Tells whether the matrix is known to be positive definite. */
  public boolean isPositiveDefinite() {
    return positiveDefinite;
  }

  /** Returns a vector that the matrix nearly annihilates. Some of its entries may be zero. */
  public Optional<double[]> nearNullVector() {
    return Optional.ofNullable(nearNull);
  }

  /** Computes {@code [axis][unknown]}, roughly where each unknown lies. */
  public Optional<double[][]> positions() {
    return Optional.ofNullable(positions).map(Supplier::get);
  }

  /** Returns the unknowns of interfaces and cut cells, on which pointwise smoothers do badly. */
  public int[] cutUnknowns() {
    return cutUnknowns;
  }
}
