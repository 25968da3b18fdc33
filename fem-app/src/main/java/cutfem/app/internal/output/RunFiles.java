package cutfem.app.internal.output;

import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.result.Summary;
import jakarta.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Writes all of a run's result files. */
public record RunFiles(Outcome outcome, Set<ResultWriter> writers) {
  private static final List<String> OPTIONAL =
      List.of("solution.vtu", "interfaces.vtu", "report.html", "matrix.mtx", "hybrid_matrix.mtx");

  @Inject
  public RunFiles {}

  /** Returns the files written. The summary is renamed last, so it marks a complete result. */
  public List<Path> write(Path folder, Consumer<String> warnings) {
    try (ResultFolder files = new ResultFolder(folder)) {
      writers.forEach(writer -> writer.addTo(files));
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
