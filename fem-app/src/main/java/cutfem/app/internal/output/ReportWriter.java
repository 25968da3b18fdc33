package cutfem.app.internal.output;

import cutfem.api.flow.Flow;
import cutfem.api.math.Vectors;
import cutfem.api.plugin.Numbers;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.result.Headlines;
import cutfem.app.internal.result.NumberTable;
import cutfem.app.internal.result.Outcome;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.solution.Conservation;
import cutfem.report.internal.html.RunReport;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes report.html. */
public final class ReportWriter implements ResultWriter {
  private static final int MOST_ROWS = 200;
  private static final int MOST_CURVES = 7;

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
                  Headlines.answers(outcome),
                  Headlines.checks(outcome),
                  curves(),
                  outcome.flow(),
                  balance(),
                  probes,
                  setup.resolved().block())
              .html());
    }
  }

  private List<RunReport.Curves> curves() {
    NumberTable history = outcome.course().history();
    NumberTable tracer =
        outcome
            .analyses()
            .tables()
            .getOrDefault("transport", new NumberTable(List.of(), List.of()));
    double noise =
        history.rows().isEmpty()
            ? 0
            : Headlines.NOISE * Vectors.maxNorm(history.column("conservation.throughput"));
    return Stream.of(
            curves("Pressure in the wells", history, "wells\\.(.*)\\.pressure", 0),
            curves("Pressure at the probes", history, "probes\\.(.*)\\.pressure", 0),
            curves("Rates into the rock", history, "wells\\.(.*)\\.rate", 0),
            curves("Outflow", history, "boundaries\\.(.*)\\.flux", noise),
            curves("Breakthrough", tracer, "(?:boundaries|wells)\\.(.*)\\.concentration", 0),
            curves("Concentration at the probes", tracer, "probes\\.(.*)\\.concentration", 0),
            curves("Tracer's mass", tracer, "(?:regions|interfaces)\\.(.*)\\.mass", 0))
        .flatMap(Optional::stream)
        .toList();
  }

  /**
   * Takes the headings to draw, whose group is the label, and the size that a line must exceed
   * somewhere.
   */
  private static Optional<RunReport.Curves> curves(
      String title, NumberTable table, String headings, double least) {
    Pattern pattern = Pattern.compile(headings, Pattern.DOTALL);
    Map<String, double[]> lines = new LinkedHashMap<>();
    table.headings().stream()
        .map(pattern::matcher)
        .filter(Matcher::matches)
        .filter(
            heading ->
                Arrays.stream(table.column(heading.group()))
                    .anyMatch(value -> Math.abs(value) > least))
        .limit(MOST_CURVES)
        .forEach(heading -> lines.put(heading.group(1), table.column(heading.group())));
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of(new RunReport.Curves(title, table.column("time"), lines));
  }

  private List<List<String>> balance() {
    Conservation conservation = outcome.solved().conservation();
    Flow flow = outcome.flow();
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("", "Net flow"));
    lines.add(List.of("Sources", Numbers.text(conservation.sources())));
    flow.wells().stream()
        .limit(MOST_ROWS)
        .forEach(
            well ->
                lines.add(List.of("In from the well " + well.name(), Numbers.text(well.rate()))));
    if (outcome.domain().problem().stores()) {
      lines.add(List.of("Out of storage", Numbers.text(conservation.release())));
    }
    lines.add(List.of("Out through the boundary", Numbers.text(conservation.outflow())));
    flow.boundaries().stream()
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
