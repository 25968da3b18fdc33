package cutfem.app.internal.studyfiles;

import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.input.StudyPlan;
import cutfem.app.internal.result.Headlines;
import cutfem.app.internal.study.Statistics;
import cutfem.app.internal.study.StudyTable;
import cutfem.report.internal.html.Chart;
import cutfem.report.internal.html.StudyReport;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * What an ensemble's report shows: for each main answer, its distribution and how its mean settles.
 */
final class EnsemblePlots {
  private static final int MOST_GROUPS = 48;
  private static final int STEPS = 200;

  private EnsemblePlots() {}

  static StudyReport report(CaseFile file, Statistics statistics, Consumer<String> warnings) {
    StudyTable table = statistics.table();
    StudyPlan plan = table.plan();
    if (!plan.against().isEmpty()) {
      warnings.accept(
          "study.against: this has no effect with samples, whose plots are distributions");
    }
    List<Integer> failed = table.failedRuns();
    return new StudyReport(
        file.name(),
        "An ensemble of "
            + plan.samples()
            + " samples"
            + (plan.variedCount() > 0 ? " for each combination" : "")
            + (failed.isEmpty()
                ? ""
                : ". The statistics leave out "
                    + failed.size()
                    + " that failed: "
                    + table.names(failed)),
        statistics.figures().stream()
            .filter(figure -> figure.deviation() > 0)
            .limit(MOST_GROUPS)
            .map(
                figure ->
                    new StudyReport.Group(
                        figure.path()
                            + (plan.variedCount() > 0
                                ? ", for " + table.name(figure.run(), plan.variedCount())
                                : ""),
                        Map.of(),
                        List.of(distribution(figure), convergence(figure))))
            .toList(),
        "Maps of the " + plan.map().replace('_', ' '),
        table.rows().entrySet().stream()
            .filter(row -> !row.getValue().map().isEmpty())
            .map(
                row ->
                    new StudyReport.Picture(
                        table.name(row.getKey(), plan.axes().size()), row.getValue().map()))
            .toList(),
        statistics.lines(Headlines::figure),
        plan.variedCount() + 1,
        file.root().block());
  }

  private static StudyReport.Plot distribution(Statistics.Figure figure) {
    int steps = Math.min(STEPS, figure.values().length - 1);
    List<Chart.Point> points =
        IntStream.rangeClosed(0, steps)
            .mapToObj(
                i ->
                    new Chart.Point(figure.quantile((double) i / steps), (double) i / steps, false))
            .toList();
    return new StudyReport.Plot(
        "Share of the samples below a value",
        figure.path(),
        points.get(0).x() > 0 && points.get(steps).x() > 100 * points.get(0).x(),
        false,
        List.of(new Chart.Series(0, points)),
        List.of());
  }

  private static StudyReport.Plot convergence(Statistics.Figure figure) {
    int count = figure.values().length;
    List<Statistics.Figure> sofar =
        IntStream.rangeClosed(0, STEPS)
            .map(i -> Math.max(Math.min(count, 5), (int) ((long) i * count / STEPS)))
            .distinct()
            .mapToObj(figure::first)
            .toList();
    return new StudyReport.Plot(
        "The mean ± two standard errors",
        "samples",
        false,
        false,
        IntStream.of(0, -2, 2)
            .mapToObj(
                errors ->
                    new Chart.Series(
                        errors == 0 ? 0 : 5,
                        sofar.stream()
                            .map(
                                part ->
                                    new Chart.Point(
                                        part.values().length,
                                        part.mean() + errors * part.standardError(),
                                        false))
                            .toList()))
            .toList(),
        List.of());
  }
}
