package cutfem.mesh.internal.eclipse;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Words;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The arrays of an Eclipse deck after its boxes and edits, in its own order: i fastest, then j,
 * then k from the top.
 */
public final class Deck {
  /** The most values that a deck may set, in all its arrays and edits. */
  private static final long MAX_WORK = 4_000_000_000L;

  private static final Pattern VALUE =
      Pattern.compile(
          "(?:(\\d{1,9})\\*)?([-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?)?");
  private static final Pattern KEYWORD = Pattern.compile("[A-Za-z][\\w+-]*+");
  private static final Map<String, DoubleBinaryOperator> EDITS =
      Map.of(
          "EQUALS",
          (old, x) -> x,
          "ADD",
          Double::sum,
          "MULTIPLY",
          (old, x) -> old * x,
          "MINVALUE",
          Math::max,
          "MAXVALUE",
          Math::min);

  private final Path file;
  private final DeckText text;
  private final Set<String> kept = new HashSet<>();
  private final Map<String, double[]> arrays = new TreeMap<>();

  /** The keywords that may change the flow and are not applied, with the place of each. */
  private final Map<String, String> unapplied = new LinkedHashMap<>();

  private CellBox whole;
  private CellBox box;
  private long work;

  /** Takes the grid's cells along i, j and k, and the names of the arrays that are wanted. */
  public Deck(Path file, int[] size, List<String> wanted, Options options) {
    this.file = file;
    text = new DeckText(file, options::reads);
    whole = CellBox.whole(size);
    box = whole;
    Stream.of(wanted, Keywords.FACTORS, Keywords.SIZES, Keywords.ACTIVITY, Keywords.PERMEABILITIES)
        .flatMap(Collection::stream)
        .map(Deck::upper)
        .forEach(kept::add);
    read();
    arrays.forEach(
        (name, values) -> {
          DoubleSummaryStatistics range =
              Arrays.stream(values)
                  .filter(value -> !Double.isNaN(value) && (value != 0 || !name.equals("NTG")))
                  .summaryStatistics();
          if (!(Keywords.FACTORS.contains(name)
              ? range.getMin() < 1 || range.getMax() > 1
              : Keywords.SIZES.contains(name) && range.getMax() > 1.001 * range.getMin())) {
            unapplied.remove(name);
          }
        });
    if (!unapplied.isEmpty()) {
      options.warn(
          "these keywords may change the flow, and are not applied: "
              + unapplied.entrySet().stream()
                  .limit(30)
                  .map(entry -> Words.printable(entry.getKey()) + " (" + entry.getValue() + ")")
                  .collect(Collectors.joining(", "))
              + (unapplied.size() > 30 ? " and more" : ""));
    }
  }

  private static String upper(String word) {
    return word.strip().toUpperCase(Locale.ROOT);
  }

  /**
   * The data of a keyword that is passed over end at a slash, or where a word stands alone on its
   * line.
   */
  private void read() {
    boolean passing = false;
    boolean closed = true;
    for (String word = text.next(); word != null || text.leave(); word = text.next()) {
      if (word == null || word.equals("/")) {
        closed = true;
      } else if (text.beganLine()
          && KEYWORD.matcher(word).matches()
          && (closed || kept.contains(upper(word)) || text.restOfLine().isEmpty())) {
        if (Keywords.LATER.contains(upper(word))
            || (upper(word).equals("ENDINC") && !text.leave())) {
          return;
        }
        passing = !apply(upper(word));
        closed = !passing || text.restOfLine().isEmpty();
      } else if (passing) {
        closed = false;
      } else {
        throw text.refuse(Words.quote(word), "a keyword at the start of a line");
      }
    }
  }

  /** Returns false if it leaves the keyword's data unread. */
  private boolean apply(String keyword) {
    if (kept.contains(keyword)) {
      readArray(keyword);
    } else if (EDITS.containsKey(keyword) || keyword.equals("COPY")) {
      CellBox own = box;
      for (List<String> record = text.record(keyword);
          !record.isEmpty();
          record = text.record(keyword)) {
        own = edit(keyword, record, own);
      }
    } else {
      switch (keyword) {
        case "INCLUDE" -> text.include(String.join("", text.record(keyword)));
        case "BOX" -> box = box.updated(text.record(keyword), text);
        case "ENDBOX", "EDIT" -> box = whole;
        case "DIMENS", "SPECGRID" -> checkSize(keyword, text.record(keyword));
        case "TITLE" -> {
          text.next();
          text.skipLine();
        }
        case "SKIP" -> skipTo("ENDSKIP");
        case "ENDINC" -> {}
        default -> {
          return passOver(keyword);
        }
      }
    }
    return true;
  }

  private boolean passOver(String keyword) {
    note(keyword);
    if (keyword.matches("CARFIN|RADFIN4?|REFINE")) {
      skipTo("ENDFIN");
    } else if (Keywords.hasWords(keyword)) {
      text.record(keyword);
    }
    for (boolean more = Keywords.LISTS.contains(keyword); more; ) {
      more = !text.record(keyword).isEmpty();
    }
    return false;
  }

  private void note(String keyword) {
    if (!Keywords.isHarmless(keyword)) {
      unapplied.computeIfAbsent(keyword, first -> text.place());
    }
  }

