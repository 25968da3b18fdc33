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
    boolean flat = domain.dimension() == 2;
    List<String> measures = List.of("length ", "area ", "volume ");
    double[] regions = domain.census().regions();
    for (int i = 0; i < regions.length; i++) {
      terminal.row(
          "region " + domain.problem().regions().get(i).name(),
          measures.get(domain.dimension() - 1) + Numbers.text(regions[i]));
    }
    double[] interfaces = domain.census().interfaces();
    for (int i = 0; i < interfaces.length; i++) {
      Surface surface = domain.problem().interfaces().get(i).surface();
      terminal.row(
          "interface " + surface.name(),
          measures.get(domain.dimension() - 2)
              + Numbers.text(interfaces[i])
              + (surface.rows().isEmpty()
                  ? ""
                  : ", " + size(surface, flat) + ", snap " + Numbers.text(surface.snap())));
    }
    NetworkSurvey.of(domain.cut()).ifPresent(network -> describe(network, flat, terminal));
    return ExitStatus.DONE;
  }

  private static String size(Surface surface, boolean flat) {
    return count(surface.rows().size(), flat ? "trace" : "fracture")
        + " of "
        + count(
            surface.rows().stream().mapToInt(row -> row.parts().size()).sum(),
            flat ? "segment" : "convex part");
  }

  private static String rounded(double length) {
    return Numbers.text(new BigDecimal(length, new MathContext(3)).doubleValue());
  }

  private static void describe(NetworkSurvey network, boolean flat, Terminal terminal) {
    terminal.row(
        "network",
        String.join(
            ", ",
            count(network.crossings(), "crossing"),
            count(network.junctions(), "T-junction"),
            count(network.joined(), flat ? "end" : "edge") + " joined",
            flat
                ? count((int) network.free(), "free tip")
                : "free edges of length " + rounded(network.free())));
    for (NetworkSurvey.Gap gap : network.gaps()) {
      terminal.row(
          "gap left open",
          rounded(gap.width())
              + " at "
              + Numbers.point(gap.position())
              + (flat ? ", the end of " : ", an edge of ")
              + gap.label());
    }
    String link = flat ? "traces link" : "fractures link";
    network.links().stream()
        .limit(10)
        .forEach(names -> terminal.row(link, String.join(", ", names)));
    if (network.links().isEmpty()) {
      terminal.row(link, "no two boundaries");
    }
  }

  private static String count(int count, String thing) {
    return String.format(Locale.ROOT, "%,d %s%s", count, thing, count == 1 ? "" : "s");
  }
}
