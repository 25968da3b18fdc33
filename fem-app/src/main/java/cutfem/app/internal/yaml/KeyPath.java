package cutfem.app.internal.yaml;

import cutfem.api.plugin.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Changes one value of a case by its path, such as {@code boundaries[0].pressure}. */
public final class KeyPath {
  private static final Pattern INDEX = Pattern.compile("\\[(\\d+)]");

  /** The keys whose bare value is a plugin's name. */
  private static final Pattern PLUGIN =
      Pattern.compile(
          "mesh|solver|analyses\\.[^.]*|interfaces\\..*\\.(geometry|model)|discretization\\.(\\w+|stabilization\\[\\d+])");

  private KeyPath() {}

  /** Returns the case with the value at the path. Missing mappings on the way are made. */
  public static Node.Mapping set(Node.Mapping root, String path, Node value) {
    String dotted = INDEX.matcher(path.strip()).replaceAll(".$1");
    List<String> keys = List.of(dotted.split("\\.", -1));
    if (keys.contains("") || keys.size() > YamlReader.MAX_DEPTH) {
      throw value
          .place()
          .refuse("the path " + Words.quote(path), "keys joined by dots, such as mesh.cells");
    }
    return (Node.Mapping) set(root, "", keys, value);
  }

  private static Node set(Node node, String path, List<String> keys, Node value) {
    if (keys.isEmpty()) {
      return value;
    }
    if (node instanceof Node.Sequence sequence) {
      List<Node> items = new ArrayList<>(sequence.items());
      int index = keys.get(0).matches("\\d{1,9}") ? Integer.parseInt(keys.get(0)) : items.size();
      if (index >= items.size()) {
        throw value
            .place()
            .refuse(
                Words.quote(keys.get(0)), "an index from 0 into " + path + ", " + node.describe());
      }
      items.set(
          index,
          set(items.get(index), path + "[" + index + "]", keys.subList(1, keys.size()), value));
      return new Node.Sequence(node.place(), items);
    }
    if (node instanceof Node.Scalar && !node.isEmpty() && !PLUGIN.matcher(path).matches()) {
      throw value.place().refuse(node.describe() + " at " + path, "a mapping there");
    }
    Node.Mapping mapping =
        node instanceof Node.Scalar && !node.isEmpty()
            ? new Node.Mapping(node.place(), Map.of("type", node))
            : node.mapping("a mapping");
    // A name in the case may hold dots itself.
    int used = keys.size();
    while (used > 1 && mapping.find(String.join(".", keys.subList(0, used))).isEmpty()) {
      used--;
    }
    String key = String.join(".", keys.subList(0, used));
    String deeper = path.isEmpty() ? key : path + "." + key;
    Node child =
        mapping
            .find(key)
            .orElse(
                new Node.Scalar(
                    new Place(value.place().source(), value.place().line(), deeper), ""));
    return mapping.with(key, set(child, deeper, keys.subList(used, keys.size()), value));
  }
}
