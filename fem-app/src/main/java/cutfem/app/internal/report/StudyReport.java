package cutfem.app.internal.report;

import cutfem.api.plugin.Words;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.input.StudyPlan;
import cutfem.app.internal.study.Row;
import cutfem.app.internal.study.StudyTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The report of a study: a line for each variant, and a row of plots for each other combination.
 */
public final class StudyReport {
  private static final int MOST_MAP_BYTES = 3_000_000;
  private static final int MOST_GROUPS = 24;
  private static final int MOST_LINES = 3000;

  private final StudyTable table;
  private final StudyPlan plan;

  /** The axis along each line, and the one that tells lines apart; -1 if there is none. */
  private final int along;

  private final int between;
  private final String abscissa;

  private StudyReport(StudyTable table, Consumer<String> warnings) {
    this.table = table;
    plan = table.plan();
    int last = plan.axes().size() - 1;
    along =
        table.refinement() >= 0
            ? table.refinement()
            : plan.axes().get(last).name().equals(StudyPlan.VARIANT) ? -1 : last;
    between = along != 0 ? 0 : last > 0 ? 1 : -1;
    boolean known =
        table.rows().keySet().stream()
            .anyMatch(run -> !Double.isNaN(table.number(run, plan.against())));
    if (!known && !plan.against().isEmpty()) {
      warnings.accept(
          "study.against: "
              + Words.quote(plan.against())
              + " is no numeric column of study.csv, and is not used");
    }
    abscissa =
        known
            ? plan.against()
            : table.refinement() >= 0 || along < 0
                ? StudyTable.SIZE
                : plan.axes().get(along).name();
  }

  public static String html(CaseFile file, StudyTable table, Consumer<String> warnings) {
    long failed = table.rows().values().stream().filter(Row::failed).count();
    Html html =
        new Html(
            file.name(),
            "A study of "
                + table.rows().size()
                + " runs"
                + (failed > 0 ? ", of which " + failed + " failed" : ""));
    StudyReport report = new StudyReport(table, warnings);
    report.addPlots(html);
    report.addMaps(html);
    List<List<String>> lines = table.readable();
    int line = 1;
    for (Row row : table.rows().values()) {
      List<String> cells = lines.get(line++);
      if (row.failed()) {
        cells.set(cells.size() - 1, "Failed: " + row.failure());
      }
    }
    html.heading(2, "Table")
        .add(
            Html.table(
                lines.subList(0, Math.min(lines.size(), MOST_LINES)), table.plan().axes().size()));
    return html.heading(2, "Case").source(file.root().block()).page();
  }

  private String title(int run, IntPredicate axes) {
    return IntStream.range(0, plan.axes().size())
        .filter(axes)
        .mapToObj(
            axis ->
                (plan.axes().get(axis).name().equals(StudyPlan.VARIANT)
                        ? ""
                        : plan.axes().get(axis).name() + " = ")
                    + plan.label(run, axis))
        .collect(Collectors.joining(", "));
  }

  private void addPlots(Html html) {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int run : table.rows().keySet()) {
      if (along >= 0 && Double.isFinite(table.number(run, abscissa))) {
        groups
            .computeIfAbsent(
                title(run, axis -> axis != along && axis != between), title -> new ArrayList<>())
            .add(run);
      }
    }
    groups.entrySet().stream()
        .limit(MOST_GROUPS)
        .forEach(
            group -> {
              Map<String, String> legend = new LinkedHashMap<>();
              if (between >= 0) {
                group
                    .getValue()
                    .forEach(
                        run ->
                            legend.put(
                                title(run, axis -> axis == between),
                                Chart.colour(plan.index(run, between))));
              }
              html.heading(2, group.getKey().isEmpty() ? "Plots" : group.getKey())
                  .add(Html.legend(legend));
              html.grid(
                  false,
                  table.quantities().stream()
                      .sorted(Comparator.comparing(this::isAside))
                      .map(quantity -> plot(quantity, group.getValue()))
                      .toList());
            });
  }

  /** A study that keeps its mesh and asks for condition numbers is about those. */
  private boolean isAside(StudyTable.Quantity quantity) {
    return !abscissa.equals(StudyTable.SIZE) && quantity.path().startsWith("errors.");
  }

  private String plot(StudyTable.Quantity quantity, List<Integer> runs) {
    Map<Integer, List<Chart.Point>> lines = new TreeMap<>();
    Set<Integer> roundOff = new HashSet<>();
    for (int run : runs) {
      Row row = Objects.requireNonNull(table.rows().get(run));
      int style = between < 0 ? 0 : plan.index(run, between);
      lines
          .computeIfAbsent(style, missing -> new ArrayList<>())
          .add(
              new Chart.Point(
                  table.number(run, abscissa),
                  row.number(quantity.path()),
                  row.isBound(quantity.path())));
      if (StudyTable.isRoundOff(row, quantity) || row.isBound(quantity.path())) {
        roundOff.add(style);
      }
    }
    lines.values().forEach(points -> points.sort(Comparator.comparingDouble(Chart.Point::x)));
    double[] xs = runs.stream().mapToDouble(run -> table.number(run, abscissa)).sorted().toArray();
    boolean size = abscissa.equals(StudyTable.SIZE);
    List<Chart.Series> series =
        lines.entrySet().stream()
            .map(line -> new Chart.Series(line.getKey(), line.getValue()))
            .toList();
    Chart chart =
        new Chart(
            series,
            size ? "mesh size h" : abscissa.replace('_', ' '),
            xs[0] > 0 && (size || xs[xs.length - 1] > 10 * xs[0]),
            true);
    if (size) {
      addSlopes(chart, series.stream().filter(line -> !roundOff.contains(line.style())).toList());
    }
    boolean bounds =
        series.stream().anyMatch(line -> line.points().stream().anyMatch(Chart.Point::isBound));
    return Html.figure(quantity.title(), bounds ? "↑ bounds" : "", chart.markup());
  }

  /** Draws each whole order that some line has, under the lowest such line. */
  private static void addSlopes(Chart chart, List<Chart.Series> series) {
    Map<Integer, List<Chart.Point>> lowest = new TreeMap<>();
    for (Chart.Series line : series) {
      Chart.Point fine = line.points().get(0);
      Chart.Point coarse = line.points().get(line.points().size() - 1);
      double slope = Math.log(coarse.y() / fine.y()) / Math.log(coarse.x() / fine.x());
      int order = (int) Math.round(slope);
      if (order != 0 && Math.abs(slope - order) < 0.3) {
        lowest.merge(order, List.of(fine, coarse), (a, b) -> a.get(0).y() <= b.get(0).y() ? a : b);
      }
    }
    lowest.forEach((order, ends) -> chart.addSlope(order, ends.get(0), ends.get(1).x()));
  }

  private void addMaps(Html html) {
    List<String> figures = new ArrayList<>();
    int bytes = 0;
    for (Map.Entry<Integer, Row> row : table.rows().entrySet()) {
      bytes += row.getValue().map().length();
      if (!row.getValue().map().isEmpty() && bytes <= MOST_MAP_BYTES) {
        figures.add(Html.figure(title(row.getKey(), axis -> true), "", row.getValue().map()));
      }
    }
    if (!figures.isEmpty()) {
      html.heading(
              2,
              "Maps of the "
                  + plan.map().replace('_', ' ')
                  + (bytes > MOST_MAP_BYTES ? ", for the first runs" : ""))
          .grid(false, figures);
    }
  }
}
