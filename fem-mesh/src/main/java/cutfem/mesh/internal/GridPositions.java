package cutfem.mesh.internal;

import cutfem.api.plugin.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Places a table's rows on a grid by the positions that stand beside their values. */
final class GridPositions {
  private GridPositions() {}

  /** Returns the columns with x fastest. A table without positions is in that order already. */
  static List<double[]> arrange(
      List<double[]> columns, Table table, Grid grid, Consumer<String> warnings) {
    int[] axes = Stream.of("x", "y", "z").flatMapToInt(name -> table.find(name).stream()).toArray();
    if (axes.length < grid.dimension()) {
      return columns;
    }
    List<double[]> positions =
        Arrays.stream(axes)
            .mapToObj(
                column ->
                    IntStream.range(0, table.rowCount())
                        .mapToDouble(row -> table.findNumber(row, column).orElse(Double.NaN))
                        .toArray())
            .collect(Collectors.toList());
    // A plane of a 3D table has one coordinate that does not vary.
    for (int axis = positions.size() - 1;
        axis >= 0 && positions.size() > grid.dimension();
        axis--) {
      if (Arrays.stream(positions.get(axis)).distinct().limit(2).count() == 1) {
        positions.remove(axis);
      }
    }
    Optional<int[]> rows =
        rows(grid, axis -> containing(positions.get(axis), grid, axis))
            .or(() -> rows(grid, axis -> ranks(positions.get(axis))));
    if (rows.isEmpty()) {
      warnings.accept(
          "has positions that do not fill the grid's cells one by one; its rows are taken in their order, with x fastest");
      return columns;
    }
    return columns.stream()
        .map(values -> Arrays.stream(rows.get()).mapToDouble(row -> values[row]).toArray())
        .toList();
  }

  private static int[] containing(double[] positions, Grid grid, int axis) {
    return Arrays.stream(positions)
        .mapToInt(
            x ->
                (int)
                    Math.floor(
                        (x - grid.min()[axis])
                            / (grid.max()[axis] - grid.min()[axis])
                            * grid.cells()[axis]))
        .toArray();
  }

  /** Corners, indices and other units keep the order of the cells. */
  private static int[] ranks(double[] positions) {
    double[] distinct = Arrays.stream(positions).distinct().sorted().toArray();
    return Arrays.stream(positions).mapToInt(x -> Arrays.binarySearch(distinct, x)).toArray();
  }

  /** Returns each cell's row, if the rows' indices along the axes give every cell one. */
  private static Optional<int[]> rows(Grid grid, IntFunction<int[]> indices) {
    int[] cells = new int[(int) grid.cellCount()];
    for (int axis = grid.dimension() - 1; axis >= 0; axis--) {
      int[] own = indices.apply(axis);
      for (int row = 0; row < cells.length; row++) {
        if (own[row] < 0 || own[row] >= grid.cells()[axis]) {
          return Optional.empty();
        }
        cells[row] = cells[row] * grid.cells()[axis] + own[row];
      }
    }
    int[] rows = new int[cells.length];
    Arrays.fill(rows, -1);
    for (int row = 0; row < cells.length; row++) {
      rows[cells[row]] = row;
    }
    return Arrays.stream(rows).allMatch(row -> row >= 0) ? Optional.of(rows) : Optional.empty();
  }
}
