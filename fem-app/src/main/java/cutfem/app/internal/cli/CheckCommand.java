package cutfem.app.internal.cli;

import cutfem.api.plugin.Numbers;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Headlines;
import cutfem.app.internal.run.ExitStatus;
import cutfem.app.internal.run.Session;
import cutfem.app.internal.run.Simulation;
import cutfem.cut.internal.geometry.NetworkSurvey;
import cutfem.cut.internal.geometry.Surface;
import cutfem.darcy.internal.domain.Domain;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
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
      Surface surface = domain.problem().interfaces().get(i).surface();
      terminal.row(
          "interface " + surface.name(),
          measures.get(domain.dimension() - 2)
              + Numbers.text(interfaces[i])
              + (surface.rows().isEmpty()
                  ? ""
                  : ", "
                      + count(surface.rows().size(), "trace")
                      + " of "
                      + count(
                          surface.rows().stream().mapToInt(trace -> trace.segments().size()).sum(),
                          "segment")
                      + ", snap "
                      + Numbers.text(surface.snap())));
    }
    NetworkSurvey.of(domain.cut()).ifPresent(network -> describe(network, terminal));
    return ExitStatus.DONE;
  }

  private static void describe(NetworkSurvey network, Terminal terminal) {
    terminal.row(
        "network",
        String.join(
            ", ",
            count(network.crossings(), "crossing"),
            count(network.junctions(), "T-junction"),
            count(network.joined(), "end") + " joined",
            count(network.tips(), "free tip")));
    for (NetworkSurvey.Gap gap : network.gaps()) {
      terminal.row(
          "gap left open",
          Numbers.text(new BigDecimal(gap.width(), new MathContext(3)).doubleValue())
              + " at "
              + Numbers.point(gap.position())
              + ", the end of "
              + gap.label());
    }
    network.links().stream()
        .limit(10)
        .forEach(names -> terminal.row("traces link", String.join(", ", names)));
    if (network.links().isEmpty()) {
      terminal.row("traces link", "no two boundaries");
    }
  }

  private static String count(int count, String thing) {
    return String.format(Locale.ROOT, "%,d %s%s", count, thing, count == 1 ? "" : "s");
  }
}
