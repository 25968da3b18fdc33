package cutfem.app.internal.run;

import cutfem.app.internal.cluster.Team;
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
    Consumer<Throwable> failures,
    Team team) {
  public Session(PluginRegistry plugins, Consumer<String> warnings) {
    this(plugins, warnings, note -> {}, failure -> {}, Team.alone());
  }

  public Session with(Consumer<String> others, Team joined) {
    return new Session(plugins, others, notes, failures, joined);
  }
}
