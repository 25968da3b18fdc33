package cutfem.app.internal.formula;

/** A fault in a formula. The case reader adds the file, line and key. */
public final class FormulaException extends RuntimeException {
  FormulaException(String found, String expected) {
    super("found " + found + ", expected " + expected);
  }
}
