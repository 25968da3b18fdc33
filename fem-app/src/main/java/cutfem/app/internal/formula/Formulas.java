package cutfem.app.internal.formula;

import cutfem.api.field.ScalarField;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Compiles formulas that may use a case's definitions, in any order. */
public final class Formulas {
  private static final List<String> AXES = List.of("x", "y", "z");

  /** The time is a fourth coordinate, unless a definition has its name. */
  static final int TIME = 3;

  /**
   * A named formula.
   *
   * @param text the formula
   * @param locate turns a message about it into an exception that gives its place
   */
  public record Definition(String text, Function<String, InputException> locate) {}

  private final Map<String, Definition> definitions;
  private final Terms terms = new Terms();
  private final Map<String, Integer> resolved = new HashMap<>();
  private final Set<String> resolving = new LinkedHashSet<>();

  public Formulas(Map<String, Definition> definitions) {
    this.definitions = definitions;
  }

  /** Tells whether a definition may have this name. */
  public static boolean isFreeName(String name) {
    return Parser.NAME.matcher(name).matches() && !AXES.contains(name) && !name.equals("pi");
  }

  /** Returns formulas with more definitions, which hide those of the same name. */
  public Formulas with(Map<String, Definition> more) {
    Map<String, Definition> all = new LinkedHashMap<>(definitions);
    all.putAll(more);
    return new Formulas(all);
  }

  public boolean defines(String name) {
    return definitions.containsKey(name);
  }

  /** Returns the text of all the definitions. */
  public String allText() {
    return definitions.values().stream().map(Definition::text).collect(Collectors.joining(" "));
  }

  /** Parses a definition, so that a fault is found even if nothing uses it. */
  public void check(String name) {
    resolve(name, 0);
  }

  /**
   * Compiles a formula of the first {@code dimension} coordinates; of none if that is 0.
   *
   * @throws FormulaException if it is not one
   */
  public ScalarField compile(String text, int dimension) {
    int root = new Parser(text, terms, this::resolve, 0).parse();
    if (terms.get(root) instanceof Term.Constant constant) {
      return ScalarField.of(constant.value());
    }
    boolean timed = false;
    boolean placed = false;
    for (int number : terms.reachable(root).stream().toArray()) {
      int axis = terms.get(number) instanceof Term.Coordinate x ? x.axis() : -1;
      timed |= axis == TIME;
      placed |= axis >= 0 && axis < TIME;
      if (axis >= dimension && axis < TIME) {
        throw new FormulaException(
            "a formula that depends on " + AXES.get(axis),
            dimension == 0 ? "a number" : "only x and y, since the mesh is 2D");
      }
    }
    return timed ? new TimedProgram(new Program(terms, root), placed) : new Program(terms, root);
  }

  private int resolve(String name, int depth) {
    Definition definition = definitions.get(name);
    if (definition == null) {
      if (AXES.contains(name)) {
        return terms.coordinate(AXES.indexOf(name));
      }
      if (name.equals("t")) {
        return terms.coordinate(TIME);
      }
      if (name.equals("pi")) {
        return terms.constant(Math.PI);
      }
      List<String> known = new ArrayList<>(List.of("x", "y", "z", "pi"));
      known.addAll(definitions.keySet());
      throw new FormulaException("the unknown name " + Words.quote(name), Words.oneOf(known, name));
    }
    Integer term = resolved.get(name);
    if (term == null) {
      if (!resolving.add(name)) {
        throw new FormulaException(
            "the circular definition " + String.join(" -> ", resolving) + " -> " + name,
            "one that does not use itself");
      }
      try {
        term = new Parser(definition.text, terms, this::resolve, depth).parse();
      } catch (FormulaException e) {
        throw definition.locate.apply(String.valueOf(e.getMessage()));
      } finally {
        resolving.remove(name);
      }
      resolved.put(name, term);
    }
    return term;
  }
}
