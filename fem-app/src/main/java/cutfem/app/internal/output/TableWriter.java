package cutfem.app.internal.output;

import cutfem.api.math.Vectors;
import cutfem.app.internal.result.NumberTable;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.util.FileNames;
import cutfem.darcy.internal.domain.Connection;
import cutfem.darcy.internal.problem.Well;
import cutfem.darcy.internal.problem.WellPath;
import cutfem.darcy.internal.solution.Solution;
import cutfem.report.internal.files.Csv;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the tables of the probes, the steps, the wells and the analyses. */
public final class TableWriter implements ResultWriter {
  private final Outcome outcome;

  @Inject
  TableWriter(Outcome outcome) {
    this.outcome = outcome;
  }

  static String fileName(String table) {
    return FileNames.safe(table) + ".csv";
  }

  @Override
  public void addTo(ResultFolder files) {
    outcome.probes().forEach((name, samples) -> files.write(fileName(name), Csv.probe(samples)));
    Map<String, NumberTable> tables = outcome.analyses().tables();
    tables.forEach((name, table) -> write(files, name, table));
    if (!outcome.course().history().rows().isEmpty()) {
      write(files, "history", outcome.course().history());
    }
    List<Well> wells = outcome.domain().problem().wells();
    IntStream.range(0, wells.size())
        .forEach(
            well ->
                write(files, wells.get(well).name() + ".inflow", inflow(outcome.solution(), well)));
  }

  private static void write(ResultFolder files, String name, NumberTable table) {
    files.write(fileName(name), Csv.table(table.headings(), table.rows()));
  }

  /** Returns a row for each stretch of a well, and for each place where it meets a fracture. */
  private static NumberTable inflow(Solution solution, int well) {
    WellPath path = solution.domain().problem().wells().get(well).path();
    List<Connection> connections = solution.domain().connections();
    SortedMap<Double, double[]> rates = new TreeMap<>();
    for (int i = 0; i < connections.size(); i++) {
      if (connections.get(i).well() == well) {
        rates
                .computeIfAbsent(
                    path.isPoint() ? 0 : connections.get(i).along(), first -> new double[2])[
                connections.get(i).side() < 0 ? 0 : 1] +=
            solution.inflow(i);
      }
    }
    List<String> headings =
        new ArrayList<>(
            List.of("distance", "x", "y", "z").subList(0, 1 + solution.domain().dimension()));
    headings.addAll(List.of("rock_rate", "fracture_rate", "cumulative_rate"));
    double[] sum = {0};
    return new NumberTable(
        headings,
        rates.entrySet().stream()
            .map(
                row -> {
                  sum[0] += Vectors.sum(row.getValue());
                  return Stream.of(
                          new double[] {row.getKey()}, path.at(row.getKey()), row.getValue(), sum)
                      .flatMapToDouble(Arrays::stream)
                      .toArray();
                })
            .toList());
  }
}
