package cutfem.app.internal.plugins;

import cutfem.api.field.ScalarField;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Option;
import cutfem.app.internal.yaml.Node;
import cutfem.app.internal.yaml.Place;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Options as users read them. */
public final class OptionText {
  private OptionText() {}

  /** Returns the default as YAML, or "" if there is none. */
  public static String defaultValue(Option<?> option) {
    return option.defaultValue().map(OptionText::yaml).orElse("");
  }

  private static String yaml(Object value) {
    if (value instanceof List<?> list) {
      return list.size() == 1 && !(list.get(0) instanceof List)
          ? yaml(list.get(0))
          : list.stream().map(OptionText::yaml).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof ScalarField field) {
      return field.constant().isPresent()
          ? Numbers.text(field.constant().orElseThrow())
          : "built-in";
    }
    return value instanceof Double number
        ? Numbers.text(number)
        : new Node.Scalar(new Place("", 0, ""), value.toString()).flow();
  }

  /** Returns the description, range and default in one line. */
  public static String describe(Option<?> option) {
    StringJoiner notes = new StringJoiner("; ", " (", ")");
    notes.add(
        switch (option.kind()) {
              case INTEGER -> "whole number";
              case NUMBER -> "number";
              case NUMBERS -> "numbers";
              case ROWS -> "rows of numbers";
              case FIELD -> "formula";
              case WORD -> "word";
              case WORDS -> "words";
              case FILE -> "file";
              case BOOLEAN -> "true or false";
              case LIST -> "list";
              case SECTION -> "mapping";
            }
            + (option.range().toString().isEmpty() ? "" : ", " + option.range()));
    notes.add(
        option.required()
            ? "required"
            : option.defaultValue().isPresent() ? "default " + defaultValue(option) : "optional");
    return option.description() + notes;
  }

  /** Returns the keys of a section, or of those in a list. */
  public static List<Option<?>> keys(Option<?> option) {
    return option.kind() == Option.Kind.LIST
        ? keys(option.parts().get(0))
        : option.parts().stream().filter(key -> !key.name().equals(option.name())).toList();
  }

  /** Returns what may stand in place of a section's mapping. */
  public static Optional<Option<?>> shorthand(Option<?> section) {
    return section.parts().stream().filter(key -> key.name().equals(section.name())).findFirst();
  }

  /** Returns a line for each option, with the keys within it indented below. */
  public static String lines(List<Option<?>> options, String indent) {
    return options.stream()
        .map(
            option ->
                indent
                    + option.name()
                    + ": "
                    + describe(option)
                    + "\n"
                    + lines(keys(option), indent + "  "))
        .collect(Collectors.joining());
  }
}
