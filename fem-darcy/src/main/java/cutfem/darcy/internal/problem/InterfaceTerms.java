package cutfem.darcy.internal.problem;

import cutfem.api.field.ScalarField;
import cutfem.api.model.InterfaceLaw;
import org.jspecify.annotations.Nullable;

/**
 * What an interface adds to the problem. This is the one place that tells the laws apart.
 *
 * @param resistance η in [p] = η {u·n}
 * @param xi ξ in {p} = p̂ + ξ η [u·n], or 0 if there is no p̂ and [u·n] = 0
 * @param pressure p̂, if it is given
 * @param conduit the flow along the interface, if that determines p̂
 */
public record InterfaceTerms(
    ScalarField resistance, double xi, @Nullable ScalarField pressure, @Nullable Conduit conduit) {
  /** Nothing lies between the two sides. */
  public static final InterfaceTerms OPEN = new InterfaceTerms(ScalarField.of(0), 0, null, null);

  /** q = -aperture mobility ∇p̂ and div q = [u·n] + source. */
  public record Conduit(
      ScalarField aperture, ScalarField mobility, ScalarField normalMobility, ScalarField source) {}

  public static InterfaceTerms of(InterfaceLaw law) {
    if (law instanceof InterfaceLaw.PrescribedPressure given) {
      return new InterfaceTerms(law.resistance(), given.xi(), given.pressure(), null);
    }
    if (law instanceof InterfaceLaw.Fracture fracture) {
      return new InterfaceTerms(
          law.resistance(),
          fracture.xi(),
          null,
          new Conduit(
              fracture.aperture(),
              fracture.mobility(),
              fracture.normalMobility(),
              fracture.source()));
    }
    return new InterfaceTerms(law.resistance(), 0, null, null);
  }

  public boolean fixesPressure() {
    return pressure != null;
  }

  public boolean conducts() {
    return conduit != null;
  }
}
