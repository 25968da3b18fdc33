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

  /**
   * The flux is continuous: {@code [u·n] = 0}.
   *
   * @param resistance η; 0 makes the pressure continuous too
   */
  record Contact(ScalarField resistance) implements InterfaceLaw {}

  /**
   * Fluid flows along the interface: {@code q = -aperture mobility ∇p̂} and {@code div q = [u·n] +
   * source}. A mobility is a permeability over the viscosity.
   *
   * @param aperture the width, positive
   * @param mobility along the fracture, positive
   * @param normalMobility across it, positive; η is the aperture over this
   * @param source per unit length or area of the fracture
   * @param xi ξ, above 0 and at most 1/4
   * @param storage the volume that a unit of its volume takes up for a unit rise in pressure
   * @param porosity the share of its volume that holds fluid
   */
  record Fracture(
      ScalarField aperture,
      ScalarField mobility,
      ScalarField normalMobility,
      ScalarField source,
      double xi,
      ScalarField storage,
      ScalarField porosity)
      implements InterfaceLaw {
    /** Describes an open fracture without storage. */
    public Fracture(
        ScalarField aperture,
        ScalarField mobility,
        ScalarField normalMobility,
        ScalarField source,
        double xi) {
      this(aperture, mobility, normalMobility, source, xi, ScalarField.of(0), ScalarField.of(1));
    }

    @Override
    public ScalarField resistance() {
      return aperture.over(normalMobility);
    }
  }
}
