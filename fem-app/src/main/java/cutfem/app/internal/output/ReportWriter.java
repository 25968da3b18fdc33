package cutfem.app.internal.output;

import cutfem.api.flow.Flow;
import cutfem.api.plugin.Numbers;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.result.Headlines;
import cutfem.app.internal.result.Outcome;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.solution.Conservation;
import cutfem.report.internal.html.RunReport;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Writes report.html. */
public final class ReportWriter implements ResultWriter {
  private static final int MOST_ROWS = 200;

  private final Setup setup;
  private final Outcome outcome;

  @Inject
  ReportWriter(Setup setup, Outcome outcome) {
    this.setup = setup;
    this.outcome = outcome;
  }

  @Override
  public void addTo(ResultFolder files) {
    if (setup.output().report()) {
      Domain domain = outcome.domain();
      List<RunReport.Probe> probes =
          setup.output().probes().stream()
              .map(
                  probe ->
                      new RunReport.Probe(
                          probe.name(),
                          probe.line(),
                          Objects.requireNonNull(outcome.probes().get(probe.name()))))
              .toList();
      files.write(
          "report.html",
          new RunReport(
                  setup.name(),
                  domain.dimension() + "D, " + Headlines.size(domain),
                  Headlines.of(outcome),
                  outcome.flow(),
                  balance(),
                  probes,
                  setup.resolved().block())
              .html());
    }
  }

  private List<List<String>> balance() {
    Conservation conservation = outcome.solved().conservation();
    Flow flow = outcome.flow();
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("", "Net flow"));
    lines.add(List.of("Sources", Numbers.text(conservation.sources())));
    lines.add(List.of("Out through the boundary", Numbers.text(conservation.outflow())));
    flow.mesh().boundaries().stream()
        .limit(MOST_ROWS)
        .map(group -> group.names().get(0))
        .forEach(
            name -> lines.add(List.of("– through " + name, Numbers.text(flow.boundaryFlux(name)))));
    flow.interfaces().stream()
        .limit(MOST_ROWS)
        .forEach(
            name ->
                lines.add(
                    List.of("From the rock into " + name, Numbers.text(flow.exchange(name)))));
    lines.add(List.of("Throughput", Numbers.text(conservation.throughput())));
    lines.add(
        List.of(
            "Imbalance, over the throughput",
            String.format(Locale.ROOT, "%.1e", conservation.imbalance())));
    return lines;
  }
}
