package cutfem.app.internal.input;

import cutfem.app.internal.yaml.Node;
import java.util.LinkedHashMap;
import java.util.Map;

/** The seeds of a case's random plugins. */
public final class Seeds {
  private Seeds() {}

  private static boolean isRandom(Node.Mapping node) {
    return node.orElse("type", "").flow().equals("random");
  }

  /** Returns each by its path. */
  public static Map<String, String> of(Node.Mapping node) {
    Map<String, String> seeds = new LinkedHashMap<>();
    if (isRandom(node)) {
      seeds.put("seed", node.orElse("seed", "0").flow());
    }
    node.entries()
        .forEach(
            (key, value) -> {
              if (value instanceof Node.Mapping inner) {
                of(inner).forEach((path, seed) -> seeds.put(key + "." + path, seed));
              }
            });
    return seeds;
  }

  /**
   * Returns the case of one sample. A plugin's path and its own seed tell it from the others, and
   * its samples' seeds never repeat.
   */
  static Node.Mapping drawn(Node.Mapping node, long seed, int sample) {
    Map<String, Node> entries = new LinkedHashMap<>(node.entries());
    entries.replaceAll(
        (key, value) ->
            value instanceof Node.Mapping inner ? drawn(inner, mix(seed, key), sample) : value);
    if (isRandom(node)) {
      Node own = node.orElse("seed", "0");
      entries.put(
          "seed",
          new Node.Scalar(
              own.place(),
              Long.toString((mix(seed, own.flow()) + 0x3779B97FL * sample) & Integer.MAX_VALUE)));
    }
    return new Node.Mapping(node.place(), entries);
  }

  private static long mix(long seed, String text) {
    long mixed = (seed * 0x9E3779B97F4A7C15L + text.hashCode()) * 0xBF58476D1CE4E5B9L;
    return mixed ^ (mixed >>> 31);
  }
}
