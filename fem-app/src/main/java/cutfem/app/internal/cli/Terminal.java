package cutfem.app.internal.cli;

import cutfem.api.internal.Words;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Results go to standard output; warnings and progress to standard error. */
final class Terminal {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean quiet;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  Terminal(PrintWriter out, PrintWriter err, boolean quiet) {
    this.out = out;
    this.err = err;
    this.quiet = quiet;
  }

  /** Prints what the command exists to print, even when quiet. */
  void print(String text) {
    out.print(text);
  }

  void say(String line) {
    if (!quiet) {
      out.println(Words.printable(line));
    }
  }

  void row(String label, String value) {
    say(String.format(Locale.ROOT, "  %-20s %s", label, value));
  }

  /** Each warning is given once, and even when quiet. */
  void warn(String message) {
    if (warned.add(message)) {
      err.println("warning: " + Words.printable(message));
    }
  }
}
