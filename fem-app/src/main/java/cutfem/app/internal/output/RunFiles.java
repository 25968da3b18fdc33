package cutfem.app.internal.output;

import cutfem.api.plugin.Words;
import cutfem.app.internal.cluster.Team;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.result.Summary;
import cutfem.app.internal.util.Json;
import jakarta.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes all of a run's result files, and removes the last run's others. */
public record RunFiles(Setup setup, Outcome outcome, Set<ResultWriter> writers, Team team) {
  /** Results that a release without a ledger may have left. */
  private static final List<String> OPTIONAL =
      List.of(
          "solution.vtu",
          "interfaces.vtu",
          "report.html",
          "matrix.mtx",
          "rhs.mtx",
          "hybrid_matrix.mtx",
          "hybrid_rhs.mtx",
          "hybrid_near_null.mtx");

  @Inject
  public RunFiles {}

  /** Refuses, before the solve, a probe whose file is an input. */
  public static void check(Setup setup, Path folder) {
    setup
        .output()
        .probes()
        .forEach(
            probe ->
                ResultFolder.refuseInput(
                    folder.resolve(TableWriter.fileName(probe.name())), setup.inputs()));
  }

  /** Returns the files written. The summary is renamed last, so it marks a complete result. */
  public List<Path> write(Path folder, Consumer<String> warnings) {
    FieldParts parts = new FieldParts(setup, outcome, team);
    Map<String, Long> theirs = team.isJoined() ? parts.write(folder) : Map.of();
    if (team.isJoined() && team.rank() > 0) {
      return List.of();
    }
    return replace(
        folder,
        setup,
        files -> {
          if (team.isJoined()) {
            files.checksums().putAll(theirs);
            parts.addIndices(files);
          }
          writers.forEach(writer -> writer.addTo(files));
          outcome.stopwatch().finished("output");
        },
        () -> Summary.of(outcome),
        warnings);
  }

  static List<Path> replace(
      Path folder,
      Setup setup,
      ResultWriter all,
      Supplier<Json> summary,
      Consumer<String> warnings) {
    Ledger earlier = new Ledger(folder);
    List<Path> written;
    try (ResultFolder files = new ResultFolder(folder, setup.inputs())) {
      all.addTo(files);
      Stream<Path> listed = List.copyOf(files.checksums().keySet()).stream().map(folder::resolve);
      files.write(Ledger.NAME, Ledger.text(files.checksums()));
      files.write("summary.json", summary.get().document());
      written =
          Stream.concat(listed, files.commit().stream())
              .distinct()
              .filter(file -> !file.endsWith(Ledger.NAME))
              .toList();
    }
    List<Path> stale =
        Stream.concat(earlier.files().stream(), OPTIONAL.stream().map(folder::resolve))
            .distinct()
            .filter(
                file ->
                    !written.contains(file)
                        && !ResultFolder.isAmong(file, written)
                        && !ResultFolder.isAmong(file, setup.inputs()))
            .toList();
    stale.stream().filter(earlier.files()::contains).forEach(earlier::remove);
    String left =
        stale.stream()
            .filter(Files::exists)
            .map(file -> Words.printable(String.valueOf(file.getFileName())))
            .collect(Collectors.joining(", "));
    if (!left.isEmpty()) {
      warnings.accept(folder + " still holds " + left + ", which this run did not write");
    }
    return written;
  }
}
