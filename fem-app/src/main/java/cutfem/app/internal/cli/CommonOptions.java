package cutfem.app.internal.cli;

import cutfem.app.internal.plugins.PluginRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options of every command, before or after its name. */
final class CommonOptions {

  @Option(
      names = "--plugins",
      paramLabel = "PATH",
      scope = ScopeType.INHERIT,
      description = "Load this plugin jar, or the jars in this folder. Repeatable.")
  List<Path> plugins = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      scope = ScopeType.INHERIT,
      description = "Use N threads. Default: one per core.")
  @Nullable Integer threads;

  @Option(
      names = "--quiet",
      scope = ScopeType.INHERIT,
      description = "Print no summary and no progress.")
  boolean quiet;

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      description = "Print the stack trace of a failure.")
  boolean debug;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Print this help.")
  boolean help;

  @Option(
      names = "--version",
      versionHelp = true,
      scope = ScopeType.INHERIT,
      description = "Print the version.")
  boolean version;

  /** The launcher names the installation's own plugin folder in a system property. */
  PluginRegistry registry() {
    List<Path> folders = new ArrayList<>(plugins);
    String installed = System.getProperty("fem.plugins");
    if (installed != null && Files.isDirectory(Path.of(installed))) {
      folders.add(0, Path.of(installed));
    }
    return PluginRegistry.of(folders);
  }
}
