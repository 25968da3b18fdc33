package cutfem.app.internal.run;

import cutfem.app.internal.plugins.PluginRegistry;
import java.util.function.Consumer;

/**
 * What a run takes from its caller.
 *
 * @param warnings receives what the user should know but does not stop the run
 * @param notes receives news of progress
 * @param failures receives what ends one run of a study
 */
public record Session(
    PluginRegistry plugins,
    Consumer<String> warnings,
    Consumer<String> notes,
    Consumer<Throwable> failures) {
  public Session(PluginRegistry plugins, Consumer<String> warnings) {
    this(plugins, warnings, note -> {}, failure -> {});
  }
}
