package cutfem.mesh.internal;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.TextFile;
import cutfem.api.plugin.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads arrays from an Eclipse keyword file as they are written, for {@link GridField}. */
final class EclipseFile {
  private static final int MAX_BYTES = 1 << 30;
  private static final Pattern TOKEN = Pattern.compile("--.*|/|'[^']*'|(?:[^\\s/,-]|-(?!-))++");
  private static final Pattern VALUE =
      Pattern.compile("(?:(\\d{1,9})\\*)?([-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?)");

  /** Keywords that change arrays after they are given. */
  private static final List<String> EDITS =
      List.of(
          "ACTNUM",
          "ADD",
          "BOX",
          "COPY",
          "EQUALS",
          "INCLUDE",
          "MULTIPLY",
          "MULTIREG",
          "MULTX",
          "MULTY",
          "MULTZ",
          "OPERATE");

  private final Path file;
  private final List<String> lines;
  private final Map<String, List<Integer>> keywords = new LinkedHashMap<>();

  EclipseFile(Path file, Consumer<String> warnings) {
    this.file = file;
    lines = TextFile.read(file, MAX_BYTES).lines().toList();
    for (int line = 0; line < lines.size(); line++) {
      Matcher token = TOKEN.matcher(lines.get(line));
      if (token.find() && Character.isLetter(token.group().charAt(0))) {
        keywords
            .computeIfAbsent(token.group().toUpperCase(Locale.ROOT), name -> new ArrayList<>())
            .add(line);
      }
    }
    EDITS.stream()
        .filter(keywords::containsKey)
        .forEach(
            edit ->
                warnings.accept(
                    file
                        + " has the keyword "
                        + edit
                        + ", which is not applied; type: eclipse reads the whole deck"));
  }

  double[] array(String keyword, int count) {
    List<Integer> starts = keywords.getOrDefault(keyword.toUpperCase(Locale.ROOT), List.of());
    if (starts.isEmpty()) {
      throw GridField.KEYWORD.refuse(
          "no " + Words.quote(keyword) + " in " + file,
          keywords.isEmpty() ? "a file with keywords" : Words.oneOf(keywords.keySet(), keyword));
    }
    DoubleStream.Builder values = DoubleStream.builder();
    long found = 0;
    for (int line = starts.get(0); line < lines.size(); line++) {
      Matcher token = TOKEN.matcher(lines.get(line));
      if (line == starts.get(0)) {
        token.find();
      }
      while (token.find() && !token.group().startsWith("--")) {
        if (token.group().equals("/")) {
          if (found < count || starts.size() > 1) {
            throw found < count
                ? refuse(line, found + " values", count + ", one per grid cell")
                : refuse(
                    starts.get(1),
                    keyword + " again",
                    "it once; type: eclipse reads boxes and edits");
          }
          return values.build().toArray();
        }
        Matcher value = VALUE.matcher(token.group());
        if (!value.matches()) {
          throw refuse(
              line,
              Words.quote(token.group()),
              "a number, n*number, or the / that ends " + keyword);
        }
        int repeats = value.group(1) == null ? 1 : Integer.parseInt(value.group(1));
        found += repeats;
        if (found > count) {
          throw refuse(line, "more than " + count + " values", "one per grid cell");
        }
        double number = Double.parseDouble(value.group(2).replace('d', 'e').replace('D', 'e'));
        IntStream.range(0, repeats).forEach(i -> values.add(number));
      }
    }
    throw refuse(
        lines.size() - 1,
        "the end of the file after " + found + " values",
        count + " values and a /");
  }

  private InputException refuse(int line, String found, String expected) {
    return new InputException(
        file + ":" + (line + 1) + ": found " + found + ", expected " + expected);
  }
}
