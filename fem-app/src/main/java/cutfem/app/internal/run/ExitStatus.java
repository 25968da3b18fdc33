package cutfem.app.internal.run;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Words;
import cutfem.api.solver.SolveException;
import cutfem.app.internal.plugins.PluginFailure;
import java.util.Locale;

/** What a failure means to the user. */
public final class ExitStatus {
  public static final int DONE = 0;
  public static final int BUG = 1;
  public static final int BAD_INPUT = 2;
  public static final int SOLVE_FAILED = 3;

  private ExitStatus() {}

  public static int of(Throwable failure) {
    if (failure instanceof InputException) {
      return BAD_INPUT;
    }
    return failure instanceof SolveException || failure instanceof OutOfMemoryError
        ? SOLVE_FAILED
        : BUG;
  }

  /** Returns one line. */
  public static String message(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return String.format(
          Locale.ROOT,
          "the problem needs more than the %.1f GiB of memory that it may use",
          Runtime.getRuntime().maxMemory() / (double) (1 << 30));
    }
    if (failure instanceof PluginFailure) {
      return Words.printable(failure.getMessage() + "; --debug shows where");
    }
    return Words.printable(
        of(failure) == BUG
            ? "a bug in fem or in a plugin: " + failure + "; --debug shows where"
            : String.valueOf(failure.getMessage()));
  }
}
