package cutfem.api.solver;

/**
 * A solve failed or does not fit in memory. The command line prints the message and exits with 3.
 */
public final class SolveException extends RuntimeException {
  /** Reports a failure. The message gives the cause and what the user can do. */
  public SolveException(String message) {
    super(message);
  }
}
