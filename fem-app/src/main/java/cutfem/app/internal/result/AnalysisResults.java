package cutfem.app.internal.result;

import cutfem.api.flow.Analysis;
import cutfem.api.flow.Findings;
import cutfem.api.flow.Flow;
import cutfem.api.plugin.Words;
import cutfem.app.internal.input.Setup;
import cutfem.report.internal.files.PieceField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a case's analyses found.
 *
 * @param figures by their paths in the summary
 * @param fields by the name of the array
 * @param series by the name of the file, less its ending
 * @param tables likewise
 */
public record AnalysisResults(
    Map<List<String>, Double> figures,
    Map<String, PieceField> fields,
    Map<String, List<Frame>> series,
    Map<String, NumberTable> tables) {
  /** Fields at a time, by name. */
  public record Frame(double time, Map<String, PieceField> fields) {}

  /** Takes each analysis's way to add its findings. */
  public static AnalysisResults of(
      List<Setup.Chosen> analyses, List<? extends Analysis.Follower> followers, Flow flow) {
    AnalysisResults results =
        new AnalysisResults(
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>());
    for (int i = 0; i < analyses.size(); i++) {
      followers.get(i).finish(flow, new Collector(results, analyses.get(i), flow));
    }
    return results;
  }

  private record Collector(AnalysisResults results, Setup.Chosen owner, Flow flow)
      implements Findings {
    private String named(String name) {
      return owner.prefixed() ? owner.name() + "." + name : name;
    }

    @Override
    public synchronized void figure(List<String> path, double value) {
      List<String> whole =
          Stream.concat(
                  owner.prefixed() ? Stream.of("analyses", owner.name()) : Stream.empty(),
                  path.stream())
              .toList();
      if (path.isEmpty()
          || (owner.prefixed()
              && results.figures.keySet().stream()
                  .anyMatch(
                      other ->
                          Collections.indexOfSubList(other, whole) == 0
                              || Collections.indexOfSubList(whole, other) == 0))) {
        throw twice(String.join(".", path));
      }
      results.figures.put(whole, value);
    }

    private PieceField checked(String name, double[] pieces, double[] elements) {
      if (pieces.length != flow.pieces().size()
          || (elements.length > 0 && elements.length != flow.fractureElements().size())) {
        boolean rock = pieces.length != flow.pieces().size();
        throw new IllegalArgumentException(
            "found "
                + (rock ? pieces : elements).length
                + " values in the field "
                + Words.quote(name)
                + ", expected "
                + (rock
                    ? flow.pieces().size() + ", one for each piece"
                    : flow.fractureElements().size() + ", one for each element"));
      }
      return new PieceField(pieces.clone(), elements.clone());
    }

    @Override
    public synchronized void field(String name, double[] pieces, double[] fractureElements) {
      add(results.fields, named(name), checked(name, pieces, fractureElements));
    }

    @Override
    public synchronized void frame(
        double time, String name, double[] pieces, double[] fractureElements) {
      List<Frame> frames = results.series.computeIfAbsent(owner.name(), first -> new ArrayList<>());
      double last =
          frames.isEmpty() ? Double.NEGATIVE_INFINITY : frames.get(frames.size() - 1).time;
      if (!(time >= last && Double.isFinite(time))) {
        throw new IllegalArgumentException(
            "found a frame at the time " + time + ", expected finite times in their order");
      }
      if (time > last) {
        frames.add(new Frame(time, new LinkedHashMap<>()));
      }
      add(frames.get(frames.size() - 1).fields, name, checked(name, pieces, fractureElements));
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
          named(name),
          new NumberTable(List.copyOf(headings), rows.stream().map(double[]::clone).toList()));
    }

    private static <T> void add(Map<String, T> found, String name, T value) {
      if (found.putIfAbsent(name, value) != null) {
        throw twice(name);
      }
    }

    private static IllegalArgumentException twice(String name) {
      return new IllegalArgumentException(
          "found the result " + Words.quote(name) + " twice, expected it once");
    }
  }
}
