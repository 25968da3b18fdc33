package cutfem.app.internal.plugins;

import cutfem.api.field.ScalarField;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Option;
import cutfem.app.internal.yaml.Node;
import cutfem.app.internal.yaml.Place;
import java.util.List;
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
            }
            + (option.range().toString().isEmpty() ? "" : ", " + option.range()));
    notes.add(
        option.required()
            ? "required"
            : option.defaultValue().isPresent() ? "default " + defaultValue(option) : "optional");
    return option.description() + notes;
  }
}
