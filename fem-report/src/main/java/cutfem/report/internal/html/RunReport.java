package cutfem.report.internal.html;

import cutfem.api.flow.Flow;
import cutfem.api.flow.InterfaceSide;
import cutfem.api.flow.Sample;
import cutfem.api.math.Vectors;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Parallel;
import cutfem.report.internal.files.Markup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The report of one run.
 *
 * @param answers the figures to read first, by label
 * @param checks those that tell whether the solve went well
 * @param curves what changes with the time
 * @param balance the lines of the mass balance, headings first
 * @param source the case, as YAML
 */
public record RunReport(
    String title,
    String lead,
    Map<String, String> answers,
    Map<String, String> checks,
    List<Curves> curves,
    Flow flow,
    List<List<String>> balance,
    List<Probe> probes,
    String source) {
  private static final int MOST_PROBES = 24;

  /** Some figures against the time, by label. */
  public record Curves(String title, double[] times, Map<String, double[]> lines) {}

  /** Samples of the flow; a line's are evenly spaced. */
  public record Probe(String name, boolean line, List<Sample> samples) {}

  /** Starts the JDK's image writer on another thread, since that takes as long as a small solve. */
  public static void warmUp() {
    Thread thread = new Thread(() -> Palette.PRESSURE.png(256, 256, new byte[256 * 256], 0));
    thread.setDaemon(true);
    thread.start();
  }

  public String html() {
    Html html = new Html(title, lead);
    StringBuilder cards = new StringBuilder("<div class=\"cards\">");
    answers.forEach(
        (label, value) ->
            cards.append(
                "<div><span>"
                    + Markup.escape(label)
                    + "</span>"
                    + Markup.escape(value)
                    + "</div>"));
    html.add(cards + "</div>")
        .add(
            "<p class=\"checks\">Checks: "
                + Markup.escape(
                    checks.entrySet().stream()
                        .map(check -> check.getKey() + " " + check.getValue())
                        .collect(Collectors.joining("; ")))
                + "</p>")
        .heading(2, "Pressure and flow");
    List<View> views = View.overview(flow.mesh(), FieldMaps.SIZE);
    List<String> pictures =
        Parallel.map(
            views.size() + 1,
            i ->
                i < views.size()
                    ? fields(views.get(i))
                    : new MeshPicture(flow, views.get(0)).figure());
    html.grid(views.size() == 1, pictures.subList(0, views.size()));
    if (!curves.isEmpty()) {
      html.heading(2, "In time").grid(false, curves.stream().map(RunReport::figure).toList());
    }
    List<InterfaceSide> fractures =
        flow.interfaceSides().stream().filter(side -> side.fractureElement() >= 0).toList();
    if (!fractures.isEmpty() && flow.mesh().dimension() == 2) {
      new FractureMaps(flow.mesh(), fractures).addTo(html.heading(2, "Fractures"));
    } else if (!fractures.isEmpty()) {
      new NetworkPicture(flow, fractures).addTo(html.heading(2, "Fractures"));
    }
    html.heading(2, "Mesh and mass balance")
        .grid(
            true,
            List.of(
                pictures.get(views.size()),
                Html.figure("Mass balance", "", Html.table(balance, 1))));
    if (!probes.isEmpty()) {
      html.heading(2, "Probes")
          .grid(false, probes.stream().limit(MOST_PROBES).map(RunReport::probe).toList());
    }
    return html.heading(2, "Resolved case").source(source).page();
  }

  private String fields(View view) {
    FieldMaps maps = new FieldMaps(flow, view);
    List<String> titles = List.of("Pressure and streamlines", "Speed", "Divergence error");
    return String.join(
        "",
        Parallel.map(
            maps.hasDivergenceError() ? 3 : 2,
            field ->
                Html.figure(
                    titles.get(field),
                    (field == 2 ? "|div u − source| " : "") + view.name(),
                    maps.draw(field))));
  }

  private static String figure(Curves curves) {
    Map<String, String> legend = new LinkedHashMap<>();
    List<Chart.Series> series = new ArrayList<>();
    curves
        .lines()
        .forEach(
            (label, values) -> {
              legend.put(label, Chart.colour(series.size()));
              series.add(
                  new Chart.Series(
                      series.size(),
                      IntStream.range(0, values.length)
                          .mapToObj(i -> new Chart.Point(curves.times()[i], values[i], false))
                          .toList()));
            });
    return Html.figure(
        curves.title(), "", new Chart(series, "time", false, false).markup() + Html.legend(legend));
  }

  private static String probe(Probe probe) {
    List<Sample> samples = probe.samples();
    String note =
        probe.line()
            ? "from "
                + Numbers.point(samples.get(0).position())
                + " to "
                + Numbers.point(samples.get(samples.size() - 1).position())
            : "";
    StringBuilder figures = new StringBuilder();
    for (int field = 0; field < 2; field++) {
      List<Chart.Point> points = new ArrayList<>();
      for (Sample sample : samples) {
        double at =
            probe.line()
                ? Vectors.norm(Vectors.minus(sample.position(), samples.get(0).position()))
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
