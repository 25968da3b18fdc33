package cutfem.app.internal.report;

import cutfem.api.internal.Vectors;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Parallel;
import cutfem.app.internal.darcy.Conservation;
import cutfem.app.internal.darcy.Solution;
import cutfem.app.internal.domain.Domain;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.problem.Problem;
import cutfem.app.internal.result.Headlines;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.result.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The report of one run. */
public final class RunReport {
  private static final int MOST_PROBES = 24;
  private static final int MOST_ROWS = 200;

  private RunReport() {}

  public static String html(Outcome outcome) {
    Domain domain = outcome.domain();
    Html html =
        new Html(outcome.setup().name(), domain.dimension() + "D, " + Headlines.size(domain));
    StringBuilder cards = new StringBuilder("<div class=\"cards\">");
    Headlines.of(outcome)
        .forEach(
            (label, value) ->
                cards.append(
                    "<div><span>"
                        + Html.escape(label)
                        + "</span>"
                        + Html.escape(value)
                        + "</div>"));
    html.add(cards + "</div>").heading(2, "Fields");
    List<View> views = View.overview(domain.mesh(), FieldMaps.SIZE);
    List<String> pictures =
        Parallel.map(
            views.size() + 1,
            i ->
                i < views.size()
                    ? fields(outcome.solution(), views.get(i))
                    : new MeshPicture(outcome.solution().problem(), views.get(0)).figure());
    html.grid(false, pictures.subList(0, views.size()));
    String fractures = FractureMaps.figures(outcome.solution());
    if (!fractures.isEmpty()) {
      html.heading(2, "Fractures").grid(false, List.of(fractures));
    }
    html.heading(2, "Mesh and mass balance")
        .grid(true, List.of(pictures.get(views.size()), balance(outcome)));
    if (!outcome.probes().isEmpty()) {
      html.heading(2, "Probes")
          .grid(
              false,
              outcome.setup().output().probes().stream()
                  .limit(MOST_PROBES)
                  .map(probe -> probe(probe, outcome))
                  .toList());
    }
    return html.heading(2, "Resolved case").source(outcome.setup().resolved().block()).page();
  }

  private static String fields(Solution solution, View view) {
    FieldMaps maps = new FieldMaps(solution, view);
    List<String> titles = List.of("Pressure", "Speed and streamlines", "Divergence error");
    return String.join(
        "",
        Parallel.map(
            titles.size(),
            field ->
                Html.figure(
                    titles.get(field),
                    (field == 2 ? "|div u − source| " : "") + view.name(),
                    maps.draw(field))));
  }

  private static String balance(Outcome outcome) {
    Conservation conservation = outcome.solved().conservation();
    Problem problem = outcome.domain().problem();
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("", "Net flow"));
    lines.add(List.of("Sources", Numbers.text(conservation.sources())));
    lines.add(List.of("Out through the boundary", Numbers.text(conservation.outflow())));
    for (int i = 0; i < Math.min(MOST_ROWS, conservation.boundaryFluxes().length); i++) {
      lines.add(
          List.of(
              "– through " + problem.mesh().boundaries().get(i).names().get(0),
              Numbers.text(conservation.boundaryFluxes()[i])));
    }
    for (int i = 0; i < Math.min(MOST_ROWS, conservation.exchanges().length); i++) {
      lines.add(
          List.of(
              "From the rock into " + problem.interfaces().get(i).name(),
              Numbers.text(conservation.exchanges()[i])));
    }
    lines.add(List.of("Throughput", Numbers.text(conservation.throughput())));
    lines.add(
        List.of(
            "Imbalance, over the throughput",
            String.format(Locale.ROOT, "%.1e", conservation.imbalance())));
    return Html.figure("Mass balance", "", Html.table(lines, 1));
  }

  private static String probe(Setup.Probe probe, Outcome outcome) {
    List<Sample> samples = Objects.requireNonNull(outcome.probes().get(probe.name()));
    String note =
        probe.line()
            ? "from "
                + Numbers.point(samples.get(0).point())
                + " to "
                + Numbers.point(samples.get(samples.size() - 1).point())
            : "";
    StringBuilder figures = new StringBuilder();
    for (int field = 0; field < 2; field++) {
      List<Chart.Point> points = new ArrayList<>();
      for (Sample sample : samples) {
        double at =
            probe.line()
                ? Vectors.norm(Vectors.minus(sample.point(), samples.get(0).point()))
                : points.size() + 1;
        points.add(
            new Chart.Point(
                at, field == 0 ? sample.pressure() : Vectors.norm(sample.velocity()), false));
      }
      Chart chart =
          new Chart(
              List.of(new Chart.Series(field, points)),
              probe.line() ? "distance" : "point",
              false,
              false);
      figures.append(
          Html.figure(
              probe.name() + (field == 0 ? ": pressure" : ": speed"), note, chart.markup()));
    }
    return figures.toString();
  }
}
