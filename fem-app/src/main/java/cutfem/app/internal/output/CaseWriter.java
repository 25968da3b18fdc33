package cutfem.app.internal.output;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Option;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.plugins.ExtensionPoint;
import cutfem.app.internal.plugins.PluginRegistry;
import cutfem.app.internal.yaml.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Writes a case back as YAML, with the paths of its data files right for its new place. */
public final class CaseWriter {
  private final CaseFile file;

  /** The names under which some plugin takes a file. */
  private final Set<String> fileKeys;

  public CaseWriter(CaseFile file, PluginRegistry plugins) {
    this.file = file;
    fileKeys =
        ExtensionPoint.ALL.stream()
            .flatMap(point -> plugins.all(point).stream())
            .flatMap(plugin -> plugin.options().stream())
            .filter(option -> option.kind() == Option.Kind.FILE)
            .map(Option::name)
            .collect(Collectors.toSet());
  }

  /** Takes the way to write each data file, given its real path. */
  public String yaml(UnaryOperator<Path> written) {
    return ((Node.Mapping) moved(file.root(), "", written)).block();
  }

  public void save(Path target) {
    Path folder = Objects.requireNonNullElse(target.toAbsolutePath().getParent(), target);
    try (ResultFolder files = new ResultFolder(folder)) {
      Path base = real(folder);
      files.write(
          String.valueOf(target.getFileName()),
          yaml(
              data ->
                  Objects.equals(base.getRoot(), data.getRoot()) ? base.relativize(data) : data));
      files.commit();
    }
  }

  /** A study names a value by its whole path, and may list several. */
  private Node moved(Node node, String key, UnaryOperator<Path> written) {
    if (node instanceof Node.Mapping mapping) {
      Map<String, Node> entries = new LinkedHashMap<>();
      mapping.entries().forEach((name, value) -> entries.put(name, moved(value, name, written)));
      return new Node.Mapping(node.place(), entries);
    }
    if (node instanceof Node.Sequence sequence) {
      return new Node.Sequence(
          node.place(), sequence.items().stream().map(item -> moved(item, key, written)).toList());
    }
    return fileKeys.contains(key.substring(key.lastIndexOf('.') + 1))
        ? file.dataFile(((Node.Scalar) node).value())
            .<Node>map(data -> new Node.Scalar(node.place(), written.apply(real(data)).toString()))
            .orElse(node)
        : node;
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      throw new InputException(path + ": cannot be read: " + e.getMessage(), e);
    }
  }
}
