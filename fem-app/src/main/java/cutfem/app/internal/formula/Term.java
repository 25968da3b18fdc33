package cutfem.app.internal.formula;

/**
 * A node of a formula. Operands are numbers in a {@link Terms} table, and always lower than the
 * node's own, so no walk over a formula needs recursion.
 */
sealed interface Term {
  record Constant(double value) implements Term {}

  record Coordinate(int axis) implements Term {}

  /** Unused operands repeat the first. */
  record Operation(Operator operator, int a, int b, int c) implements Term {}
}
