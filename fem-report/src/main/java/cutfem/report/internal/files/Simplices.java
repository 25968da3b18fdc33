package cutfem.report.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Some simplices, and the values at their points. */
final class Simplices {
  private record Position(double x, double y, double z) {}

  /**
   * By point: its position and each real array's components, one after the other, and last their
   * weight.
   */
  private final List<double[]> points = new ArrayList<>();

  private final List<int[]> corners = new ArrayList<>();
  private final @Nullable Map<Position, Integer> shared;

  /** Takes whether simplices share their common corners. Values there are then weighted means. */
  Simplices(boolean sharing) {
    shared = sharing ? new HashMap<>() : null;
  }

  /**
   * Takes the corners' positions, and each array as [component][corner]. Arrays of several
   * components are filled up to three.
   */
  void add(double[][] positions, double weight, double[][]... arrays) {
    int width = 4;
    for (double[][] array : arrays) {
      width += array.length == 1 ? 1 : 3;
    }
    int[] own = new int[positions.length];
    for (int i = 0; i < own.length; i++) {
      double[] x = positions[i];
      own[i] =
          shared == null
              ? points.size()
              : shared.computeIfAbsent(new Position(x[0], x[1], x[2]), first -> points.size());
      if (own[i] == points.size()) {
        points.add(Arrays.copyOf(x, width));
      }
      double[] point = points.get(own[i]);
      point[width - 1] += Math.max(weight, Double.MIN_NORMAL);
      double share = Math.max(weight, Double.MIN_NORMAL) / point[width - 1];
      int at = 3;
      for (double[][] array : arrays) {
        for (int component = 0; component < array.length; component++) {
          point[at + component] += share * (array[component][i] - point[at + component]);
        }
        at += array.length == 1 ? 1 : 3;
      }
    }
    corners.add(own);
  }

  List<double[]> points() {
    return points;
  }

  List<int[]> corners() {
    return corners;
  }
}
