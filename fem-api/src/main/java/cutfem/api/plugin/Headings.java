package cutfem.api.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a table's headings among the rows above its data: titles, comments, units and labels. */
final class Headings {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?iu)|-|[(\\[].*[)\\]]|([kcmuµ]?m|ft|feet|met(er|re)s?|[mµ]?d|(milli)?darc(y|ies)|deg(rees)?|°|%|px|pa|bar|psi|fraction)(\\^?[23²³])?(/\\w+)?");

  private final List<List<String>> rows = new ArrayList<>();

  static String withoutUnit(String heading) {
    int at = Math.max(heading.lastIndexOf('('), heading.lastIndexOf('['));
    return at > 0 && (heading.endsWith(")") || heading.endsWith("]"))
        ? heading.substring(0, at).strip()
        : heading;
  }

  void add(List<String> cells) {
    if (rows.isEmpty() || cells.size() >= last().size() || !Table.isComment(cells)) {
      rows.add(cells);
    }
  }

  private List<String> last() {
    return rows.get(rows.size() - 1);
  }

  /**
   * Under headings that cover it, a row with numbers is data, however many words it has. So is any
   * row under a column of WKT.
   */
  boolean heads(List<String> cells) {
    if (rows.isEmpty()
        || Table.isComment(cells)
        || Table.numberCount(last()) > 0
        || last().size() < cells.size()) {
      return false;
    }
    return Table.numberCount(cells) > (last().size() == cells.size() ? 0 : 1)
        || last().stream().anyMatch("wkt"::equalsIgnoreCase);
  }

  /** Where a label stands between the headings and the data, others may follow. */
  boolean hasLabelLike(List<String> cells, int width) {
    return width > 2
        && rows.size() > 1
        && last().size() == 1
        && cells.size() == 1
        && Character.isLetter(cells.get(0).charAt(0))
        && !Table.isData(cells);
  }

  /** Returns the last row that is wide enough and no row of units, or nothing. */
  List<String> over(List<List<String>> data) {
    int width = data.get(0).size();
    for (int at = rows.size() - 1; at >= 0; at--) {
      List<String> cells =
          rows.get(at).stream().map(name -> name.replaceFirst("^#+ *", "")).toList();
      boolean wide = at == rows.size() - 1 ? 2 * cells.size() > width : cells.size() >= width - 1;
      boolean units =
          at > 0
              && rows.get(at - 1).size() >= cells.size()
              && cells.stream().allMatch(cell -> UNIT.matcher(cell).matches());
      boolean label = at > 0 && cells.size() == 1 && width > 1;
      if (wide && !units && !label && (cells.size() > 1 || width == 1 || at == rows.size() - 1)) {
        return namesItsRows(data, cells.size())
            ? Stream.concat(Stream.of(""), cells.stream()).toList()
            : cells;
      }
    }
    return List.of();
  }

  /** R writes each row's number first, and no heading for it. */
  private static boolean namesItsRows(List<List<String>> data, int headings) {
    return data.stream().allMatch(row -> row.size() == headings + 1)
        && (headings > 1 || data.size() > 2)
        && IntStream.range(0, data.size())
            .allMatch(row -> data.get(row).get(0).equals(Integer.toString(row + 1)));
  }
}
