package cutfem.app.internal.cli;

import cutfem.api.plugin.Numbers;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Headlines;
import cutfem.app.internal.run.ExitStatus;
import cutfem.app.internal.run.Session;
import cutfem.app.internal.run.Simulation;
import cutfem.darcy.internal.domain.Domain;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description = "Validate a case, its files and its geometry, without solving.")
final class CheckCommand implements Action {
  @Mixin final CaseOptions options = new CaseOptions();

  @Override
  public int run(Session session, Terminal terminal) {
    CaseFile file = options.read();
    Domain domain = Simulation.check(file, session).domain();
    terminal.say(file.name() + " is valid: " + Headlines.size(domain));
    List<String> measures = List.of("length ", "area ", "volume ");
    double[] regions = domain.regionMeasures();
    for (int i = 0; i < regions.length; i++) {
      terminal.row(
          "region " + domain.problem().regions().get(i).name(),
          measures.get(domain.dimension() - 1) + Numbers.text(regions[i]));
    }
    double[] interfaces = domain.interfaceMeasures();
    for (int i = 0; i < interfaces.length; i++) {
      terminal.row(
          "interface " + domain.problem().interfaces().get(i).name(),
          measures.get(domain.dimension() - 2) + Numbers.text(interfaces[i]));
    }
    return ExitStatus.DONE;
  }
}
