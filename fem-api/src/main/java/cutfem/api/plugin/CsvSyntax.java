package cutfem.api.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds a CSV file's separator, and splits its lines. */
final class CsvSyntax {
  /** Stands for the separator of a file with one column. */
  private static final char NONE = '\n';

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
    for (char separator : new char[] {';', '\t', '|', ',', ' '}) {
      List<List<String>> rows =
          sample.stream()
              .filter(line -> line.strip().indexOf(separator) >= 0)
              .map(line -> cells(line, separator))
              .filter(Table::isData)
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

  /** Returns a line's cells, unquoted and trimmed, without the empty ones at its end. */
  static List<String> cells(String line, char separator) {
    List<String> cells = new ArrayList<>(4);
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int at = 0; at <= line.length(); at++) {
      char c = at < line.length() ? line.charAt(at) : separator;
      if (c == '"') {
        quoted = !quoted;
      } else if (at < line.length() && (c != separator || quoted)) {
        cell.append(c);
      } else if (separator != ' ' || !cell.isEmpty()) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
      }
    }
    while (!cells.isEmpty()
        && cells.get(cells.size() - 1).chars().allMatch(c -> c == ',' || c == ';')) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }
}
