package cutfem.mesh.internal;

import cutfem.api.field.CoefficientField;
import cutfem.api.field.ScalarField;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;
import cutfem.api.plugin.Table;
import cutfem.api.plugin.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A permeability that is constant on each cell of a regular grid, listed with x fastest. */
public final class GridField extends Plugin<CoefficientField> {
  static final Option<Path> FILE =
      Option.file("file", "a CSV file, or with keyword an Eclipse keyword file");
  static final Option<List<String>> COLUMN =
      Option.words("column", "the column's name or number from 1; or one per axis").optional();
  static final Option<List<String>> KEYWORD =
      Option.words("keyword", "the Eclipse keyword, such as PERMX; or one per axis").optional();
  static final Option<Double> SCALE =
      Option.number("scale", "a factor, such as 9.869233e-16 from mD to m^2")
          .in(Range.above(0))
          .orElse(1.0);

  private static final double MAX_CELLS = 2e8;

  /** A point may lie outside the grid by this share of a grid cell. */
  private static final double SLACK = 1e-4;

  public GridField() {
    super(
        CoefficientField.class,
        "grid",
        "Values on a regular grid, x fastest, from CSV or an Eclipse file",
        FILE,
        COLUMN,
        KEYWORD,
        BoxMesh.MIN,
        BoxMesh.MAX,
        BoxMesh.CELLS,
        SCALE);
  }

  @Override
  public CoefficientField create(Options options) {
    Grid grid = Grid.of(options);
    if (grid.cellCount() > MAX_CELLS) {
      throw BoxMesh.CELLS.refuse(
          Numbers.text(grid.cellCount()) + " grid cells", "at most " + Numbers.text(MAX_CELLS));
    }
    if (options.find(COLUMN).isPresent() && options.find(KEYWORD).isPresent()) {
      throw KEYWORD.refuse("both column and keyword", "one of them");
    }
    for (Option<List<String>> option : List.of(COLUMN, KEYWORD)) {
      int given = options.find(option).map(List::size).orElse(1);
      if (given != 1 && given != grid.dimension()) {
        throw option.refuse("a list of " + given, "one, or one per axis");
      }
    }
    List<ScalarField> entries =
        read(options, (int) grid.cellCount(), grid).stream()
            .map(values -> lookUp(grid, values, options.get(SCALE)))
            .toList();
    return dimension -> {
      if (dimension != grid.dimension()) {
        throw BoxMesh.MIN.refuse(
            "a " + grid.dimension() + "D grid", "one for the " + dimension + "D mesh");
      }
      return entries;
    };
  }

  private static List<double[]> read(Options options, int count, Grid grid) {
    Path file = options.get(FILE);
    if (options.find(KEYWORD).isPresent()) {
      EclipseFile eclipse = new EclipseFile(file, options::warn);
      return options.get(KEYWORD).stream().map(keyword -> eclipse.array(keyword, count)).toList();
    }
    Table table = Table.read(file);
    int width = table.columnCount();
    if (options.find(COLUMN).isEmpty() && width > 1) {
      // Without headings, a table may also be a map with one row of the grid on each line.
      if (!table.headings().isEmpty()
          || width != grid.cells()[0]
          || (long) width * table.rowCount() != count) {
        throw COLUMN.refuse(
            width + " columns in " + file,
            "a column to be named; a single column with decimal commas needs a heading");
      }
      return List.of(
          IntStream.range(0, count).mapToDouble(i -> table.number(i / width, i % width)).toArray());
    }
    List<double[]> columns = new ArrayList<>();
    for (String name : options.find(COLUMN).orElse(List.of("1"))) {
      int column =
          table
              .find(name)
              .orElse(name.matches("[1-9]\\d{0,5}") ? Integer.parseInt(name) - 1 : width);
      if (column >= width) {
        throw COLUMN.refuse(
            "no column " + Words.quote(name) + " in " + file,
            table.headings().isEmpty()
                ? "a number from 1 to " + width
                : Words.oneOf(table.headings(), name));
      }
      columns.add(
          IntStream.range(0, table.rowCount())
              .mapToDouble(row -> table.number(row, column))
              .toArray());
    }
    if (table.rowCount() != count) {
      throw BoxMesh.CELLS.refuse(
          count + " grid cells", table.rowCount() + ", the number of rows in " + file);
    }
    return columns;
  }

  private static ScalarField lookUp(Grid grid, double[] values, double scale) {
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
