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

  private LinearSystem(
      SparseMatrix matrix,
      boolean positiveDefinite,
      double @Nullable [] nearNull,
      @Nullable Supplier<double[][]> positions) {
    this.matrix = matrix;
    this.positiveDefinite = positiveDefinite;
    this.nearNull = nearNull;
    this.positions = positions;
  }

  /** Describes a positive definite system. */
  public static LinearSystem definite(SparseMatrix matrix) {
    return new LinearSystem(matrix, true, null, null);
  }

  /** Describes a system that may be indefinite. */
  public static LinearSystem indefinite(SparseMatrix matrix) {
    return new LinearSystem(matrix, false, null, null);
  }

  /** Returns this system with the unknowns' values for a constant pressure. */
  public LinearSystem withNearNullVector(double[] vector) {
    return new LinearSystem(matrix, positiveDefinite, vector, positions);
  }

  /** Returns this system with a way to compute {@code [axis][unknown]}, the unknowns' positions. */
  public LinearSystem withPositions(Supplier<double[][]> supplier) {
    return new LinearSystem(matrix, positiveDefinite, nearNull, supplier);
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
}
