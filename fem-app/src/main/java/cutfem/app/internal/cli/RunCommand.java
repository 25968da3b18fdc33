package cutfem.app.internal.cli;

import cutfem.app.internal.cluster.Team;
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
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "run", description = "Solve one case and write its result files.")
final class RunCommand implements Action {
  @Mixin final CaseOptions options = new CaseOptions();

  @Override
  public int run(Session session, Terminal terminal) {
    Team team = Team.ofLauncher();
    if (!team.isLaunched()) {
      solve(session, terminal);
      return ExitStatus.DONE;
    }
    Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
    try {
      solve(session.with(warnings::add, team), terminal);
      (team.isJoined() ? team.collect(warnings) : List.copyOf(warnings))
          .forEach(session.warnings());
      if (!team.isJoined() && team.rank() == 1) {
        session
            .warnings()
            .accept(
                "solver: each process has solved the whole case, since only petsc shares one among them");
      }
      team.leave();
      return ExitStatus.DONE;
    } catch (Team.PeerFailure elsewhere) {
      team.leave();
      return elsewhere.status;
    } catch (RuntimeException | Error e) {
      team.fail(ExitStatus.of(e), () -> terminal.fail(e));
      return ExitStatus.of(e);
    }
  }

  private void solve(Session session, Terminal terminal) {
    CaseFile file = options.read();
    Path folder = options.folder(file);
    Simulation simulation = Simulation.of(file, session);
    RunFiles.check(simulation.get(Setup.class), folder);
    if (simulation.get(Setup.class).output().report()) {
      RunReport.warmUp();
    }
    Outcome outcome = simulation.get(Outcome.class);
    simulation.get(RunFiles.class).write(folder, session.warnings());
    if (session.team().isJoined() && session.team().rank() > 0) {
      return;
    }
    terminal.say(file.name() + ": " + Headlines.size(outcome.domain()));
    Headlines.answers(outcome).forEach(terminal::row);
    Headlines.checks(outcome).forEach(terminal::row);
    terminal.row(
        "time", String.format(Locale.ROOT, "%.2f s", outcome.stopwatch().seconds().get("total")));
    terminal.row("results", folder.toString());
  }
}
