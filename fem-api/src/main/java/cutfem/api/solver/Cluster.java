package cutfem.api.solver;

/**
 * The processes that solve one system together. Each calls every method but the first two, in the
 * same order. What they hold together is numbered from 0, process after process.
 */
public interface Cluster extends AutoCloseable {
  /** Returns the number of this process, from 0. */
  int rank();

  /** Returns how many there are. */
  int size();

  /**
   * Offers some values to all, and returns those with the wanted numbers, in that order. Either
   * array may be empty, and neither is changed.
   */
  double[] exchange(double[] offered, int[] wanted);

  /**
   * Prepares to solve a positive definite system. Right-hand sides and answers have this process's
   * rows alone.
   *
   * @param rows this process's, with the columns' numbers in the whole matrix, in any order
   * @throws SolveException if the system cannot be solved
   */
  LinearSolver.Inverse prepare(SparseMatrix rows);

  /** Leaves the others. No method may be called after it. */
  @Override
  void close();
}
