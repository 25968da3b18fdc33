package cutfem.app.internal.study;

import cutfem.api.math.Vectors;
import cutfem.app.internal.result.Headlines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What an ensemble's samples give for each combination and figure. */
public record Statistics(StudyTable table, List<Figure> figures) {
  /** Figures that say how the program ran, or which sample it was. */
  private static final Pattern LEFT_OUT = Pattern.compile("(?s)seconds\\..*|.*\\.seed|warnings");

  /** The answers that a reader wants first. */
  private static final Pattern LEADING =
      Pattern.compile(
          "(?s)(wells|analyses|permeability)\\..*|boundaries\\..*\\.(flux|travel_time|concentration)|errors\\.(pressure|velocity)_l2|estimate\\.error");

  private static final int MOST_LEADING = 12;

  /**
   * One figure of one combination.
   *
   * @param run the combination's first
   * @param values those of the samples that have it, in their order
   */
  public record Figure(int run, String path, double[] values, int failed) {
    public double mean() {
      return Arrays.stream(values).average().orElse(Double.NaN);
    }

    /** Returns the samples' standard deviation, with n - 1. */
    public double deviation() {
      double mean = mean();
      return values.length < 2
          ? Double.NaN
          : Math.sqrt(
              Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
                  / (values.length - 1));
    }

    public double standardError() {
      return deviation() / Math.sqrt(values.length);
    }

    /** Interpolates between the sorted values, of which the first is at 0 and the last at 1. */
    public double quantile(double share) {
      double[] sorted = Arrays.stream(values).sorted().toArray();
      double at = share * (sorted.length - 1);
      return sorted[(int) at] + (at - (int) at) * (sorted[(int) Math.ceil(at)] - sorted[(int) at]);
    }

    public Figure first(int count) {
      return new Figure(run, path, Arrays.copyOf(values, count), failed);
    }
  }

  public static Statistics of(StudyTable table) {
    List<Figure> figures = new ArrayList<>();
    for (int first = 0; first < table.plan().runCount(); first += table.plan().samples()) {
      Collection<Row> rows = table.rows().subMap(first, first + table.plan().samples()).values();
      int failed = (int) rows.stream().filter(Row::failed).count();
      for (String path :
          rows.stream()
              .flatMap(row -> row.figures().keySet().stream())
              .distinct()
              .filter(path -> !LEFT_OUT.matcher(path).matches())
              .toList()) {
        double[] values =
            rows.stream().mapToDouble(row -> row.number(path)).filter(Double::isFinite).toArray();
        if (values.length > 0) {
          figures.add(new Figure(first, path, values, failed));
        }
      }
    }
    return new Statistics(table, figures);
  }

  /** Returns each combination's main answers, without the flows that are round-off. */
  public Statistics leading() {
    Map<Integer, List<Figure>> byRun =
        figures.stream()
            .collect(Collectors.groupingBy(Figure::run, TreeMap::new, Collectors.toList()));
    return new Statistics(
        table,
        byRun.values().stream()
            .flatMap(
                own -> {
                  double noise =
                      Headlines.NOISE
                          * own.stream()
                              .filter(figure -> figure.path.equals("conservation.throughput"))
                              .mapToDouble(Figure::mean)
                              .sum();
                  return own.stream()
                      .filter(
                          figure ->
                              LEADING.matcher(figure.path).matches()
                                  && (!figure.path.endsWith(".flux")
                                      || Vectors.maxNorm(figure.values) > noise))
                      .sorted(Comparator.comparing(figure -> figure.path.startsWith("estimate.")))
                      .limit(MOST_LEADING);
                })
            .toList());
  }

  /** Returns the headings and then a line for each figure. */
  public List<List<String>> lines(DoubleFunction<String> number) {
    int varied = table.plan().variedCount();
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        Stream.concat(
                table.axisNames().stream().limit(varied),
                Stream.of(
                    "figure",
                    "mean",
                    "deviation",
                    "standard_error",
                    "p10",
                    "p50",
                    "p90",
                    "samples",
                    "failed"))
            .toList());
    for (Figure figure : figures) {
      List<String> cells = new ArrayList<>(table.labels(figure.run).subList(0, varied));
      cells.add(figure.path);
      DoubleStream.of(
              figure.mean(),
              figure.deviation(),
              figure.standardError(),
              figure.quantile(0.1),
              figure.quantile(0.5),
              figure.quantile(0.9))
          .mapToObj(number)
          .forEach(cells::add);
      cells.addAll(
          List.of(Integer.toString(figure.values.length), Integer.toString(figure.failed)));
      lines.add(cells);
    }
    return lines;
  }
}
