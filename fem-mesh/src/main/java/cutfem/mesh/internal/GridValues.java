package cutfem.mesh.internal;

import cutfem.api.field.CoefficientField;
import cutfem.api.field.ScalarField;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import java.util.Arrays;
import java.util.List;

/** Makes a permeability from values on a grid, listed with x fastest. */
record GridValues(Grid grid, double scale) {
  private static final double MAX_CELLS = 2e8;

  /** A point may lie outside the grid by this share of a grid cell. */
  private static final double SLACK = 1e-4;

  static GridValues of(Options options) {
    Grid grid = Grid.of(options);
    if (grid.cellCount() > MAX_CELLS) {
      throw BoxMesh.CELLS.refuse(
          Numbers.text(grid.cellCount()) + " grid cells", "at most " + Numbers.text(MAX_CELLS));
    }
    return new GridValues(grid, options.get(GridField.SCALE));
  }

  void checkCount(Options options, Option<List<String>> names) {
    int given = options.find(names).map(List::size).orElse(1);
    if (given != 1 && given != grid.dimension()) {
      throw names.refuse("a list of " + given, "one, or one per axis");
    }
  }

  CoefficientField field(List<double[]> arrays) {
    List<ScalarField> entries = arrays.stream().map(this::lookUp).toList();
    return dimension -> {
      if (dimension != grid.dimension()) {
        throw BoxMesh.MIN.refuse(
            "a " + grid.dimension() + "D grid", "one for the " + dimension + "D mesh");
      }
      return entries;
    };
  }

  private ScalarField lookUp(double[] values) {
    return (coordinates, count, result) -> {
      for (int i = 0; i < count; i++) {
        int index = 0;
        for (int axis = grid.dimension() - 1; axis >= 0; axis--) {
          int cells = grid.cells()[axis];
          double at =
              (coordinates[axis][i] - grid.min()[axis])
                  / (grid.max()[axis] - grid.min()[axis])
                  * cells;
          if (!(at >= -SLACK && at <= cells + SLACK)) {
            int point = i;
            throw new InputException(
                "found the point "
                    + Numbers.point(Arrays.stream(coordinates).mapToDouble(x -> x[point]).toArray())
                    + " outside the grid, expected min and max to cover the region");
          }
          index = index * cells + Math.min((int) at, cells - 1);
        }
        result[i] = scale * values[index];
      }
    };
  }
}
