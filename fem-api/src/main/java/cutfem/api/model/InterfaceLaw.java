package cutfem.api.model;

import cutfem.api.field.ScalarField;

/**
 * The interface conditions that the assembler understands. Later releases may add more.
 *
 * <p>With n from side 1 to side 2, each law has {@code [p] = η {u·n}} and {@code {p} = p̂ + ξ η
 * [u·n]}. They differ in what determines p̂.
 */
public sealed interface InterfaceLaw {
  /** Returns η, which is not negative. */
  ScalarField resistance();

  /**
   * The interface's pressure is given.
   *
   * @param pressure p̂
   * @param resistance η
   * @param xi ξ, above 0 and at most 1/4
   */
  record PrescribedPressure(ScalarField pressure, ScalarField resistance, double xi)
      implements InterfaceLaw {}
}
