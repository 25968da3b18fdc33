package cutfem.report.internal.html;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A line chart. */
public final class Chart {
  /** Okabe and Ito's palette, which colour-blind readers can tell apart. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333");

  private static final int WIDTH = 380;
  private static final int HEIGHT = 290;
  private static final int MOST_MARKERS = 60;
  private static final int MOST_POINTS = 1500;

  /**
   * A value to draw.
   *
   * @param isBound whether the true value lies above it
   */
  public record Point(double x, double y, boolean isBound) {}

  /** One line. Its style's number picks the colour and the marker. */
  public record Series(int style, List<Point> points) {}

  private final List<Series> series;
  private final Scale x;
  private final Scale y;
  private final Svg svg = new Svg(-68, -10, WIDTH + 20, HEIGHT + 48, 14);

  Chart(List<Series> series, String xLabel, boolean logX, boolean logY) {
    this.series = series;
    x =
        Scale.around(
            series.stream().flatMap(line -> line.points.stream()).mapToDouble(Point::x),
            logX,
            logX ? 0.06 : 0.01);
    y =
        Scale.around(
            series.stream().flatMap(line -> line.points.stream()).mapToDouble(Point::y),
            logY,
            logY ? 0.12 : 0.05);
    Svg.Shapes grid = new Svg.Shapes();
    for (double tick : x.ticks(6)) {
      grid.line(x.share(tick) * WIDTH, 0, x.share(tick) * WIDTH, HEIGHT);
      svg.label(x.share(tick) * WIDTH, HEIGHT + 14, "middle", x.label(tick));
    }
    for (double tick : y.ticks(7)) {
      grid.line(0, (1 - y.share(tick)) * HEIGHT, WIDTH, (1 - y.share(tick)) * HEIGHT);
      svg.label(-6, (1 - y.share(tick)) * HEIGHT, "end", y.label(tick));
    }
    svg.stroke(grid, "#e6eaef", 1)
        .frame(0, 0, WIDTH, HEIGHT)
        .label(WIDTH / 2.0, HEIGHT + 36, "middle", xLabel);
  }

  static String colour(int style) {
    return COLOURS.get(style % COLOURS.size());
  }

  private double[] pixel(double atX, double atY) {
    return new double[] {x.share(atX) * WIDTH, (1 - y.share(atY)) * HEIGHT};
  }

  /** Draws h to a power between two abscissas, a little below the line through a point. */
  void addSlope(int order, Point through, double otherX) {
    double[] from = pixel(through.x, through.y);
    double[] to = pixel(otherX, through.y * Math.pow(otherX / through.x, order));
    double share = 0.55;
    while (share > 0.1
        && Math.abs(from[1] + share * (to[1] - from[1]) + 16 - HEIGHT / 2.0) > HEIGHT / 2.0) {
      share -= 0.05;
    }
    double[] end = {from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1]) + 16};
    svg.draw(
        new Svg.Shapes().line(from[0], from[1] + 16, end[0], end[1]),
        "stroke=\"" + Svg.GREY + "\" stroke-dasharray=\"5 5\"");
    svg.label(
        (from[0] + end[0]) / 2 + 8,
        (from[1] + 16 + end[1]) / 2 + 10,
        "start",
        "h" + (order == 1 ? "" : Scale.superscript(order)));
  }

  String markup() {
    for (Series line : series) {
      Svg.Shapes path = new Svg.Shapes();
      Svg.Shapes markers = new Svg.Shapes();
      Svg.Shapes arrows = new Svg.Shapes();
      List<double[]> run = new ArrayList<>();
      for (int i = 0; i < line.points.size(); i += 1 + line.points.size() / MOST_POINTS) {
        Point point = line.points.get(i);
        double[] at = pixel(point.x, point.y);
        if (!Double.isFinite(at[0] + at[1])) {
          path.add(run, false);
          run.clear();
          continue;
        }
        run.add(at);
        if (point.isBound) {
          arrows
              .line(at[0], at[1], at[0], at[1] - 17)
              .line(at[0] - 4, at[1] - 12, at[0], at[1] - 17)
              .line(at[0] + 4, at[1] - 12, at[0], at[1] - 17);
        }
        if (line.points.size() <= MOST_MARKERS) {
          markers.add(marker(at, line.style, line.points.size() > 15 ? 3.2 : 5.2), true);
        }
      }
      String colour = colour(line.style);
      svg.stroke(path.add(run, false), colour, 1.7).stroke(arrows, colour, 1.5);
      svg.draw(
          markers,
          "fill=\"#fff\" fill-opacity=\".5\" stroke-width=\"1.6\" stroke=\"" + colour + "\"");
    }
    return svg.markup();
  }

  /** Open polygons of different shapes stay visible where lines coincide. */
  private static List<double[]> marker(double[] centre, int style, double radius) {
    int corners = new int[] {12, 4, 3, 4, 3}[style % 5];
    double turn = new double[] {0, 0.125, 0.75, 0, 0.25}[style % 5];
    return IntStream.range(0, corners)
        .mapToDouble(i -> 2 * Math.PI * (turn + (double) i / corners))
        .mapToObj(
            angle ->
                new double[] {
                  centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle)
                })
        .toList();
  }
}
