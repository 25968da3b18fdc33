package cutfem.app.internal.cli;

import cutfem.api.plugin.InputException;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Headlines;
import cutfem.app.internal.run.ExitStatus;
import cutfem.app.internal.run.Session;
import cutfem.app.internal.study.Row;
import cutfem.app.internal.study.Shard;
import cutfem.app.internal.study.Statistics;
import cutfem.app.internal.study.Study;
import cutfem.app.internal.study.StudyTable;
import cutfem.app.internal.studyfiles.StudyFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "study",
    description = "Run every combination under the case's study, and tabulate rates.")
final class StudyCommand implements Action {
  @Mixin final CaseOptions options = new CaseOptions();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only share I, from 0, of N. A last run without this gathers them.")
  @Nullable String shard;

  @Option(
      names = "--slurm",
      paramLabel = "N",
      description = "Submit N shards as a Slurm job array, and their gathering after them.")
  @Nullable Integer slurm;

  @Option(
      names = "--sbatch",
      paramLabel = "ARG",
      description = "Pass an argument to sbatch, as in --sbatch=--time=10. Repeatable.")
  List<String> sbatch = new ArrayList<>();

  @Override
  public int run(Session session, Terminal terminal) {
    if (slurm == null ? !sbatch.isEmpty() : shard != null || slurm < 1 || slurm > 100_000) {
      throw new InputException(
          slurm == null
              ? "--sbatch: found it without --slurm, expected both"
              : shard != null
                  ? "--slurm: found it with --shard, expected one of them"
                  : "--slurm: found " + slurm + ", expected 1 to 100000 shards");
    }
    Optional<Shard> share = Optional.ofNullable(shard).map(Shard::parse);
    CaseFile file = options.read();
    Path folder = options.folder(file);
    Study study = new Study(file, session, folder);
    if (slurm != null) {
      List<String> command = new ArrayList<>(terminal.program());
      command.addAll(List.of("study", options.file.toAbsolutePath().toString(), "--out=" + folder));
      options.overrides.forEach(override -> command.add("--set=" + override));
      List<String> jobs = new Slurm(folder, command, sbatch).submit(slurm);
      study.claim();
      terminal.say(
          "submitted "
              + slurm
              + " shards as job "
              + jobs.get(0)
              + ", and their gathering as job "
              + jobs.get(1));
      terminal.say("results: " + folder + ", with the logs in " + folder.resolve("slurm"));
      return ExitStatus.DONE;
    }
    StudyFiles files = new StudyFiles(file, folder, session.warnings());
    StudyTable table =
        share
            .map(own -> study.run(own, files, terminal::progress))
            .orElseGet(() -> study.run(files, terminal::progress));
    if (share.isPresent()) {
      terminal.say("shard " + shard + ": " + table.rows().size() + " rows");
    } else if (table.plan().samples() > 0) {
      print(
          Statistics.of(table).leading().lines(Headlines::figure),
          table.plan().axes().size(),
          terminal);
    } else {
      print(table.readable(), table.plan().axes().size(), terminal);
    }
    List<Integer> failures =
        table.rows().values().stream().filter(Row::failed).map(Row::status).toList();
    if (!failures.isEmpty() && table.plan().samples() > 0) {
      session
          .warnings()
          .accept("the statistics leave out what failed: " + table.names(table.failedRuns()));
    }
    terminal.say(
        failures.isEmpty()
            ? "results: " + folder
            : failures.size() + " of " + table.rows().size() + " runs failed");
    return failures.contains(ExitStatus.BUG)
        ? ExitStatus.BUG
        : failures.stream().max(Integer::compare).orElse(ExitStatus.DONE);
  }

  private static void print(List<List<String>> lines, int textColumns, Terminal terminal) {
    int[] widths = new int[lines.get(0).size()];
    Arrays.setAll(
        widths,
        column ->
            lines.stream()
                .filter(line -> column < line.size())
                .mapToInt(line -> line.get(column).length())
                .max()
                .orElse(0));
    for (List<String> line : lines) {
      StringJoiner text = new StringJoiner("  ");
      for (int column = 0; column < line.size(); column++) {
        String padding = " ".repeat(widths[column] - line.get(column).length());
        text.add(column < textColumns ? line.get(column) + padding : padding + line.get(column));
      }
      terminal.say(text.toString().stripTrailing());
    }
  }
}
