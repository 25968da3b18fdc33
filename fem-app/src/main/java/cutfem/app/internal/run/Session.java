package cutfem.app.internal.run;

import cutfem.app.internal.plugins.PluginRegistry;
import java.util.function.Consumer;

/**
 * What a run takes from its caller.
 *
 * @param warnings receives what the user should know but does not stop the run
 */
public record Session(PluginRegistry plugins, Consumer<String> warnings) {}
