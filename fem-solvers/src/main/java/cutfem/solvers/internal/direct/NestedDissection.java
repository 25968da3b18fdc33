package cutfem.solvers.internal.direct;

import cutfem.api.plugin.Parallel;
import cutfem.api.solver.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A fill-reducing ordering: cut the unknowns by a plane, number those that couple across it last,
 * and repeat on both halves.
 */
final class NestedDissection {
  private static final int LEAF = 24;
  private static final int BINS = 96;

  /** Above this size it pays to try every direction, and to fork. */
  private static final int LARGE = 3000;

  /**
   * The unknowns at places {@code from} to {@code to} of the ordering are eliminated together,
   * after the children's.
   */
  record Separator(int from, int to, List<Separator> children) {}

  private record Plane(double[] normal, double offset, double cost) {}

  /** Each unknown's height along a normal, and the greatest among it and its neighbours. */
  private record Heights(double[] height, double[] reach) {}

  private final int[] rowStarts;
  private final int[] columns;
  private final double[][] positions;
  private final int[] order;

  private final boolean[] separated;

  /** Along each axis. These are made once, so their reach also counts separated neighbours. */
  private final List<Heights> axes;

  /** Along the current oblique normal. */
  private final Heights oblique;

  NestedDissection(SparseMatrix matrix, double[][] positions) {
    this.rowStarts = matrix.rowStarts();
    this.columns = matrix.columns();
    this.positions = positions;
    order = IntStream.range(0, matrix.size()).toArray();
    separated = new boolean[order.length];
    axes =
        Parallel.map(
            positions.length,
            axis ->
                withReach(0, order.length, new Heights(positions[axis], new double[order.length])));
    int size = positions.length > 2 ? order.length : 0;
    oblique = new Heights(new double[size], new double[size]);
  }

  /** Returns the unknown at each place, once {@link #dissect()} has run. */
  int[] order() {
    return order;
  }

  Separator dissect() {
    return dissect(0, order.length);
  }

  private Separator dissect(int from, int to) {
    Plane best = null;
    List<double[]> normals = to - from > LEAF ? normals(from, to) : List.of();
    for (double[] normal : normals) {
      Plane plane = bestOffset(from, to, normal);
      best = best == null || plane.cost < best.cost ? plane : best;
    }
    if (best == null || best.cost == Double.POSITIVE_INFINITY) {
      return new Separator(from, to, List.of());
    }
    Heights heights = heights(from, to, best.normal);
    int[] upper = new int[to - from];
    int lowerEnd = from;
    int upperCount = 0;
    int separatorStart = upper.length;
    for (int at = from; at < to; at++) {
      int unknown = order[at];
      if (heights.height[unknown] >= best.offset) {
        upper[upperCount++] = unknown;
      } else if (heights.reach[unknown] >= best.offset
          && reach(unknown, heights.height) >= best.offset) {
        upper[--separatorStart] = unknown;
        separated[unknown] = true;
      } else {
        order[lowerEnd++] = unknown;
      }
    }
    System.arraycopy(upper, 0, order, lowerEnd, upperCount);
    int[] bounds = {from, lowerEnd, lowerEnd + upperCount};
    System.arraycopy(upper, separatorStart, order, bounds[2], to - bounds[2]);
    if (upperCount == 0 || upperCount == to - from) {
      return new Separator(from, to, List.of());
    }
    List<Separator> children =
        to - from > LARGE
            ? Parallel.map(2, half -> dissect(bounds[half], bounds[half + 1]))
            : List.of(dissect(bounds[0], bounds[1]), dissect(bounds[1], bounds[2]));
    return new Separator(bounds[2], to, children);
  }

