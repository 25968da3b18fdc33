package cutfem.app.internal.yaml;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A value of a case file, with its place. Scalars stay text: YAML's own typing is never used. */
public sealed interface Node {
  Place place();

  /** Returns what this is, for "found ...". */
  String describe();

  /** Returns the value as YAML on one line. */
  String flow();

  default InputException refuse(String expected) {
    return place().refuse(describe(), expected);
  }

  default String text(String expected) {
    if (this instanceof Scalar scalar && !scalar.value.isBlank()) {
      return scalar.value.strip();
    }
    throw refuse(expected);
  }

  default List<Node> list(String expected) {
    if (this instanceof Sequence sequence) {
      return sequence.items;
    }
    if (isEmpty()) {
      return List.of();
    }
    throw refuse(expected);
  }

  /** Returns a list's items; anything else stands for a list of one. */
  default List<Node> oneOrMore(String expected) {
    List<Node> items = this instanceof Sequence sequence ? sequence.items : List.of(this);
    if (items.isEmpty()) {
      throw refuse(expected);
    }
    return items;
  }

  default Mapping mapping(String expected) {
    if (this instanceof Mapping mapping) {
      return mapping;
    }
    if (isEmpty()) {
      return new Mapping(place(), Map.of());
    }
    throw refuse(expected);
  }

  /** Returns this as a mapping that has no other keys than these. */
  default Mapping section(List<String> keys) {
    Mapping mapping = mapping("a mapping with the keys " + String.join(", ", keys));
    mapping.entries.forEach(
        (key, value) -> {
          if (!keys.contains(key)) {
            boolean split =
                value.isEmpty() && (key.endsWith(")") || Character.isDigit(key.charAt(0)));
            throw value
                .place()
                .refuse(
                    "the unknown key " + Words.quote(key),
                    split
                        ? "no comma before it: decimals take a point, and inside { } a formula with commas takes quotes"
                        : Words.oneOf(keys, key));
          }
        });
    return mapping;
  }

  default boolean isEmpty() {
    return this instanceof Scalar scalar && scalar.value.isEmpty();
  }

  /** Text; empty for YAML's null. */
  record Scalar(Place place, String value) implements Node {
    private static final Pattern PLAIN =
        Pattern.compile("(?!(?i:null)$|\\.\\.\\.)-?[\\w.(][\\w.()*/^+<>= -]*(?<! )");

    @Override
    public String describe() {
      return value.isBlank() ? "nothing" : Words.quote(value);
    }

    @Override
    public String flow() {
      return quoted(value);
    }

    static String quoted(String text) {
      if (PLAIN.matcher(text).matches()) {
        return text;
      }
      StringBuilder quoted = new StringBuilder("\"");
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        if (Character.isISOControl(c)
            || "\u00a0\u2028\u2029\ufeff".indexOf(c) >= 0
            || c >= 0xfffe) {
          quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
        } else {
          quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
        }
      }
      return quoted.append('"').toString();
    }
  }

  /** A list. */
  record Sequence(Place place, List<Node> items) implements Node {
    @Override
    public String describe() {
      return items.isEmpty() ? "an empty list" : "a list of " + items.size();
    }

    @Override
    public String flow() {
      return items.stream().map(Node::flow).collect(Collectors.joining(", ", "[", "]"));
    }
  }

  /** Keys and values, in the file's order. A value's line is its key's. */
  record Mapping(Place place, Map<String, Node> entries) implements Node {
    public Optional<Node> find(String key) {
      return Optional.ofNullable(entries.get(key));
    }

    public Node require(String key, String expected) {
      return find(key).orElseThrow(() -> place.refuse("no key '" + key + "'", expected));
    }

    /** Returns the value, or else the given text in its place. */
    public Node orElse(String key, String fallback) {
      return find(key).orElseGet(() -> new Scalar(place.key(key, place.line()), fallback));
    }

    public Mapping with(String key, Node value) {
      Map<String, Node> changed = new LinkedHashMap<>(entries);
      changed.put(key, value);
      return new Mapping(place, changed);
    }

    public Mapping without(String key) {
      Map<String, Node> changed = new LinkedHashMap<>(entries);
      changed.remove(key);
      return new Mapping(place, changed);
    }

    @Override
    public String describe() {
      return "a mapping";
    }

    @Override
    public String flow() {
      StringJoiner text = new StringJoiner(", ", "{", "}");
      entries.forEach((key, value) -> text.add(Scalar.quoted(key) + ": " + value.flow()));
      return text.toString();
    }

    /** Returns the mapping as a YAML document. */
    public String block() {
      return block("");
    }

    private String block(String indent) {
      StringBuilder text = new StringBuilder();
      entries.forEach(
          (key, value) -> {
            text.append(indent).append(Scalar.quoted(key)).append(':');
            boolean fits =
                value.flow().length() <= 2
                    || indent.length() + key.length() + value.flow().length() < 90;
            if (!fits && value instanceof Mapping mapping) {
              text.append('\n').append(mapping.block(indent + "  "));
            } else if (!fits && value instanceof Sequence sequence) {
              sequence.items.forEach(
                  item -> text.append('\n').append(indent).append("  - ").append(item.flow()));
              text.append('\n');
            } else {
              text.append(' ').append(value.flow()).append('\n');
            }
          });
      return text.toString();
    }
  }
}
