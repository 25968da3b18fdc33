package cutfem.app.internal.cli;

import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.output.RunFiles;
import cutfem.app.internal.result.Headlines;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.run.ExitStatus;
import cutfem.app.internal.run.Session;
import cutfem.app.internal.run.Simulation;
import cutfem.report.internal.html.RunReport;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "run", description = "Solve one case and write its result files.")
final class RunCommand implements Action {
  @Mixin final CaseOptions options = new CaseOptions();

  @Override
  public int run(Session session, Terminal terminal) {
    CaseFile file = options.read();
    Path folder = options.folder(file);
    Simulation simulation = Simulation.of(file, session);
    RunFiles.check(simulation.get(Setup.class), folder);
    if (simulation.get(Setup.class).output().report()) {
      RunReport.warmUp();
    }
    Outcome outcome = simulation.get(Outcome.class);
    simulation.get(RunFiles.class).write(folder, session.warnings());
    terminal.say(file.name() + ": " + Headlines.size(outcome.domain()));
    Headlines.answers(outcome).forEach(terminal::row);
    Headlines.checks(outcome).forEach(terminal::row);
    terminal.row(
        "time", String.format(Locale.ROOT, "%.2f s", outcome.stopwatch().seconds().get("total")));
    terminal.row("results", folder.toString());
    return ExitStatus.DONE;
  }
}