  /**
   * Measures each axis in the mean step between coupled unknowns, so that stretched cells do not
   * mislead. Returns the longest axis, or for a large set in 3D all axes and diagonals.
   */
  private List<double[]> normals(int from, int to) {
    int d = positions.length;
    double[] scale = new double[d];
    double[] extent = new double[d];
    int longest = 0;
    for (int axis = 0; axis < d; axis++) {
      double[] x = positions[axis];
      double min = Double.POSITIVE_INFINITY;
      double max = Double.NEGATIVE_INFINITY;
      double steps = 0;
      for (int at = from; at < to; at += 1 + (to - from) / 12) {
        int unknown = order[at];
        min = Math.min(min, x[unknown]);
        max = Math.max(max, x[unknown]);
        for (int entry = rowStarts[unknown]; entry < rowStarts[unknown + 1]; entry++) {
          steps += Math.abs(x[columns[entry]] - x[unknown]);
        }
      }
      scale[axis] = 1 / (steps > 0 ? steps : Math.max(max - min, 1e-100) * 1e-9);
      extent[axis] = (max - min) * scale[axis];
      longest = extent[axis] > extent[longest] ? axis : longest;
    }
    boolean thorough = d > 2 && to - from > LARGE;
    List<double[]> normals = new ArrayList<>();
    for (int axis = 0; axis < d; axis++) {
      if (axis == longest || thorough) {
        normals.add(normal(axis, 1, axis, 1));
      }
      for (int other = 0; other < axis && thorough; other++) {
        double ratio = scale[other] / scale[axis];
        ratio = ratio > 0.6 && ratio < 1.6 ? 1 : ratio;
        normals.add(normal(axis, 1, other, -ratio));
        normals.add(normal(axis, 1, other, ratio));
      }
    }
    return normals;
  }

  private double[] normal(int axis, double component, int otherAxis, double otherComponent) {
    double[] normal = new double[positions.length];
    normal[axis] = component;
    normal[otherAxis] = otherComponent;
    return normal;
  }

  private Heights heights(int from, int to, double[] normal) {
    int used = 0;
    int last = 0;
    for (int axis = 0; axis < normal.length; axis++) {
      if (normal[axis] != 0) {
        used++;
        last = axis;
      }
    }
    if (used == 1) {
      return axes.get(last);
    }
    for (int at = from; at < to; at++) {
      double sum = 0;
      for (int axis = 0; axis < normal.length; axis++) {
        sum += normal[axis] * positions[axis][order[at]];
      }
      oblique.height[order[at]] = sum;
    }
    return withReach(from, to, oblique);
  }

  private Heights withReach(int from, int to, Heights heights) {
    for (int at = from; at < to; at++) {
      heights.reach[order[at]] = reach(order[at], heights.height);
    }
    return heights;
  }

  private double reach(int unknown, double[] height) {
    double reach = height[unknown];
    for (int entry = rowStarts[unknown]; entry < rowStarts[unknown + 1]; entry++) {
      double other = height[columns[entry]];
      reach = other > reach && !separated[columns[entry]] ? other : reach;
    }
    return reach;
  }

  /** An unknown separates for every offset between its height and its reach: count all at once. */
  private Plane bestOffset(int from, int to, double[] normal) {
    Heights heights = heights(from, to, normal);
    double[] height = heights.height;
    int size = to - from;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int at = from; at < to; at++) {
      double value = height[order[at]];
      min = value < min ? value : min;
      max = value > max ? value : max;
    }
    int bins = Math.min(size, BINS + 8 * (int) Math.sqrt(size));
    double width = (max - min) / (bins - 0.382);
    int[] below = new int[bins + 1];
    int[] separating = new int[bins + 1];
    for (int at = from; at < to && width > 0; at++) {
      int bin = 1 + (int) ((height[order[at]] - min) / width);
      below[bin]++;
      separating[bin]++;
      double reach = heights.reach[order[at]];
      separating[1 + (int) (((reach < max ? reach : max) - min) / width)]--;
    }
    double cost = Double.POSITIVE_INFINITY;
    int best = 0;
    for (int bin = 1; bin < bins; bin++) {
      below[bin] += below[bin - 1];
      separating[bin] += separating[bin - 1];
      double balance = (double) (below[bin] - separating[bin]) * (size - below[bin]);
      if (balance > 0 && (separating[bin] + 1) / balance < cost) {
        cost = (separating[bin] + 1) / balance;
        best = bin;
      }
    }
    return new Plane(normal, min + best * width, cost);
  }
}
