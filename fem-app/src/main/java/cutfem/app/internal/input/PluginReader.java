package cutfem.app.internal.input;

import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;
import cutfem.api.plugin.Words;
import cutfem.app.internal.plugins.ExtensionPoint;
import cutfem.app.internal.plugins.OptionText;
import cutfem.app.internal.plugins.PluginRegistry;
import cutfem.app.internal.yaml.Node;
import cutfem.app.internal.yaml.YamlReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Creates the plugin that a node names, from options checked against its declaration. */
record PluginReader(
    PluginRegistry registry, ValueReader values, Consumer<String> warnings, Consumer<Path> files) {
  PluginReader with(ValueReader other) {
    return new PluginReader(registry, other, warnings, files);
  }

  <T> Choice<T> read(ExtensionPoint<T> point, Node node) {
    Node.Mapping given =
        node instanceof Node.Scalar
            ? new Node.Mapping(node.place(), Map.of("type", node))
            : node.mapping("a plugin's name, or a mapping with its type and options");
    List<String> names = registry.all(point).stream().map(Plugin::name).toList();
    Plugin<?> plugin =
        registry.find(
            point,
            given.require("type", "the " + point.name() + "'s name, " + Words.oneOf(names, "")));
    List<String> keys = new ArrayList<>(point.ownKeys());
    plugin.options().forEach(option -> keys.add(option.name()));
    given.section(keys);
    Options complete =
        read(
            plugin.options(),
            given,
            Options.defaults()
                .filesTo(files)
                .warningTo(warning -> warnings.accept(node.place() + ": " + warning)));
    Node.Mapping resolved = given;
    for (Option<?> option : plugin.options()) {
      if (given.find(option.name()).isEmpty()
          && option.defaultValue().isPresent()
          && option.parts().isEmpty()) {
        resolved =
            resolved.with(
                option.name(), YamlReader.value(OptionText.defaultValue(option), node.place()));
      }
    }
    Choice.Site site = new Choice.Site(point, plugin, given);
    return new Choice<>(
        site.guard(() -> point.type().cast(plugin.create(complete))), site, resolved);
  }

  @SuppressWarnings("unchecked") // Option's factories tie each kind to the type made here
  private <V> Options set(Options options, Option<V> option, Node node) {
    return options.with(option, (V) value(option, node));
  }

  private Object value(Option<?> option, Node node) {
    Range range = option.range();
    return switch (option.kind()) {
      case INTEGER -> values.integer(node, range);
      case NUMBER -> values.number(node, range);
      case NUMBERS -> values.numbers(node, range);
      case ROWS ->
          node.list("a list of lists of numbers").stream()
              .map(row -> values.numbers(row, range))
              .toList();
      case FIELD -> values.field(node, range);
      case BOOLEAN -> ValueReader.truth(node);
      case WORD -> node.text("a word");
      case WORDS -> node.oneOrMore("words").stream().map(item -> item.text("a word")).toList();
      case FILE -> {
        Path file = values.file(node);
        files.accept(file);
        yield file;
      }
      case LIST -> {
        if (node.list("a list").isEmpty()) {
          throw node.refuse(option.description());
        }
        yield node.list("a list").stream().map(item -> value(option.parts().get(0), item)).toList();
      }
      case SECTION -> section(option, node);
    };
  }

  private Options section(Option<?> section, Node node) {
    Optional<Option<?>> shorthand = OptionText.shorthand(section);
    if (shorthand.isPresent() && !(node instanceof Node.Mapping)) {
      return set(Options.defaults(), shorthand.get(), node);
    }
    List<Option<?>> keys = OptionText.keys(section);
    return read(keys, node.section(keys.stream().map(Option::name).toList()), Options.defaults());
  }

  private Options read(List<Option<?>> keys, Node.Mapping given, Options start) {
    Options options = start;
    for (Option<?> key : keys) {
      if (key.required() || given.find(key.name()).isPresent()) {
        options = set(options, key, given.require(key.name(), key.description()));
      }
    }
    return options;
  }
}
