package cutfem.api.plugin;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A table of numbers from a CSV file, as people and spreadsheets save them.
 *
 * <p>Cells are parted by semicolons, tabs, bars, commas or spaces, and may be quoted. Decimals take
 * a point or a comma, but not both in one file. Blank rows, rows that start with #, titles above
 * the headings, and units or labels below them are skipped. Every fault is an {@link
 * InputException} with the file and line.
 */
public final class Table {
  private static final int MAX_BYTES = 256 << 20;
  private static final int MAX_CELLS = 200_000_000;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++[.,]?+\\d*+|[.,]\\d++)([eEdD][-+]?\\d++)?");
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  private static final Pattern TOTAL =
      Pattern.compile("(?i)((grand |sub-?)?totals?|sum|summe|mean|average):?");

  private final Path file;
  private final List<String> headings;
  private final List<String> names;
  private final int columnCount;
  private final List<List<String>> rows = new ArrayList<>();
  private final List<Integer> lines = new ArrayList<>();

  private Table(Path file, boolean ragged) {
    this.file = file;
    List<String> text =
        CsvSyntax.records(
            TextFile.read(file, MAX_BYTES).replace('\u2212', '-').replace('\u00a0', ' '));
    char separator = CsvSyntax.separator(text);
    Headings above = new Headings();
    for (int line = 0; line < text.size(); line++) {
      List<String> cells = CsvSyntax.cells(text.get(line), separator);
      if (cells.isEmpty()
          || (!rows.isEmpty()
              && (isComment(cells) || above.hasLabelLike(cells, rows.get(0).size())))) {
        continue;
      }
      if (rows.isEmpty() && !isData(cells) && !above.heads(cells)) {
        above.add(cells);
      } else {
        rows.add(cells);
        lines.add(line + 1);
      }
    }
    if (rows.isEmpty()) {
      throw new InputException(file + ": found no row of numbers, expected a table");
    }
    headings = above.over(rows);
    names = headings.stream().map(Headings::withoutUnit).toList();
    columnCount =
        !headings.isEmpty()
            ? headings.size()
            : ragged ? rows.stream().mapToInt(List::size).max().orElseThrow() : rows.get(0).size();
    if ((long) headings.size() * rows.size() > MAX_CELLS) {
      throw refuse(
          0,
          rows.size() + " rows under " + headings.size() + " headings",
          "at most " + MAX_CELLS + " cells");
    }
    for (int row = 0; row < rows.size(); row++) {
      if (width(row) > columnCount) {
        throw refuse(
            row,
            width(row) + " cells",
            columnCount
                + (separator == ',' ? "; with decimal commas, part cells by semicolons" : ""));
      }
    }
    for (String cell : rows.get(rows.size() - 1)) {
      if (TOTAL.matcher(cell).matches()) {
        throw refuse(
            rows.size() - 1,
            "a last row marked " + Words.quote(cell),
            "data alone, without totals");
      }
    }
    refuseAmbiguousCommas(separator);
  }

  /** Reads a file of at most 256 MiB. */
  public static Table read(Path file) {
    return new Table(file, false);
  }

  /** Does the same, but lets rows without headings have any lengths. */
  public static Table readRagged(Path file) {
    return new Table(file, true);
  }

  /** A spreadsheet's error value, such as #REF!, is a bad cell and not a comment. */
  static boolean isComment(List<String> cells) {
    return cells.get(0).startsWith("#") && !cells.get(0).matches("#([A-Z/0]+[!?]|N/A)");
  }

  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  static long numberCount(List<String> cells) {
    return cells.stream().filter(Table::isNumber).count();
  }

  static boolean isData(List<String> cells) {
    long numbers = numberCount(cells);
    return !cells.isEmpty()
        && !isComment(cells)
        && (numbers >= 4
            || (numbers > 0
                && 2 * numbers >= cells.stream().filter(cell -> !cell.isEmpty()).count())
            || cells.stream().anyMatch(cell -> CsvSyntax.GEOMETRY.matcher(cell).lookingAt()));
  }

  /**
   * 1,234 is a decimal only in a file without decimal points, and with some sign that it is one.
   */
  private void refuseAmbiguousCommas(char separator) {
    int commaRow = -1;
    String comma = "";
    boolean points = false;
    boolean certain = separator == ';';
    for (int row = 0; row < rows.size(); row++) {
      for (String cell : rows.get(row)) {
        if (cell.indexOf(',') >= 0 && isNumber(cell)) {
          certain |= !GROUPED.matcher(cell).matches();
          comma = commaRow < 0 ? cell : comma;
          commaRow = commaRow < 0 ? row : commaRow;
        }
        points = points || (cell.indexOf('.') >= 0 && isNumber(cell));
      }
    }
    if (commaRow >= 0 && (points || !certain)) {
      throw refuse(
          commaRow,
          Words.quote(comma)
              + (points
                  ? " in a file with decimal points"
                  : ", whose comma may mark decimals or thousands"),
          "one decimal mark, and no thousands separators");
    }
  }

  /** Returns the columns' names, or none if the file has none. */
  public List<String> headings() {
    return headings;
  }

  /** Returns the number of columns. */
  public int columnCount() {
    return columnCount;
  }

  /** Returns a column's heading without a unit in brackets at its end. */
  public String name(int column) {
    return names.get(column);
  }

  /** Returns the number of a row's cells, up to its last that is not empty. */
  public int width(int row) {
    return rows.get(row).size();
  }

  /** Returns the number of rows below the headings. */
  public int rowCount() {
    return rows.size();
  }

  /** Returns a row's line in the file, from 1. */
  public int line(int row) {
    return lines.get(row);
  }

  /** Returns the index of the column with a name, whatever its case and unit. */
  public OptionalInt find(String heading) {
    List<String> searched =
        headings.stream().anyMatch(heading::equalsIgnoreCase) ? headings : names;
    int[] found =
        IntStream.range(0, searched.size())
            .filter(column -> searched.get(column).equalsIgnoreCase(heading))
            .toArray();
    if (found.length > 1) {
      throw new InputException(
          file + ": found the column " + Words.quote(heading) + " twice, expected it once");
    }
    return Arrays.stream(found).findFirst();
  }

  /** Returns a cell as it was written, or "" if the row ends before it. */
  public String text(int row, int column) {
    return column < rows.get(row).size() ? rows.get(row).get(column) : "";
  }

  /** Returns a cell's number, or nothing if it is not a finite one. */
  public OptionalDouble findNumber(int row, int column) {
    String cell = text(row, column);
    double value =
        isNumber(cell)
            ? Double.parseDouble(cell.replace(',', '.').replace('d', 'e').replace('D', 'e'))
            : Double.NaN;
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** Returns a cell's number, and refuses anything else. */
  public double number(int row, int column) {
    return findNumber(row, column)
        .orElseThrow(
            () ->
                refuse(
                    row,
                    text(row, column).isEmpty() ? "an empty cell" : Words.quote(text(row, column)),
                    "a finite number in column "
                        + (headings.isEmpty() ? column + 1 : Words.quote(headings.get(column)))));
  }

  private InputException refuse(int row, String found, String expected) {
    return new InputException(
        file + ":" + line(row) + ": found " + found + ", expected " + expected);
  }
}
