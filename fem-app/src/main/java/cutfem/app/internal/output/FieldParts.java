package cutfem.app.internal.output;

import cutfem.api.math.Vectors;
import cutfem.app.internal.cluster.Team;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.result.Outcome;
import cutfem.report.internal.files.FieldFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The field files of a run over several processes: a part from each, and an index of them. */
record FieldParts(Setup setup, Outcome outcome, Team team) {
  private List<String> kinds() {
    return !setup.output().fields()
        ? List.of()
        : Vectors.sum(outcome.domain().census().interfaces()) > 0
            ? List.of("solution", "interfaces")
            : List.of("solution");
  }

  private static String name(String kind, int rank) {
    return kind + ".part" + rank + ".vtu";
  }

  /**
   * Writes this process's parts, which get their names once all are complete. The first process is
   * told the checksums of all.
   */
  Map<String, Long> write(Path folder) {
    try (ResultFolder files = new ResultFolder(folder, setup.inputs())) {
      for (String kind : kinds()) {
        files.write(
            name(kind, team.rank()),
            kind.equals("solution")
                ? FieldFiles.solution(outcome.flow(), Map.of(), outcome.domain()::owns)
                : FieldFiles.interfaces(outcome.flow(), Map.of(), outcome.domain()::owns));
      }
      List<String> lines = team.collect(Ledger.text(files.checksums()).lines().toList());
      files.commit();
      team.collect(List.of());
      return Ledger.parse(lines);
    }
  }

  void addIndices(ResultFolder files) {
    kinds()
        .forEach(
            kind ->
                files.write(
                    kind + ".pvtu",
                    FieldFiles.index(
                        kind.equals("solution"),
                        IntStream.range(0, team.size())
                            .mapToObj(rank -> name(kind, rank))
                            .toList())));
  }
}
