package cutfem.api.plugin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a CSV file's separator, and splits its lines. */
final class CsvSyntax {
  /** Stands for the separator of a file with one column. */
  private static final char NONE = '\n';

  private static final String SEPARATORS = ";\t|, ";

  /** The most lines of one record. */
  private static final int MOST_LINES = 100;

  static final Pattern GEOMETRY =
      Pattern.compile(
          "(?i)(SRID=\\d++;)?((MULTI)?(LINESTRING|POINT|POLYGON)|GEOMETRYCOLLECTION) *+[ZM]{0,2} *+(\\((?= *+[-+.(\\dlm])(?!m+\\))|EMPTY)");

  private static final int SAMPLE = 200;
  private static final Pattern TWO_NUMBERS =
      Pattern.compile("[-+]?[\\d.][\\d.eE+-]*+ ++[-+]?[\\d.].*");

  private CsvSyntax() {}

  /** Returns the first usual separator under which most lines are rows of several numbers. */
  static char separator(List<String> text) {
    List<String> sample =
        text.stream()
            .filter(
                line ->
                    line.chars().anyMatch(Character::isLetterOrDigit)
                        && !line.strip().startsWith("#"))
            .limit(SAMPLE)
            .toList();
    long numeric =
        sample.stream()
            .filter(
                line ->
                    line.chars().filter(Character::isDigit).count()
                        > line.chars().filter(Character::isLetter).count())
            .count();
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char separator = SEPARATORS.charAt(i);
      List<List<String>> rows =
          sample.stream()
              .filter(line -> line.strip().indexOf(separator) >= 0)
              .map(line -> cells(line, separator))
              .filter(
                  cells ->
                      Table.isData(cells) || (separator != ' ' && Table.numberCount(cells) > 1))
              .toList();
      boolean split =
          rows.stream()
              .flatMap(List::stream)
              .noneMatch(cell -> separator == ',' && TWO_NUMBERS.matcher(cell).matches());
      if (split && 2L * rows.size() > numeric && !(separator == ',' && isOneColumn(sample))) {
        return separator;
      }
    }
    return NONE;
  }

  /** Under one heading, a line such as 1,5 is one number; and so it is among lines such as 2. */
  private static boolean isOneColumn(List<String> sample) {
    int first = (int) sample.stream().takeWhile(line -> !Table.isData(cells(line, ','))).count();
    List<String> data = sample.subList(first, sample.size());
    return data.stream().allMatch(line -> cells(line, NONE).stream().allMatch(Table::isNumber))
        && (first > 0
            ? cells(sample.get(first - 1), ',').size() == 1
            : data.stream().anyMatch(line -> cells(line, ',').size() == 1));
  }

  static List<String> cells(String line, char separator) {
    List<String> cells = new ArrayList<>(4);
    for (int at = 0; at <= line.length(); at++) {
      while (at < line.length() && line.charAt(at) == ' ') {
        at++;
      }
      int from = at;
      int close = at < line.length() && line.charAt(at) == '"' ? closingQuote(line, at + 1) : -1;
      at = close >= 0 ? close : endOfGeometry(line, at);
      while (at < line.length() && line.charAt(at) != separator) {
        at++;
      }
      String cell =
          close >= 0
              ? line.substring(from + 1, close).replace("\"\"", "\"")
                  + line.substring(close + 1, at)
              : line.substring(from, at);
      if (separator == ' '
          && !cells.isEmpty()
          && (cell.startsWith("(") || cell.startsWith("["))
          && (cell.endsWith(")") || cell.endsWith("]"))
          && !Table.isNumber(cells.get(cells.size() - 1))
          && !cells.get(0).matches("[(\\[].*")) {
        cells.set(cells.size() - 1, cells.get(cells.size() - 1) + " " + cell); // a heading's unit
      } else if (separator != ' ' || at > from) {
        cells.add(cell.strip());
      }
    }
    while (!cells.isEmpty()
        && cells.get(cells.size() - 1).chars().allMatch(c -> c == ',' || c == ';')) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** Returns the place of the first quote that is not doubled, or -1. */
  private static int closingQuote(String line, int from) {
    int at = line.indexOf('"', from);
    while (at >= 0 && line.startsWith("\"", at + 1)) {
      at = line.indexOf('"', at + 2);
    }
    return at;
  }

  /** A cell of well-known text runs to its last bracket, quoted or not. */
  private static int endOfGeometry(String line, int from) {
    if (from == line.length() || !Character.isLetter(line.charAt(from))) {
      return from;
    }
    Matcher start = GEOMETRY.matcher(line).region(from, line.length());
    if (!start.lookingAt()) {
      return from;
    }
    int at = start.end();
    for (int depth = start.group().endsWith("(") ? 1 : 0; depth > 0 && at < line.length(); at++) {
      depth += line.charAt(at) == '(' ? 1 : line.charAt(at) == ')' ? -1 : 0;
    }
    return at;
  }

  /**
   * Joins the lines of each quoted cell that has line breaks. Blank lines take the place of the
   * rest, so that line numbers hold.
   */
  static List<String> records(String text) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    for (int line = 0; line < lines.size(); line++) {
      int last = line;
      for (boolean open =
              !lines.get(line).stripLeading().startsWith("#") && endsInQuotes(lines.get(line), 0);
          open; ) {
        int close = -1;
        int next = last;
        while (close < 0 && next + 1 < Math.min(lines.size(), line + MOST_LINES)) {
          close = closingQuote(lines.get(++next), 0);
        }
        // A quote that does not end a cell belongs to another one.
        open =
            close >= 0
                && (close + 1 == lines.get(next).length()
                    || SEPARATORS.indexOf(lines.get(next).charAt(close + 1)) >= 0);
        last = open ? next : last;
        open = open && endsInQuotes(lines.get(next), close + 1);
      }
      if (last > line) {
        String record = String.join("\n", lines.subList(line, last + 1));
        Collections.fill(lines.subList(line, last + 1), "");
        lines.set(line, record);
      }
    }
    return lines;
  }

  private static boolean endsInQuotes(String line, int from) {
    for (int at = line.indexOf('"', from); at >= 0; at = line.indexOf('"', at + 1)) {
      int before = at - 1;
      while (before >= 0 && line.charAt(before) == ' ') {
        before--;
      }
      if (before < 0 || SEPARATORS.indexOf(line.charAt(before)) >= 0) {
        at = closingQuote(line, at + 1);
        if (at < 0) {
          return true;
        }
      }
    }
    return false;
  }
}
