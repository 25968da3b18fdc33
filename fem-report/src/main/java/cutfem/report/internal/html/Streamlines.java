package cutfem.report.internal.html;

import cutfem.api.math.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Evenly spaced streamlines of a raster's velocity in its plane, each with an arrow. */
final class Streamlines {
  private static final int SPACING = 11;
  private static final double STEP = 2;
  private static final int SHORTEST = 14;

  private final Raster raster;
  private final View view;
  private final int columns;

  /** For each square of the spacing, the number of the line that passed it. */
  private final int[] owner;

  private final double still;

  Streamlines(Raster raster, double topSpeed) {
    this.raster = raster;
    view = raster.view();
    columns = view.width() / SPACING + 1;
    owner = new int[columns * (view.height() / SPACING + 1)];
    still = 1e-9 * topSpeed;
  }

  void drawOn(Svg svg) {
    Svg.Shapes lines = new Svg.Shapes();
    Svg.Shapes arrows = new Svg.Shapes();
    // Seeds follow a low-discrepancy sequence, so early lines are far apart and grow long.
    for (int seed = 1; seed < owner.length / 4; seed++) {
      double[] start = {
        seed * 0.7548776662 % 1 * view.width(), seed * 0.5698402910 % 1 * view.height()
      };
      if (isCrowded(start)) {
        continue;
      }
      List<double[]> line = trace(start, -1, seed);
      Collections.reverse(line);
      line.addAll(trace(start, 1, seed));
      if (line.size() >= SHORTEST) {
        List<double[]> thinned = new ArrayList<>();
        for (int i = 0; i < line.size() - 1; i += 3) {
          thinned.add(line.get(i));
        }
        thinned.add(line.get(line.size() - 1));
        lines.add(thinned, false);
        arrows.add(arrow(line.get(line.size() / 2 - 3), line.get(line.size() / 2 + 3)), true);
      }
    }
    svg.stroke(lines, "#ffffff88", 1).fill(arrows, "#ffffffcc");
  }

  private boolean isCrowded(double[] at) {
    for (int offset : new int[] {0, -1, 1, -columns, columns}) {
      int square = square(at) + offset;
      if (square >= 0 && square < owner.length && owner[square] != 0) {
        return true;
      }
    }
    return false;
  }

  private int square(double[] at) {
    return (int) at[1] / SPACING * columns + (int) at[0] / SPACING;
  }

  /** Takes midpoint steps until the line leaves, stalls, turns back or meets another. */
  private List<double[]> trace(double[] start, int sign, int number) {
    List<double[]> line = new ArrayList<>();
    double[] at = start;
    double[] previous = direction(at, sign);
    while (line.size() < 2 * view.width()) {
      double[] first = direction(at, sign);
      double[] step = direction(new double[] {at[0] + first[0] / 2, at[1] + first[1] / 2}, sign);
      if (!(Vectors.dot(step, previous) > -STEP * STEP / 2 && Vectors.dot(step, first) > 0)
          || (owner[square(at)] != 0 && owner[square(at)] != number)) {
        break;
      }
      owner[square(at)] = number;
      line.add(at);
      at = new double[] {at[0] + step[0], at[1] + step[1]};
      previous = step;
    }
    return line;
  }

  /** Returns one step along the flow, or zero where there is none. */
  private double[] direction(double[] at, int sign) {
    if (!(at[0] >= 0 && at[1] >= 0 && at[0] < view.width() && at[1] < view.height())) {
      return new double[2];
    }
    int pixel = ((int) at[1]) * view.width() + (int) at[0];
    double u = raster.field(Raster.VELOCITY + view.axis(0))[pixel];
    double v = raster.field(Raster.VELOCITY + view.axis(1))[pixel];
    double[] step = {u * view.zoom(0), v * view.zoom(1)};
    return Math.abs(u) + Math.abs(v) > still
        ? Vectors.times(sign * STEP / Vectors.norm(step), step)
        : new double[2];
  }

  private static List<double[]> arrow(double[] tail, double[] tip) {
    double dx = 0.4 * (tip[0] - tail[0]);
    double dy = 0.4 * (tip[1] - tail[1]);
    return List.of(
        tip, new double[] {tail[0] - dy, tail[1] + dx}, new double[] {tail[0] + dy, tail[1] - dx});
  }
}
