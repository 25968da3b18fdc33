package cutfem.app.internal.output;

import cutfem.app.internal.result.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Comma-separated lines in which users' text stays text. */
public final class Csv {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private Csv() {}

  /**
   * Quotes where needed, and puts an apostrophe before what a spreadsheet would run as a formula.
   */
  public static String line(List<String> cells) {
    StringJoiner line = new StringJoiner(",", "", "\n");
    for (String cell : cells) {
      String start = cell.stripLeading();
      boolean formula =
          !start.isEmpty()
              && "=+-@".indexOf(start.charAt(0)) >= 0
              && !NUMBER.matcher(cell).matches();
      String text = formula ? "'" + cell : cell;
      line.add(
          text.chars().anyMatch(c -> ",;\"\n\r\t".indexOf(c) >= 0)
              ? '"' + text.replace("\"", "\"\"") + '"'
              : text);
    }
    return line.toString();
  }

  /** Returns all of a number's digits, or nothing if it is not finite. */
  public static String number(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "";
  }

  static String probe(List<Sample> samples) {
    List<String> axes = List.of("x", "y", "z").subList(0, samples.get(0).point().length);
    List<String> header = new ArrayList<>(axes);
    header.add("pressure");
    axes.forEach(axis -> header.add("velocity_" + axis));
    StringBuilder text = new StringBuilder(line(header));
    for (Sample sample : samples) {
      text.append(
          line(
              Stream.of(sample.point(), new double[] {sample.pressure()}, sample.velocity())
                  .flatMapToDouble(Arrays::stream)
                  .mapToObj(Csv::number)
                  .toList()));
    }
    return text.toString();
  }
}
