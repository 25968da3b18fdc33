package cutfem.app.internal.cli;

import cutfem.api.plugin.Words;
import cutfem.app.internal.cluster.Team;
import cutfem.app.internal.plugins.PluginRegistry;
import cutfem.app.internal.run.ExitStatus;
import cutfem.app.internal.run.Session;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Results go to standard output; progress, warnings and errors to standard error. */
final class Terminal {
  private static final int BAR = 30;

  private final PrintWriter out;
  private final PrintWriter err;
  private final CommonOptions options;
  private final Set<String> given = new HashSet<>();
  private int progressWidth;

  Terminal(PrintWriter out, PrintWriter err, CommonOptions options) {
    this.out = out;
    this.err = err;
    this.options = options;
  }

  Session session() {
    PluginRegistry plugins = options.registry();
    plugins.warnings().forEach(message -> once("warning: " + message));
    return new Session(
        plugins,
        message -> once("warning: " + message),
        note -> once(options.quiet ? "" : note),
        this::fail,
        Team.alone());
  }

  /** Returns the words that start this program again, with the same common options. */
  List<String> program() {
    String launcher = System.getProperty("fem.launcher");
    List<String> words =
        new ArrayList<>(
            launcher != null
                ? List.of(Path.of(launcher).toAbsolutePath().toString())
                : List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-cp",
                    System.getProperty("java.class.path"),
                    Main.class.getName()));
    options.plugins.forEach(path -> words.add("--plugins=" + path));
    Optional.ofNullable(options.threads).ifPresent(count -> words.add("--threads=" + count));
    words.addAll(options.debug ? List.of("--debug") : List.of());
    return words;
  }

  /** Prints what the command exists to print, even when quiet. */
  void print(String text) {
    out.print(text);
  }

  void say(String line) {
    if (!options.quiet) {
      progress("");
      out.println(Words.printable(line));
    }
  }

  void row(String label, String value) {
    say(String.format(Locale.ROOT, "  %-20s %s", label, value));
  }

  void fail(Throwable failure) {
    if (once("error: " + ExitStatus.message(failure)) && options.debug) {
      failure.printStackTrace(err);
    }
  }

  /** The runs of a study would repeat themselves. */
  private synchronized boolean once(String message) {
    boolean fresh = !message.isEmpty() && given.add(message);
    if (fresh) {
      progress("");
      err.println(Words.printable(message));
    }
    return fresh;
  }

  void progress(int done, int count) {
    progress(
        "["
            + "#".repeat(BAR * done / count)
            + " ".repeat(BAR - BAR * done / count)
            + "] run "
            + (done + 1)
            + " of "
            + count);
  }

  /** Rewrites the last line, on a terminal only. The launcher knows whether it is one. */
  private synchronized void progress(String line) {
    if (!options.quiet
        && (progressWidth > 0 || !line.isEmpty())
        && Boolean.parseBoolean(
            System.getProperty("fem.terminal", Boolean.toString(hasConsole())))) {
      err.print("\r" + " ".repeat(progressWidth) + "\r" + line);
      err.flush();
      progressWidth = line.length();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Java 17 has no other test
  private static boolean hasConsole() {
    return System.console() != null;
  }
}
