package cutfem.api.solver;

/**
 * A solve failed or does not fit in memory. The command line prints the message and exits with 3.
 */
public final class SolveException extends RuntimeException {
  /** Whether the matrix is at fault, rather than memory or the iteration. */
  private final boolean singular;

  /** Reports a failure. The message gives the cause and what the user can do. */
  public SolveException(String message) {
    this(message, false);
  }

  private SolveException(String message, boolean singular) {
    super(message);
    this.singular = singular;
  }

  /** Reports a matrix that is singular to working precision, with the evidence. */
  public static SolveException singular(String evidence) {
    return new SolveException(
        "the linear system is singular to working precision: " + evidence, true);
  }

  /** Tells whether {@link #singular} made this exception. */
  public boolean isSingular() {
    return singular;
  }
}
