package cutfem.app.internal.cli;

import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.run.ExitStatus;
import cutfem.app.internal.run.Session;
import cutfem.app.internal.study.Row;
import cutfem.app.internal.study.Study;
import cutfem.app.internal.study.StudyTable;
import cutfem.app.internal.studyfiles.StudyFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "study",
    description = "Run every combination under the case's study, and tabulate rates.")
final class StudyCommand implements Action {
  @Mixin final CaseOptions options = new CaseOptions();

  @Override
  public int run(Session session, Terminal terminal) {
    CaseFile file = options.read();
    Path folder = options.folder(file);
    StudyTable table =
        Study.run(
            file,
            session,
            folder,
            new StudyFiles(file, folder, session.warnings()),
            terminal::progress);
    List<List<String>> lines = table.readable();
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
        text.add(
            column < table.plan().axes().size()
                ? line.get(column) + padding
                : padding + line.get(column));
      }
      terminal.say(text.toString().stripTrailing());
    }
    List<Integer> failures =
        table.rows().values().stream().filter(Row::failed).map(Row::status).toList();
    terminal.say(
        failures.isEmpty()
            ? "results: " + folder
            : failures.size() + " of " + table.rows().size() + " runs failed");
    return failures.contains(ExitStatus.BUG)
        ? ExitStatus.BUG
        : failures.stream().max(Integer::compare).orElse(ExitStatus.DONE);
  }
}
