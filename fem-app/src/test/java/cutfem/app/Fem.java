package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;

import cutfem.app.internal.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** One call of the command line. */
record Fem(int status, String out, String err) {
  static Fem call(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Fem(status, out.toString(), err.toString());
  }

  /** Asserts exit status 2, and one line that holds all these parts. */
  void assertRefused(String... parts) {
    assertThat(err.lines().filter(line -> !line.startsWith("warning: ")))
        .singleElement()
        .asString()
        .startsWith("error: ")
        .contains(parts);
    assertThat(status).as(err).isEqualTo(2);
  }
}
