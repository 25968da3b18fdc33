package cutfem.darcy.internal.problem;

import cutfem.api.field.ScalarField;
import cutfem.api.internal.input.Origin;
import cutfem.api.model.InterfaceLaw;
import java.util.List;
import java.util.function.UnaryOperator;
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
  /**
   * q = -transmissivity (∇p̂ - weight) and div q = [u·n] + source.
   *
   * @param resistivity one over the transmissivity
   * @param storage that of a unit of its measure
   * @param pores the pore volume in a unit of its measure
   */
  public record Conduit(
      ScalarField aperture,
      ScalarField transmissivity,
      Resistivity resistivity,
      ScalarField source,
      ScalarField storage,
      ScalarField pores) {
    static Conduit of(
        ScalarField aperture,
        ScalarField transmissivity,
        ScalarField source,
        ScalarField storage,
        ScalarField pores,
        int dimension,
        Origin origin) {
      return new Conduit(
          aperture,
          transmissivity,
          new Resistivity(List.of(transmissivity), 1, dimension, origin),
          source,
          storage,
          pores);
    }
  }

  public static InterfaceTerms of(InterfaceLaw law, int dimension, Origin origin) {
    if (law instanceof InterfaceLaw.PrescribedPressure given) {
      return new InterfaceTerms(law.resistance(), given.xi(), given.pressure(), null);
    }
    if (law instanceof InterfaceLaw.Fracture fracture) {
      return new InterfaceTerms(
          law.resistance(),
          fracture.xi(),
          null,
          Conduit.of(
              fracture.aperture(),
              Fields.product(fracture.aperture(), fracture.mobility()),
              fracture.source(),
              Fields.product(fracture.aperture(), fracture.storage()),
              Fields.product(fracture.aperture(), fracture.porosity()),
              dimension,
              origin));
    }
    return new InterfaceTerms(law.resistance(), 0, null, null);
  }

  /**
   * Returns the terms of two interfaces with no rock between them: in series across, and in
   * parallel along.
   */
  public InterfaceTerms beside(InterfaceTerms other, int dimension, Origin origin) {
    ScalarField given = pressure != null ? pressure : other.pressure;
    Conduit both =
        conduit == null
            ? other.conduit
            : other.conduit == null
                ? conduit
                : Conduit.of(
                    Fields.sum(conduit.aperture, other.conduit.aperture),
                    Fields.sum(conduit.transmissivity, other.conduit.transmissivity),
                    Fields.sum(conduit.source, other.conduit.source),
                    Fields.sum(conduit.storage, other.conduit.storage),
                    Fields.sum(conduit.pores, other.conduit.pores),
                    dimension,
                    origin);
    return new InterfaceTerms(
        Fields.sum(resistance, other.resistance),
        Math.max(xi, other.xi),
        given,
        given == null ? both : null);
  }

  InterfaceTerms map(UnaryOperator<ScalarField> change) {
    return new InterfaceTerms(
        resistance,
        xi,
        pressure == null ? null : change.apply(pressure),
        conduit == null
            ? null
            : new Conduit(
                conduit.aperture,
                conduit.transmissivity,
                conduit.resistivity,
                change.apply(conduit.source),
                conduit.storage,
                conduit.pores));
  }

  public boolean fixesPressure() {
    return pressure != null;
  }

  public boolean conducts() {
    return conduit != null;
  }
}
