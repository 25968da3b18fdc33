package cutfem.app.internal.formula;

import cutfem.api.plugin.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recursive descent over one formula, from the loosest operators to the tightest. */
final class Parser {
  static final int MAX_DEPTH = 200;
  static final Map<String, Operator> FUNCTIONS = Operator.functions();
  static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*+");
  private static final Pattern NUMBER =
      Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  /** Gives the term that a name stands for. */
  interface Names {
    int resolve(String name, int depth);
  }

  private final String text;
  private final Terms terms;
  private final Names names;
  private int depth;
  private int at;

  Parser(String text, Terms terms, Names names, int depth) {
    // Word processors and PDFs hand out these for a minus and a space.
    this.text = text.replace('\u2212', '-').replace('\u00a0', ' ');
    this.terms = terms;
    this.names = names;
    this.depth = depth;
  }

  int parse() {
    int term = or();
    if (at < text.length()) {
      throw unexpected(
          text.charAt(at) == ',' ? "an operator; decimals take a point" : "an operator or the end");
    }
    return term;
  }

  private int or() {
    int left = and();
    while (take("||")) {
      left = terms.apply(Operator.IF, left, terms.constant(1), not(not(and())));
    }
    return left;
  }

  private int and() {
    int left = comparison();
    while (take("&&")) {
      left = terms.apply(Operator.IF, left, not(not(comparison())), terms.constant(0));
    }
    return left;
  }

  private int not(int term) {
    return terms.apply(Operator.EQUAL, term, terms.constant(0));
  }

  private int comparison() {
    int left = sum();
    for (String symbol : List.of("<=", ">=", "==", "!=", "<", ">")) {
      if (take(symbol)) {
        int right = sum();
        if (at < text.length() && "<>=!".indexOf(text.charAt(at)) >= 0) {
          throw unexpected("one comparison at a time, joined by &&");
        }
        return switch (symbol) {
          case "<=" -> terms.apply(Operator.AT_MOST, left, right);
          case ">=" -> terms.apply(Operator.AT_MOST, right, left);
          case "==" -> terms.apply(Operator.EQUAL, left, right);
          case "!=" -> not(terms.apply(Operator.EQUAL, left, right));
          case "<" -> terms.apply(Operator.LESS, left, right);
          default -> terms.apply(Operator.LESS, right, left);
        };
      }
    }
    return left;
  }

  private int sum() {
    int left = product();
    while (true) {
      if (take("+")) {
        left = terms.plus(left, product());
      } else if (take("-")) {
        left = terms.minus(left, product());
      } else {
        return left;
      }
    }
  }

  private int product() {
    int left = signed();
    while (true) {
      if (take("*")) {
        left = terms.times(left, signed());
      } else if (take("/")) {
        left = terms.over(left, signed());
      } else {
        return left;
      }
    }
  }

  /** Every recursion passes through here. */
  private int signed() {
    if (++depth > MAX_DEPTH) {
      throw new FormulaException(
          "a formula nested over " + MAX_DEPTH + " deep, definitions included", "less nesting");
    }
    int term = take("-") ? terms.negative(signed()) : take("+") ? signed() : power();
    depth--;
    return term;
  }

  private int power() {
    int base = atom();
    return take("^") || take("**") ? terms.apply(Operator.POWER, base, signed()) : base;
  }

  private int atom() {
    if (take("(")) {
      int term = or();
      close();
      return term;
    }
    String number = take(NUMBER);
    if (!number.isEmpty()) {
      return terms.constant(Double.parseDouble(number));
    }
    String name = take(NAME);
    if (name.isEmpty()) {
      throw unexpected("a number, a name or '('");
    }
    return take("(") ? call(name) : names.resolve(name, depth);
  }

  private int call(String name) {
    List<Integer> arguments = new ArrayList<>();
    do {
      arguments.add(or());
    } while (take(","));
    close();
    if (name.equals("diff")) {
      if (arguments.size() == 2 && terms.get(arguments.get(1)) instanceof Term.Coordinate x) {
        return Derivative.of(terms, arguments.get(0), x.axis());
      }
      throw new FormulaException(
          "other arguments to diff", "a formula and a coordinate, as in diff(f, x)");
    }
    Operator function = FUNCTIONS.get(name);
    if (function == null) {
      List<String> known = new ArrayList<>(FUNCTIONS.keySet());
      known.add("diff");
      throw new FormulaException(
          "the unknown function " + Words.quote(name), Words.oneOf(known, name));
    }
    int first = arguments.get(0);
    if ((function == Operator.MIN || function == Operator.MAX) && arguments.size() > 2) {
      return arguments.stream().skip(1).reduce(first, (a, b) -> terms.apply(function, a, b));
    }
    if (arguments.size() != function.arity()) {
      throw new FormulaException(
          arguments.size() + " arguments to " + name, Integer.toString(function.arity()));
    }
    arguments.addAll(List.of(first, first));
    return terms.apply(function, first, arguments.get(1), arguments.get(2));
  }

  private void close() {
    if (!take(")")) {
      throw unexpected(
          at < text.length()
              ? "')'"
              : "')'; inside [ ] or { }, put a formula with commas in quotes");
    }
  }

  private boolean take(String symbol) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean found = text.startsWith(symbol, at);
    at += found ? symbol.length() : 0;
    return found;
  }

  private String take(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    String found = matcher.lookingAt() ? matcher.group() : "";
    at += found.length();
    return found;
  }

  private FormulaException unexpected(String expected) {
    String found =
        at < text.length()
            ? Words.quote(text.substring(at, text.offsetByCodePoints(at, 1)))
            : "the end";
    return new FormulaException(
        found + " at character " + (at + 1) + " of " + Words.quote(text), expected);
  }
}
