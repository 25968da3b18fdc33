package cutfem.app.internal.input;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Plugin;
import cutfem.api.solver.SolveException;
import cutfem.app.internal.plugins.ExtensionPoint;
import cutfem.app.internal.plugins.PluginFailure;
import cutfem.app.internal.yaml.Node;
import cutfem.app.internal.yaml.Place;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What a plugin made from a case's node.
 *
 * @param resolved its type and options, with the defaults filled in
 */
record Choice<T>(T value, Site site, Node.Mapping resolved) {
  /** A plugin, and the node that chose it. */
  record Site(ExtensionPoint<?> point, Plugin<?> plugin, Node.Mapping node) {
    /**
     * Gives what the plugin refuses the place of the option at fault, and any other failure the
     * plugin's name.
     */
    <R> R guard(Supplier<R> work) {
      try {
        return work.get();
      } catch (InputException e) {
        Place place =
            e.option().map(option -> node.orElse(option, "").place()).orElse(node.place());
        throw String.valueOf(e.getMessage()).startsWith(place.source() + ":")
            ? e
            : new InputException(place + ": " + e.getMessage(), e);
      } catch (SolveException | PluginFailure e) {
        throw e;
      } catch (RuntimeException e) {
        throw new PluginFailure(point, plugin, e);
      }
    }
  }

  Node.Mapping node() {
    return site.node;
  }

  <R> R call(Function<T, R> use) {
    return site.guard(() -> use.apply(value));
  }

  void run(Consumer<T> use) {
    call(
        chosen -> {
          use.accept(chosen);
          return chosen;
        });
  }
}
