package cutfem.app.internal.studyfiles;

import cutfem.api.plugin.Words;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.input.StudyPlan;
import cutfem.app.internal.study.Row;
import cutfem.app.internal.study.StudyTable;
import cutfem.report.internal.html.Chart;
import cutfem.report.internal.html.StudyReport;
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
 * What a study's report shows: a line for each variant, and a row of plots for each other
 * combination.
 */
final class StudyPlots {

  private static final int MOST_GROUPS = 24;

  private final StudyTable table;
  private final StudyPlan plan;

  /** The axis along each line, and the one that tells lines apart; -1 if there is none. */
  private final int along;

  private final int between;
  private final String abscissa;

  private StudyPlots(StudyTable table, Consumer<String> warnings) {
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

  static StudyReport report(CaseFile file, StudyTable table, Consumer<String> warnings) {
    long failed = table.rows().values().stream().filter(Row::failed).count();
    List<List<String>> lines = table.readable();
    int line = 1;
    for (Row row : table.rows().values()) {
      List<String> cells = lines.get(line++);
      if (row.failed()) {
        cells.set(cells.size() - 1, "Failed: " + row.failure());
      }
    }
    StudyPlots plots = new StudyPlots(table, warnings);
    return new StudyReport(
        file.name(),
        "A study of "
            + table.rows().size()
            + " runs"
            + (failed > 0 ? ", of which " + failed + " failed" : ""),
        plots.groups(),
        "Maps of the " + table.plan().map().replace('_', ' '),
        plots.maps(),
        lines,
        table.plan().axes().size(),
        file.root().block());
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

  private List<StudyReport.Group> groups() {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int run : table.rows().keySet()) {
      if (along >= 0 && Double.isFinite(table.number(run, abscissa))) {
        groups
            .computeIfAbsent(
                title(run, axis -> axis != along && axis != between), title -> new ArrayList<>())
            .add(run);
      }
    }
    return groups.entrySet().stream()
        .limit(MOST_GROUPS)
        .map(group -> group(group.getKey(), group.getValue()))
        .toList();
  }

  private StudyReport.Group group(String title, List<Integer> runs) {
    Map<String, Integer> legend = new LinkedHashMap<>();
    if (between >= 0) {
      runs.forEach(
          run -> legend.put(title(run, axis -> axis == between), plan.index(run, between)));
    }
    return new StudyReport.Group(
        title.isEmpty() ? "Plots" : title,
        legend,
        table.quantities().stream()
            .sorted(Comparator.comparing(this::isAside))
            .map(quantity -> plot(quantity, runs))
            .toList());
  }

  /** A study that keeps its mesh and asks for condition numbers is about those. */
  private boolean isAside(StudyTable.Quantity quantity) {
    return !abscissa.equals(StudyTable.SIZE) && quantity.path().startsWith("errors.");
  }

  private StudyReport.Plot plot(StudyTable.Quantity quantity, List<Integer> runs) {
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
    return new StudyReport.Plot(
        quantity.title(),
        size ? "mesh size h" : abscissa.replace('_', ' '),
        xs[0] > 0 && (size || xs[xs.length - 1] > 10 * xs[0]),
        true,
        series,
        series.stream().filter(line -> size && !roundOff.contains(line.style())).toList());
  }

  private List<StudyReport.Picture> maps() {
    return table.rows().entrySet().stream()
        .filter(row -> !row.getValue().map().isEmpty())
        .map(
            row -> new StudyReport.Picture(title(row.getKey(), axis -> true), row.getValue().map()))
        .toList();
  }
}
