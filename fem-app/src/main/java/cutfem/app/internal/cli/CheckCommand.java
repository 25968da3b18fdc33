package cutfem.app.internal.cli;

import cutfem.api.plugin.Numbers;
import cutfem.app.internal.domain.Domain;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Headlines;
import cutfem.app.internal.result.Summary;
import cutfem.app.internal.run.ExitStatus;
import cutfem.app.internal.run.Session;
import cutfem.app.internal.run.Simulation;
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
    Domain domain = Simulation.of(file, session).check().domain();
    terminal.say(file.name() + " is valid: " + Headlines.size(domain));
    List<String> measures = List.of("length ", "area ", "volume ");
    double[] regions = Summary.regionMeasures(domain);
    for (int i = 0; i < regions.length; i++) {
      terminal.row(
          "region " + domain.problem().regions().get(i).name(),
          measures.get(domain.dimension() - 1) + Numbers.text(regions[i]));
    }
    double[] interfaces = Summary.interfaceMeasures(domain);
    for (int i = 0; i < interfaces.length; i++) {
      terminal.row(
          "interface " + domain.problem().interfaces().get(i).name(),
          measures.get(domain.dimension() - 2) + Numbers.text(interfaces[i]));
    }
    return ExitStatus.DONE;
  }
}
