package cutfem.networks.internal.polygons;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.TextFile;
import cutfem.api.plugin.Words;
import cutfem.networks.internal.traces.Feature;
import cutfem.networks.internal.traces.TraceFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A text file's lines as words, without the blank ones and the comments. */
final class Lines {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|[^\\s\\u00a0={},\"]++");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][-+]?\\d++)?");

  private final Path file;
  private final Iterator<String> rest;
  private int number;
  private List<String> words = List.of();

  Lines(Path file) {
    this.file = file;
    rest = TextFile.read(file, TraceFile.MAX_BYTES).replace('\u2212', '-').lines().iterator();
  }

  /** Moves to the next line, and tells whether there is one. */
  boolean advance() {
    for (words = List.of(); words.isEmpty() && rest.hasNext(); ) {
      String line = rest.next();
      number++;
      words =
          line.stripLeading().startsWith("#")
              ? List.of()
              : WORD.matcher(line)
                  .results()
                  .map(word -> word.group(1) != null ? word.group(1) : word.group())
                  .toList();
    }
    return !words.isEmpty();
  }

  /** Moves to the next line, which must be there. */
  Lines next(String expected) {
    if (!advance()) {
      throw refuse("the end of the file", expected + "; it may be truncated");
    }
    return this;
  }

  int size() {
    return words.size();
  }

  String word(int index) {
    return index < words.size() ? words.get(index) : "";
  }

  boolean startsWith(String... start) {
    return IntStream.range(0, start.length).allMatch(i -> word(i).equalsIgnoreCase(start[i]));
  }

  /** Returns NaN for a word that is no number. */
  double findNumber(int index) {
    return NUMBER.matcher(word(index)).matches()
        ? Double.parseDouble(word(index).replace('d', 'e').replace('D', 'e'))
        : Double.NaN;
  }

  /** Returns the numbers from a word on, which must be the line's last so many. */
  double[] numbers(int first, int count, String expected) {
    double[] values = IntStream.range(first, size()).mapToDouble(this::findNumber).toArray();
    if (values.length != count || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw refuse(expected);
    }
    return values;
  }

  int count(int index, int least, String expected) {
    double value = findNumber(index);
    if (!(value >= least && value <= 1e8 && value == Math.rint(value))) {
      throw refuse(expected);
    }
    return (int) value;
  }

  String label(int row) {
    return Feature.label(row, file, number);
  }

  InputException refuse(String expected) {
    return refuse(Words.quote(String.join(" ", words)), expected);
  }

  InputException refuse(String found, String expected) {
    return TraceFile.refuse(file + ":" + number, found, expected);
  }
}
