package cutfem.api.plugin;

import cutfem.api.field.ScalarField;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One key of a plugin: its name, kind, range and default. An option is required unless it has a
 * default or is marked optional.
 *
 * @param <T> the value's type
 */
public final class Option<T> {
  /** What may be written for an option. Later releases may add kinds. */
  public enum Kind {
    /** A whole number. */
    INTEGER,
    /** A number, or a formula without coordinates. */
    NUMBER,
    /** A list of numbers; one number stands for a list of one. */
    NUMBERS,
    /** A list of lists of numbers. */
    ROWS,
    /** A formula in the coordinates. */
    FIELD,
    /** A list of words; one word stands for a list of one. */
    WORDS,
    /** A word. */
    WORD,
    /** An existing file, relative to the case. */
    FILE,
    /** True or false. */
    BOOLEAN,
    /** A list, each of whose items is like the one of {@link #parts}. */
    LIST,
    /** A mapping, with the keys of {@link #parts}. */
    SECTION
  }

  private final String name;
  private final String description;
  private final Kind kind;
  private final Range range;
  private final boolean required;
  private final @Nullable T fallback;
  private final List<Option<?>> parts;

  private Option(
      String name,
      String description,
      Kind kind,
      Range range,
      boolean required,
      @Nullable T fallback,
      List<Option<?>> parts) {
    this.parts = parts;
    this.name = name;
    this.description = description;
    this.kind = kind;
    this.range = range;
    this.required = required;
    this.fallback = fallback;
  }

  private static <T> Option<T> of(String name, String description, Kind kind, Option<?>... parts) {
    return new Option<>(name, description, kind, Range.ANY, true, null, List.of(parts));
  }

  /** Declares a whole number. */
  public static Option<Integer> integer(String name, String description) {
    return of(name, description, Kind.INTEGER);
  }

  /** Declares a number. */
  public static Option<Double> number(String name, String description) {
    return of(name, description, Kind.NUMBER);
  }

  /** Declares a list of at least one number. */
  public static Option<List<Double>> numbers(String name, String description) {
    return of(name, description, Kind.NUMBERS);
  }

  /** Declares a list of lists of numbers. */
  public static Option<List<List<Double>>> rows(String name, String description) {
    return of(name, description, Kind.ROWS);
  }

  /** Declares a function of position. Its range is checked wherever it is evaluated. */
  public static Option<ScalarField> field(String name, String description) {
    return of(name, description, Kind.FIELD);
  }

  /** Declares a word. */
  public static Option<String> word(String name, String description) {
    return of(name, description, Kind.WORD);
  }

  /** Declares a list of at least one word. */
  public static Option<List<String>> words(String name, String description) {
    return of(name, description, Kind.WORDS);
  }

  /** Declares a choice of true or false. */
  public static Option<Boolean> flag(String name, String description) {
    return of(name, description, Kind.BOOLEAN);
  }

  /** Declares a file to read. */
  public static Option<Path> file(String name, String description) {
    return of(name, description, Kind.FILE);
  }

  /** Declares a list of at least one item. The item's own name is not used. */
  public static <T> Option<List<T>> list(String name, String description, Option<T> item) {
    return of(name, description, Kind.LIST, item);
  }

  /**
   * Declares a mapping with some keys. If one of them has the section's own name, it is no key: its
   * value may stand in place of the mapping.
   */
  public static Option<Options> section(String name, String description, Option<?>... keys) {
    return of(name, description, Kind.SECTION, keys);
  }

  /** Returns this option with its numbers kept to a range. */
  public Option<T> in(Range range) {
    return new Option<>(name, description, kind, range, required, fallback, parts);
  }

  /** Returns this option with a default. */
  public Option<T> orElse(T value) {
    return new Option<>(name, description, kind, range, false, value, parts);
  }

  /** Returns this option as one that may be left out; read it with {@link Options#find}. */
  public Option<T> optional() {
    return new Option<>(name, description, kind, range, false, fallback, parts);
  }

  /** Returns an exception that the case reader reports at this option's line. */
  public InputException refuse(String found, String expected) {
    return new InputException("found " + found + ", expected " + expected, name, null);
  }

  /** Returns the key. */
  public String name() {
    return name;
  }

  /** Returns one line for {@code fem plugins} and {@code fem schema}. */
  public String description() {
    return description;
  }

  /** Returns what may be written. */
  public Kind kind() {
    return kind;
  }

  /** Returns a list's item, or a section's keys. */
  public List<Option<?>> parts() {
    return parts;
  }

  /** Returns the range of every number in the value. */
  public Range range() {
    return range;
  }

  /** Tells whether a case must give this option. */
  public boolean required() {
    return required;
  }

  /** Returns the default, if there is one. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(fallback);
  }
}
