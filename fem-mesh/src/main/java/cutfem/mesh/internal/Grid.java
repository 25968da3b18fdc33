package cutfem.mesh.internal;

import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A regular grid on a box. */
record Grid(double[] min, double[] max, int[] cells) {
  static Grid of(Options options) {
    List<Double> min = options.get(BoxMesh.MIN);
    if (min.size() != 2 && min.size() != 3) {
      throw BoxMesh.MIN.refuse("a list of " + min.size(), "2 or 3 coordinates");
    }
    int d = min.size();
    for (Option<List<Double>> option : List.of(BoxMesh.MAX, BoxMesh.CELLS)) {
      if (options.get(option).size() != d) {
        throw option.refuse("a list of " + options.get(option).size(), d + " numbers, as in min");
      }
    }
    Grid grid = new Grid(new double[d], new double[d], new int[d]);
    for (int axis = 0; axis < d; axis++) {
      double cells = options.get(BoxMesh.CELLS).get(axis);
      grid.min[axis] = min.get(axis);
      grid.max[axis] = options.get(BoxMesh.MAX).get(axis);
      grid.cells[axis] = (int) Math.round(Math.min(cells, 1e9));
      if (Math.abs(cells - grid.cells[axis]) > 1e-12 * cells) {
        throw BoxMesh.CELLS.refuse(Double.toString(cells), "a whole number of at most a billion");
      }
      if (!(grid.max[axis] > grid.min[axis])) {
        throw BoxMesh.MAX.refuse(
            Double.toString(grid.max[axis]), "more than min's " + grid.min[axis]);
      }
    }
    return grid;
  }

  int dimension() {
    return cells.length;
  }

  /** Returns the number of grid cells, which may exceed every integer type. */
  double cellCount() {
    return Arrays.stream(cells).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  double node(int axis, int index) {
    return index == cells[axis]
        ? max[axis]
        : min[axis] + (max[axis] - min[axis]) * index / cells[axis];
  }

  double[][] planes() {
    return IntStream.range(0, dimension())
        .mapToObj(
            axis -> IntStream.rangeClosed(0, cells[axis]).mapToDouble(i -> node(axis, i)).toArray())
        .toArray(double[][]::new);
  }
}
