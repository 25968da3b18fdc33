package cutfem.app.internal.input;

import cutfem.api.field.ScalarField;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Range;
import cutfem.api.plugin.Words;
import cutfem.app.internal.formula.FormulaException;
import cutfem.app.internal.formula.Formulas;
import cutfem.app.internal.yaml.Node;
import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Turns nodes into numbers, fields and files.
 *
 * @param folder what relative paths start from
 * @param dimension the mesh's, or 0 before it is known
 */
record ValueReader(Formulas formulas, Path folder, int dimension) {
  ValueReader inDimension(int known) {
    return new ValueReader(formulas, folder, known);
  }

  ScalarField field(Node node, Range range) {
    return compile(node, range, dimension);
  }

  double number(Node node, Range range) {
    return signal(node, range).constant().orElseThrow(() -> CheckedField.untimed(node.place()));
  }

  /** Reads a number that may depend on the time. */
  ScalarField signal(Node node, Range range) {
    return compile(node, range, 0);
  }

  private ScalarField compile(Node node, Range range, int coordinates) {
    ScalarField field;
    try {
      field =
          formulas.compile(
              node.text(coordinates == 0 ? "a number" : "a number or a formula"), coordinates);
    } catch (FormulaException e) {
      throw new InputException(node.place() + ": " + e.getMessage(), e);
    }
    return CheckedField.of(field, range, node.place(), "");
  }

  int integer(Node node, Range range) {
    double value = number(node, range);
    if (value != (int) value) {
      throw node.refuse("a whole number of at most " + Integer.MAX_VALUE);
    }
    return (int) value;
  }

  List<Double> numbers(Node node, Range range) {
    return node.oneOrMore("numbers").stream().map(item -> number(item, range)).toList();
  }

  /** Reads one formula per axis. */
  List<ScalarField> vector(Node node) {
    String expected = "a list of " + dimension + " components";
    List<ScalarField> components =
        node.list(expected).stream().map(item -> field(item, Range.ANY)).toList();
    if (components.size() != dimension) {
      throw node.refuse(expected);
    }
    return components;
  }

  double[] point(Node node) {
    String expected = "a point or vector with " + dimension + " coordinates";
    if (node.list(expected).size() != dimension) {
      throw node.refuse(expected);
    }
    return numbers(node, Range.ANY).stream().mapToDouble(Double::doubleValue).toArray();
  }

  static boolean truth(Node node) {
    return switch (node.text("true or false").toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw node.refuse("true or false");
    };
  }

  Path file(Node node) {
    String name = node.text("a file's path");
    String where =
        folder.toString().isEmpty() || name.startsWith("/") ? name : folder + File.separator + name;
    return CaseFile.dataFile(folder, name)
        .orElseThrow(
            () ->
                node.place()
                    .refuse(
                        "no file at " + Words.printable(where),
                        "a file's path, relative to the case"));
  }

  /** Returns the index of the name that a node gives. */
  static int choice(Node node, List<String> names, String what) {
    String name = node.text("the name of a " + what);
    if (!names.contains(name)) {
      throw unknown(node, names, what);
    }
    return names.indexOf(name);
  }

  private static InputException unknown(Node node, Collection<String> names, String what) {
    String name = node.text("a name");
    return node.place()
        .refuse(
            "the unknown " + what + " " + Words.quote(name),
            names.isEmpty() ? "none, since there is no " + what : Words.oneOf(names, name));
  }

  /** Returns the value of the name that a node gives. */
  static <T> T choice(Node node, Map<String, T> named, String what) {
    T value = named.get(node.text("the name of a " + what));
    if (value == null) {
      throw unknown(node, named.keySet(), what);
    }
    return value;
  }
}
