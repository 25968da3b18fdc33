package cutfem.app.internal.cli;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Words;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.output.ResultFolder;
import cutfem.app.internal.util.FileNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of the commands that take a case. */
final class CaseOptions {
  @Parameters(paramLabel = "CASE", description = "The case's YAML file.")
  Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "PATH=YAML",
      description = "Change one value, as in mesh.cells=[80,80]. Repeatable.")
  List<String> overrides = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for results. Default: results/<case name>.")
  @Nullable Path out;

  CaseFile read() {
    CaseFile read = CaseFile.read(file);
    for (String override : overrides) {
      int equals = override.indexOf('=');
      if (equals < 1) {
        throw new InputException(
            "--set: found "
                + Words.quote(override)
                + ", expected PATH=YAML, such as mesh.cells=[80,80]");
      }
      read = read.set(override.substring(0, equals), override.substring(equals + 1), "--set");
    }
    return read;
  }

  Path folder(CaseFile read) {
    Path folder = out != null ? out : Path.of("results", FileNames.safe(read.name()));
    ResultFolder.check(folder);
    return folder;
  }
}
