package cutfem.report.internal.html;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The report of a study.
 *
 * @param maps pictures from {@link FieldMaps#thumbnail}
 * @param table its lines, headings first; a failed run's line is short
 * @param textColumns how many of the first columns hold text
 * @param source the case, as YAML
 */
public record StudyReport(
    String title,
    String lead,
    List<Group> groups,
    String mapsTitle,
    List<Picture> maps,
    List<List<String>> table,
    int textColumns,
    String source) {
  private static final int MOST_MAP_BYTES = 3_000_000;
  private static final int MOST_LINES = 3000;

  /** A row of plots, and the style of each line by its label. */
  public record Group(String title, Map<String, Integer> legend, List<Plot> plots) {}

  /**
   * A figure against something varied.
   *
   * @param series each with its points in ascending order
   * @param sloped those series under which a power of the abscissa may be drawn
   */
  public record Plot(
      String title,
      String abscissa,
      boolean logarithmic,
      boolean logarithmicValues,
      List<Chart.Series> series,
      List<Chart.Series> sloped) {}

  /** One run's map. */
  public record Picture(String title, String markup) {}

  public String html() {
    Html html = new Html(title, lead);
    for (Group group : groups) {
      Map<String, String> colours = new LinkedHashMap<>();
      group.legend.forEach((label, style) -> colours.put(label, Chart.colour(style)));
      html.heading(2, group.title).add(Html.legend(colours));
      html.grid(false, group.plots.stream().map(StudyReport::figure).toList());
    }
    addMaps(html);
    html.heading(2, "Table")
        .add(Html.table(table.subList(0, Math.min(table.size(), MOST_LINES)), textColumns));
    return html.heading(2, "Case").source(source).page();
  }

  private static String figure(Plot plot) {
    Chart chart = new Chart(plot.series, plot.abscissa, plot.logarithmic, plot.logarithmicValues);
    addSlopes(chart, plot.sloped);
    boolean bounds =
        plot.series.stream()
            .anyMatch(line -> line.points().stream().anyMatch(Chart.Point::isBound));
    return Html.figure(plot.title, bounds ? "↑ bounds" : "", chart.markup());
  }

  /** Draws each whole order at which some line converges, under the lowest such line. */
  private static void addSlopes(Chart chart, List<Chart.Series> series) {
    Map<Integer, List<Chart.Point>> lowest = new TreeMap<>();
    for (Chart.Series line : series) {
      Chart.Point fine = line.points().get(0);
      Chart.Point coarse = line.points().get(line.points().size() - 1);
      double slope = Math.log(coarse.y() / fine.y()) / Math.log(coarse.x() / fine.x());
      int order = (int) Math.round(slope);
      boolean falls =
          IntStream.range(1, line.points().size())
              .allMatch(i -> line.points().get(i - 1).y() < line.points().get(i).y());
      if (order > 0 && falls && Math.abs(slope - order) < 0.3) {
        lowest.merge(order, List.of(fine, coarse), (a, b) -> a.get(0).y() <= b.get(0).y() ? a : b);
      }
    }
    lowest.forEach((order, ends) -> chart.addSlope(order, ends.get(0), ends.get(1).x()));
  }

  private void addMaps(Html html) {
    List<String> figures = new ArrayList<>();
    long bytes = 0;
    for (Picture map : maps) {
      bytes += map.markup.length();
      if (bytes <= MOST_MAP_BYTES) {
        figures.add(Html.figure(map.title, "", map.markup));
      }
    }
    if (!figures.isEmpty()) {
      html.heading(2, mapsTitle + (bytes > MOST_MAP_BYTES ? ", for the first runs" : ""))
          .grid(false, figures);
    }
  }
}
