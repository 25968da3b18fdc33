package cutfem.mesh.internal;

import cutfem.api.field.CoefficientField;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;
import cutfem.api.plugin.Table;
import cutfem.api.plugin.Words;
import java.nio.file.Path;
import java.util.ArrayList;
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
    GridValues values = GridValues.of(options);
    Grid grid = values.grid();
    if (options.find(COLUMN).isPresent() && options.find(KEYWORD).isPresent()) {
      throw KEYWORD.refuse("both column and keyword", "one of them");
    }
    values.checkCount(options, COLUMN);
    values.checkCount(options, KEYWORD);
    return values.field(read(options, (int) grid.cellCount(), grid));
  }

  private static List<double[]> read(Options options, int count, Grid grid) {
    Path file = options.get(FILE);
    if (options.find(KEYWORD).isPresent()) {
      EclipseFile eclipse = new EclipseFile(file, options::warn);
      if (grid.dimension() == 3 && grid.cells()[2] > 1) {
        options.warn(
            file
                + " is read with its first layer at the bottom; type: eclipse puts that at the top, as Eclipse does");
      }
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
    return GridPositions.arrange(
        columns, table, grid, warning -> options.warn(file + " " + warning));
  }
}
