package cutfem.app.embed;

import cutfem.api.plugin.InputException;
import cutfem.api.solver.SolveException;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.output.CaseWriter;
import cutfem.app.internal.output.RunFiles;
import cutfem.app.internal.plugins.PluginRegistry;
import cutfem.app.internal.run.Session;
import cutfem.app.internal.run.Simulation;
import cutfem.app.internal.run.Threads;
import cutfem.darcy.internal.hybrid.SaddlePointSystem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A case to run. Immutable: every change returns a new one.
 *
 * <pre>{@code
 * Result result = Case.load(Path.of("circle.yaml")).set("mesh.cells", "[80, 80]").run();
 * double p = result.pressure(0.5, 0.5);
 * }</pre>
 *
 * <p>Bad input throws {@link InputException}, and a failed solve {@link SolveException}, with the
 * messages that the command line prints.
 */
public final class Case {
  private final CaseFile file;
  private final List<Path> plugins;
  private final int threads;

  private Case(CaseFile file, List<Path> plugins, int threads) {
    this.file = file;
    this.plugins = plugins;
    this.threads = threads;
  }

  private static Case of(CaseFile file) {
    return new Case(file, List.of(), Runtime.getRuntime().availableProcessors());
  }

  /** Reads a case file. */
  public static Case load(Path file) {
    return of(CaseFile.read(file));
  }

  /** Reads a case from YAML or JSON text. Its paths are relative to the working folder. */
  public static Case parse(String yaml) {
    return of(CaseFile.parse(yaml, Path.of("")));
  }

  /** Returns a case with no keys, to build with {@link #set}. */
  public static Case empty() {
    return parse("");
  }

  /** Sets the value at a path, such as {@code boundaries[0].pressure}, to some YAML. */
  public Case set(String path, String yaml) {
    return new Case(file.set(path, yaml, "set"), plugins, threads);
  }

  /**
   * Also loads a plugin jar, or those in a folder. Plugins on the class path are always loaded.
   * Jars are loaded once in a JVM, and again only if they change.
   */
  public Case withPlugins(Path folder) {
    return new Case(file, Stream.concat(plugins.stream(), Stream.of(folder)).toList(), threads);
  }

  /** Sets the number of threads, which is one per core by default. */
  public Case withThreads(int count) {
    return new Case(file, plugins, Threads.check(count));
  }

  /**
   * Returns the case as text that {@link #parse} reads back. Comments and anchors are not kept, and
   * the paths of its data files are made absolute.
   */
  public String toYaml() {
    return new CaseWriter(file, PluginRegistry.of(plugins)).yaml(UnaryOperator.identity());
  }

  /**
   * Writes the case as a file that {@link #load} and the command line read. The paths of its data
   * files are made relative to it.
   */
  public void save(Path target) {
    new CaseWriter(file, PluginRegistry.of(plugins)).save(target);
  }

  /** Solves the case, and writes no files. */
  public Result run() {
    List<String> warnings = Collections.synchronizedList(new ArrayList<>());
    PluginRegistry registry = PluginRegistry.of(plugins);
    warnings.addAll(registry.warnings());
    Simulation simulation = Simulation.of(file, new Session(registry, warnings::add));
    return new Result(
        Threads.using(threads, () -> simulation.get(RunFiles.class)), warnings, threads);
  }

  /** Assembles the saddle-point system, and does not solve it. */
  public AssembledSystem assemble() {
    Session session = new Session(PluginRegistry.of(plugins), warning -> {});
    return new AssembledSystem(
        Threads.using(threads, () -> Simulation.of(file, session).get(SaddlePointSystem.class)));
  }
}
