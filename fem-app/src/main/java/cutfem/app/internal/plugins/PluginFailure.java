package cutfem.app.internal.plugins;

import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Words;

/** A plugin threw something that is no refusal, or returned what its interface forbids. */
public final class PluginFailure extends RuntimeException {
  public PluginFailure(ExtensionPoint<?> point, Plugin<?> plugin, RuntimeException cause) {
    super(
        "the "
            + point.name()
            + " "
            + Words.quote(plugin.name())
            + " of "
            + PluginRegistry.source(plugin).getFileName()
            + " failed: "
            + (cause instanceof IllegalArgumentException ? cause.getMessage() : cause),
        cause);
  }
}