  private void skipTo(String end) {
    for (String word = ""; word != null && !(text.beganLine() && upper(word).equals(end)); ) {
      word = text.next();
    }
  }

  /** A vertical section may run along i or along j. */
  private void checkSize(String keyword, List<String> record) {
    String found = String.join(" ", record.subList(0, Math.min(3, record.size())));
    int[] size = whole.size();
    if (size[1] == 1 && arrays.isEmpty() && found.equals("1 " + size[0] + " " + size[2])) {
      whole = CellBox.whole(new int[] {1, size[0], size[2]});
      box = whole;
    } else if (!found.equals(size[0] + " " + size[1] + " " + size[2])) {
      throw text.refuse(
          keyword + " " + Words.quote(found),
          size[0]
              + " "
              + size[1]
              + " "
              + size[2]
              + ", from cells; a vertical section in 2D needs section: true");
    }
  }

  /**
   * Returns an array that is about to change in some cells. NaN stands where it has no value yet.
   */
  private double[] changing(String name, CellBox cells) {
    work += cells.count();
    if (work > MAX_WORK) {
      throw text.refuse("edits of over " + MAX_WORK + " values in all", "fewer");
    }
    note(name);
    return arrays.computeIfAbsent(
        name,
        first -> {
          double[] values = new double[whole.count()];
          Arrays.fill(
              values, Keywords.FACTORS.contains(name) || name.equals("ACTNUM") ? 1 : Double.NaN);
          return values;
        });
  }

  private void readArray(String name) {
    double[] values = changing(name, box);
    int found = 0;
    for (String word = text.within(name); !word.equals("/"); word = text.within(name)) {
      Matcher value = VALUE.matcher(word);
      if (word.isEmpty() || !value.matches()) {
        throw text.refuse(Words.quote(word), "a number, n*number, or the / that ends " + name);
      }
      int repeats = value.group(1) == null ? 1 : Integer.parseInt(value.group(1));
      if (repeats > box.count() - found) {
        throw text.refuse(
            "more than " + box.count() + " values of " + name,
            "one for each cell of the " + (box.count() == whole.count() ? "grid" : "box"));
      }
      double number = value.group(2) == null ? Double.NaN : number(value.group(2));
      for (int i = 0; i < repeats && !Double.isNaN(number); i++) {
        values[box.cell(found + i)] = number;
      }
      found += repeats;
    }
    if (found < box.count() && !Keywords.SIZES.contains(name)) {
      throw text.refuse(
          found + " values of " + name,
          box.count()
              + ", one for each cell of the "
              + (box.count() == whole.count() ? "grid" : "box"));
    }
  }

  private double number(String word) {
    Matcher value = VALUE.matcher(word);
    if (!value.matches() || value.group(1) != null || value.group(2) == null) {
      throw text.refuse(Words.quote(word), "a number");
    }
    return Double.parseDouble(word.replace('d', 'e').replace('D', 'e'));
  }

  /** Applies one record, and returns its box, which the next has by default. */
  private CellBox edit(String keyword, List<String> record, CellBox previous) {
    if (record.size() < 2) {
      throw text.refuse("a record with one item in " + keyword, "two, and perhaps a box");
    }
    CellBox cells = previous.updated(record.subList(2, record.size()), text);
    DoubleBinaryOperator operation = EDITS.get(keyword);
    String name = upper(record.get(operation == null ? 1 : 0));
    if (!kept.contains(name)) {
      note(name);
      return cells;
    }
    double operand = operation == null ? 0 : number(record.get(1));
    double[] source = operation == null ? arrays.get(upper(record.get(0))) : null;
    if (operation == null && source == null) {
      throw text.refuse(
          "a COPY from " + Words.quote(record.get(0)),
          "a permeability that the deck has given before");
    }
    double[] values = changing(name, cells);
    for (int i = 0; i < cells.count(); i++) {
      int cell = cells.cell(i);
      values[cell] =
          source != null
              ? source[cell]
              : Objects.requireNonNull(operation).applyAsDouble(values[cell], operand);
    }
    return cells;
  }

  /** Returns a permeability, with 0 in the inactive cells. */
  public double[] permeability(String keyword) {
    double[] given = arrays.get(upper(keyword));
    if (given == null) {
      throw new InputException(
          file
              + ": found no "
              + Words.quote(keyword)
              + ", expected "
              + (arrays.isEmpty()
                  ? "a deck with that array"
                  : Words.oneOf(arrays.keySet(), keyword)));
    }
    double[] values = given.clone();
    for (double[] activity :
        Keywords.ACTIVITY.stream().map(arrays::get).filter(Objects::nonNull).toList()) {
      Arrays.setAll(values, cell -> activity[cell] == 0 ? 0 : values[cell]);
    }
    int[] size = whole.size();
    for (int cell = 0; cell < values.length; cell++) {
      if (!(values[cell] >= 0 && Double.isFinite(values[cell]))) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "%s: found %s for %s in the active cell %d %d %d, expected a number of at least 0",
                file,
                Double.isNaN(values[cell]) ? "no value" : Numbers.text(values[cell]),
                upper(keyword),
                1 + cell % size[0],
                1 + cell / size[0] % size[1],
                1 + cell / size[0] / size[1]));
      }
    }
    return values;
  }
}
