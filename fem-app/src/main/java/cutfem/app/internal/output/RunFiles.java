package cutfem.app.internal.output;

import cutfem.app.internal.report.RunReport;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.result.Summary;
import cutfem.app.internal.util.FileNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Writes all of a run's result files. */
public final class RunFiles {
  private static final List<String> OPTIONAL =
      List.of("solution.vtu", "interfaces.vtu", "report.html", "matrix.mtx", "hybrid_matrix.mtx");

  private RunFiles() {}

  /** Returns the files written. The summary is renamed last, so it marks a complete result. */
  public static List<Path> write(Outcome outcome, Path folder, Consumer<String> warnings) {
    try (ResultFolder files = new ResultFolder(folder)) {
      if (outcome.setup().output().fields()) {
        FieldFiles fields = new FieldFiles(outcome.solution());
        files.write("solution.vtu", fields::writeSolution);
        if (!outcome.domain().cut().facets().isEmpty()) {
          files.write("interfaces.vtu", fields::writeInterfaces);
        }
      }
      outcome
          .probes()
          .forEach(
              (name, samples) -> files.write(FileNames.safe(name) + ".csv", Csv.probe(samples)));
      if (outcome.setup().output().matrix()) {
        MatrixMarket.write(outcome.solution().problem(), files);
      }
      if (outcome.setup().output().report()) {
        files.write("report.html", RunReport.html(outcome));
      }
      outcome.stopwatch().finished("output");
      files.write("summary.json", Summary.of(outcome).document());
      List<Path> written = files.commit();
      List<String> stale =
          OPTIONAL.stream()
              .filter(
                  name ->
                      !written.contains(folder.resolve(name)) && Files.exists(folder.resolve(name)))
              .toList();
      if (!stale.isEmpty()) {
        warnings.accept(folder + " still holds " + String.join(", ", stale) + " of an earlier run");
      }
      return written;
    }
  }
}
