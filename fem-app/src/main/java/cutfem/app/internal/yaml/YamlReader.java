package cutfem.app.internal.yaml;

import cutfem.api.plugin.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/** Builds {@link Node}s from SnakeYAML's events. Nothing in a file can construct an object. */
public final class YamlReader {
  public static final int MAX_BYTES = 4 << 20;
  static final int MAX_DEPTH = 50;

  /** Counted with aliases expanded, as is {@link #MAX_BYTES} for their text. */
  static final int MAX_VALUES = 500_000;

  private static final Set<String> NULLS = Set.of("~", "null", "Null", "NULL");
  private static final Pattern PLAIN_TAG =
      Pattern.compile("!|tag:yaml.org,2002:(str|int|float|bool|null|seq|map)");

  private final ParserImpl parser;
  private final boolean numbered;
  private final Map<String, Node> anchors = new HashMap<>();
  private int values;
  private long characters;

  private YamlReader(String text, boolean numbered) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(MAX_BYTES);
    parser = new ParserImpl(new StreamReader(text), options);
    this.numbered = numbered;
  }

  /** Reads a file's text. */
  public static Node document(String text, String source) {
    // JSON may be indented with tabs, which YAML's scanner refuses.
    boolean json = text.stripLeading().startsWith("{");
    // Text pasted from a web page has no-break spaces.
    String plain = text.replace('\u00a0', ' ');
    return read(json ? plain.replace('\t', ' ') : plain, new Place(source, 0, ""), true);
  }

  /** Reads a value that was given outside any file. */
  public static Node value(String text, Place place) {
    return read(text, place, false);
  }

  private static Node read(String text, Place place, boolean numbered) {
    YamlReader reader = new YamlReader(text, numbered);
    try {
      return reader.stream(place);
    } catch (MarkedYAMLException e) {
      String context =
          e.getContext() == null || e.getContextMark() == null || !numbered
              ? ""
              : " (" + e.getContext() + " from line " + reader.line(e.getContextMark()) + ")";
      throw reader
          .at(place, e.getProblemMark())
          .error("not valid YAML: " + Words.printable(e.getProblem() + context));
    } catch (ReaderException e) {
      int line =
          1
              + (int)
                  text.chars()
                      .limit(text.indexOf(e.getCodePoint()) + 1L)
                      .filter(c -> c == '\n')
                      .count();
      throw new Place(place.source(), numbered ? line : 0, place.path())
          .refuse(String.format(Locale.ROOT, "the character U+%04X", e.getCodePoint()), "text");
    } catch (YAMLException | IllegalArgumentException e) {
      throw place.error("not valid YAML: " + Words.printable(String.valueOf(e.getMessage())));
    }
  }

  private Node stream(Place place) {
    parser.getEvent();
    Node document = new Node.Scalar(place, "");
    while (!parser.checkEvent(Event.ID.StreamEnd)) {
      parser.getEvent();
      Node next = node(at(place, parser.peekEvent().getStartMark()), 0);
      if (!document.isEmpty() && !next.isEmpty()) {
        throw next.place().refuse("a second document", "one");
      }
      document = next.isEmpty() ? document : next;
      parser.getEvent();
    }
    return document;
  }

  private Node node(Place place, int depth) {
    Event event = parser.getEvent();
    if (event instanceof AliasEvent alias) {
      Node anchored = anchors.get(alias.getAnchor());
      if (anchored == null) {
        throw place.refuse(
            "the alias " + Words.quote("*" + alias.getAnchor()), "one whose anchor ends before it");
      }
      return expand(anchored, place, depth);
    }
    Node node;
    if (event instanceof ScalarEvent scalar) {
      refuseTag(scalar.getTag(), place);
      node =
          new Node.Scalar(
              place,
              scalar.isPlain() && NULLS.contains(scalar.getValue()) ? "" : scalar.getValue());
      count(place, depth, scalar.getValue());
    } else {
      refuseTag(((CollectionStartEvent) event).getTag(), place);
      count(place, depth, "");
      node = event.is(Event.ID.SequenceStart) ? sequence(place, depth) : mapping(place, depth);
      parser.getEvent();
    }
    if (((NodeEvent) event).getAnchor() != null) {
      anchors.put(((NodeEvent) event).getAnchor(), node);
    }
    return node;
  }

  private Node sequence(Place place, int depth) {
    List<Node> items = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.SequenceEnd)) {
      items.add(
          node(place.index(items.size(), line(parser.peekEvent().getStartMark())), depth + 1));
    }
    return new Node.Sequence(place, items);
  }

  private Node mapping(Place place, int depth) {
    Map<String, Node> entries = new LinkedHashMap<>();
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      Node keyNode = node(at(place, parser.peekEvent().getStartMark()), depth + 1);
      String key = keyNode.text("a key");
      if (key.length() > 200) {
        throw keyNode.refuse("a key of at most 200 characters");
      }
      Node value = node(place.key(key, keyNode.place().line()), depth + 1);
      Node earlier = entries.put(key, value);
      if (earlier != null) {
        throw value
            .place()
            .refuse(
                "this key again" + (numbered ? " after line " + earlier.place().line() : ""),
                "it once");
      }
    }
    Node merged = entries.remove("<<");
    for (Node base : merged == null ? List.<Node>of() : merged.oneOrMore("mappings to merge")) {
      base.mapping("a mapping to merge").entries().forEach(entries::putIfAbsent);
    }
    return new Node.Mapping(place, entries);
  }

  /** Copies an anchored value under a new path, keeping the lines where its parts were written. */
  private Node expand(Node node, Place place, int depth) {
    if (node instanceof Node.Scalar scalar) {
      count(place, depth, scalar.value());
      return new Node.Scalar(place, scalar.value());
    }
    count(place, depth, "");
    if (node instanceof Node.Sequence sequence) {
      List<Node> items = new ArrayList<>();
      sequence
          .items()
          .forEach(
              item ->
                  items.add(
                      expand(item, place.index(items.size(), item.place().line()), depth + 1)));
      return new Node.Sequence(place, items);
    }
    Map<String, Node> entries = new LinkedHashMap<>();
    ((Node.Mapping) node)
        .entries()
        .forEach(
            (key, value) ->
                entries.put(key, expand(value, place.key(key, value.place().line()), depth + 1)));
    return new Node.Mapping(place, entries);
  }

  private void count(Place place, int depth, String text) {
    Place line = new Place(place.source(), place.line(), "");
    if (depth > MAX_DEPTH) {
      throw line.refuse("values nested over " + MAX_DEPTH + " deep", "less nesting");
    }
    characters += text.length() + place.path().length() / 16;
    if (++values > MAX_VALUES || characters > MAX_BYTES) {
      throw line.refuse(
          "over "
              + MAX_VALUES
              + " values or "
              + (MAX_BYTES >> 20)
              + " MiB of text, with aliases expanded",
          "a smaller case");
    }
  }

  private static void refuseTag(@Nullable String tag, Place place) {
    if (tag != null && !PLAIN_TAG.matcher(tag).matches()) {
      throw place.refuse(
          "the tag " + Words.quote(tag.replace("tag:yaml.org,2002:", "!!")), "a plain value");
    }
  }

  private Place at(Place place, @Nullable Mark mark) {
    return new Place(place.source(), line(mark), place.path());
  }

  private int line(@Nullable Mark mark) {
    return numbered && mark != null ? mark.getLine() + 1 : 0;
  }
}
