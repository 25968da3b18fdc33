package cutfem.app.internal.cli;

import cutfem.api.plugin.Words;
import cutfem.app.internal.run.ExitStatus;
import cutfem.app.internal.run.Simulation;
import cutfem.app.internal.run.Threads;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code fem} command. */
@Command(
    name = "fem",
    description = "Solves Darcy flow in fractured rock, on meshes that ignore the fractures.",
    subcommands = {
      RunCommand.class,
      StudyCommand.class,
      UpscaleCommand.class,
      CheckCommand.class,
      PluginsCommand.class,
      SchemaCommand.class
    },
    footer = {
      "",
      "Exit status: 0 done, 2 bad input or an ill-posed problem,",
      "3 the solve failed or did not fit in memory, 1 a bug."
    })
public final class Main {
  @CommandLine.Mixin final CommonOptions options = new CommonOptions();

  private Main() {}

  public static void main(String[] args) {
    Simulation.warmUp();
    Charset charset = Charset.defaultCharset();
    System.exit(
        execute(
            new PrintWriter(System.out, true, charset),
            new PrintWriter(System.err, true, charset),
            args));
  }

  /** Runs a command, and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    Main main = new Main();
    Terminal terminal = new Terminal(out, err, main.options);
    CommandLine parser =
        new CommandLine(main)
            .setExpandAtFiles(false)
            .setOverwrittenOptionsAllowed(true)
            .setOut(out)
            .setErr(err);
    parser.getCommandSpec().version("fem " + version());
    parser
        .getSubcommands()
        .values()
        .forEach(command -> command.getCommandSpec().version("fem " + version()));
    try {
      CommandLine.ParseResult parsed = parser.parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return ExitStatus.DONE;
      }
      if (!parsed.hasSubcommand()) {
        parser.usage(err);
        return ExitStatus.BAD_INPUT;
      }
      Action action = (Action) parsed.subcommand().commandSpec().userObject();
      return Threads.using(
          Threads.check(
              Objects.requireNonNullElse(
                  main.options.threads, Runtime.getRuntime().availableProcessors())),
          () -> action.run(terminal.session(), terminal));
    } catch (CommandLine.ParameterException e) {
      err.println("error: " + Words.printable(String.valueOf(e.getMessage())) + "; see fem --help");
      return ExitStatus.BAD_INPUT;
    } catch (RuntimeException | Error e) {
      terminal.fail(e);
      return ExitStatus.of(e);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static String version() {
    return Objects.requireNonNullElse(
        Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }
}
