package cutfem.report.internal.files;

import cutfem.api.flow.Sample;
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

  public static String table(List<String> headings, List<double[]> rows) {
    StringBuilder text = new StringBuilder(line(headings));
    rows.forEach(row -> text.append(line(Arrays.stream(row).mapToObj(Csv::number).toList())));
    return text.toString();
  }

  public static String probe(List<Sample> samples) {
    List<String> axes = List.of("x", "y", "z").subList(0, samples.get(0).position().length);
    List<String> headings = new ArrayList<>(axes);
    headings.add("pressure");
    axes.forEach(axis -> headings.add("velocity_" + axis));
    return table(
        headings,
        samples.stream()
            .map(
                sample ->
                    Stream.of(
                            sample.position(), new double[] {sample.pressure()}, sample.velocity())
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
            .toList());
  }
}
