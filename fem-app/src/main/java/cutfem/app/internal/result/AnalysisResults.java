package cutfem.app.internal.result;

import cutfem.api.flow.Analysis;
import cutfem.api.flow.Findings;
import cutfem.api.flow.Flow;
import cutfem.api.plugin.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a case's analyses found.
 *
 * @param figures by analysis, then by name
 * @param fields a value on each piece, by the name of its array
 * @param tables by the name of the file, less its ending
 */
public record AnalysisResults(
    Map<String, Map<String, Double>> figures,
    Map<String, double[]> fields,
    Map<String, NumberTable> tables) {
  /** Rows of numbers under headings. */
  public record NumberTable(List<String> headings, List<double[]> rows) {}

  public static AnalysisResults of(Map<String, Analysis> analyses, Flow flow) {
    AnalysisResults results =
        new AnalysisResults(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
    analyses.forEach(
        (name, analysis) ->
            analysis.analyse(flow, new Collector(results, name, flow.pieces().size())));
    return results;
  }

  private record Collector(AnalysisResults results, String analysis, int pieces)
      implements Findings {
    @Override
    public synchronized void figure(String name, double value) {
      add(results.figures.computeIfAbsent(analysis, first -> new LinkedHashMap<>()), name, value);
    }

    @Override
    public synchronized void field(String name, double[] values) {
      if (values.length != pieces) {
        throw new IllegalArgumentException(
            "found "
                + values.length
                + " values in the field "
                + Words.quote(name)
                + ", expected "
                + pieces
                + ", one for each piece");
      }
      add(results.fields, analysis + "." + name, values.clone());
    }

    @Override
    public synchronized void table(String name, List<String> headings, List<double[]> rows) {
      for (double[] row : rows) {
        if (row.length != headings.size()) {
          throw new IllegalArgumentException(
              "found a row of "
                  + row.length
                  + " in the table "
                  + Words.quote(name)
                  + ", expected "
                  + headings.size()
                  + ", one for each heading");
        }
      }
      add(
          results.tables,
          analysis + "." + name,
          new NumberTable(List.copyOf(headings), rows.stream().map(double[]::clone).toList()));
    }

    private static <T> void add(Map<String, T> found, String name, T value) {
      if (found.putIfAbsent(name, value) != null) {
        throw new IllegalArgumentException(
            "found the result " + Words.quote(name) + " twice, expected it once");
      }
    }
  }
}
