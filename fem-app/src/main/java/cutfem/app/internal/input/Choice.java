package cutfem.app.internal.input;

import cutfem.api.plugin.InputException;
import cutfem.app.internal.yaml.Node;
import cutfem.app.internal.yaml.Place;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What a plugin made from a case's node.
 *
 * @param node its type and the options that were given
 * @param resolved the same with the defaults filled in
 */
record Choice<T>(T value, Node.Mapping node, Node.Mapping resolved) {
  /** Calls the extension, and gives what it refuses the place of the option at fault. */
  <R> R call(Function<T, R> use) {
    return locating(node, () -> use.apply(value));
  }

  static <R> R locating(Node.Mapping node, Supplier<R> work) {
    try {
      return work.get();
    } catch (InputException e) {
      Place place = e.option().map(option -> node.orElse(option, "").place()).orElse(node.place());
      throw String.valueOf(e.getMessage()).startsWith(place.source() + ":")
          ? e
          : new InputException(place + ": " + e.getMessage(), e);
    }
  }
}
