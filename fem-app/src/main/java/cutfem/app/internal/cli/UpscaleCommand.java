package cutfem.app.internal.cli;

import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.output.UpscaleFiles;
import cutfem.app.internal.result.Stopwatch;
import cutfem.app.internal.result.Upscaled;
import cutfem.app.internal.run.ExitStatus;
import cutfem.app.internal.run.Session;
import cutfem.app.internal.run.Simulation;
import cutfem.results.internal.adapt.Rounds;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "upscale",
    description =
        "Find the effective permeability of the case's rock and fractures, whole and by blocks.")
final class UpscaleCommand implements Action {
  @Mixin final CaseOptions options = new CaseOptions();

  @Override
  public int run(Session session, Terminal terminal) {
    CaseFile file = options.read();
    Path folder = options.folder(file);
    Simulation simulation = Simulation.of(file, session);
    Upscaled upscaled = simulation.get(Upscaled.class);
    UpscaleFiles files = new UpscaleFiles(simulation.get(Setup.class), upscaled);
    files.write(folder, simulation.get(Stopwatch.class), session.warnings());
    terminal.say(
        String.format(Locale.ROOT, "%s: %,d cells", file.name(), upscaled.whole().cells()));
    double[][] rows = upscaled.whole().rows();
    for (int i = 0; i < rows.length; i++) {
      terminal.row(
          i == 0 ? "permeability" : "",
          Arrays.stream(rows[i])
              .mapToObj(entry -> String.format(Locale.ROOT, "% .5e", entry))
              .collect(Collectors.joining("  ")));
    }
    upscaled
        .whole()
        .error()
        .ifPresent(error -> terminal.row("estimated error", Rounds.percent(error)));
    if (!upscaled.blocks().isEmpty()) {
      terminal.row("blocks", upscaled.blocks().size() + "; upscaled.grdecl is " + files.unit());
    }
    terminal.row("results", folder.toString());
    return ExitStatus.DONE;
  }
}
