package cutfem.darcy.internal.solution;

import cutfem.api.mesh.QuadratureRule;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Junctions;
import cutfem.darcy.internal.domain.Sources;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;

/** The discrete velocity and pressure, on either kind of piece. */
public interface Solution {
  Domain domain();

  Sources sources();

  Junctions junctions();

  /**
   * Returns, for each piece that {@link Domain#isCell is a cell}, the coefficients of its velocity
   * and then its pressure functions.
   */
  double[] coefficients();

  /** Returns the fields on a piece's {@link Domain#parts parts}. */
  List<Field> fields(int piece);

  double meanPressure(int piece);

  /** Returns the net flow out of one of a side's pieces. */
  double outflow(int side, int which);

  /**
   * Returns u·n, per unit of flat measure, out of one of the pieces of an interface's side, at
   * positions from the cut mesh's origin.
   */
  double[] outflowDensity(int side, int which, double[][] positions);

  /** Shifts the pressure to zero mean in each sealed part, and returns the means that it had. */
  double[] level();

  /** Returns, by slot of the storage, the moments of what it releases. */
  default double[] releases() {
    return new double[0];
  }

  default double borePressure(int well) {
    throw new NoSuchElementException();
  }

  /** Returns the flow out of the bore through one of the domain's connections. */
  default double inflow(int connection) {
    throw new NoSuchElementException();
  }

  /** Returns a number that a piece shares with those that penalties tie it to. */
  default int macroElement(int piece) {
    return piece;
  }

  default boolean isStabilized(int side) {
    return false;
  }

  /** Returns the flux and the pressure on each simplex of a fracture's element. */
  default List<Field> fractureFields(int side) {
    throw new NoSuchElementException();
  }

  /** Returns the mean pressure of a fracture's element. */
  default double fracturePressure(int side) {
    throw new NoSuchElementException();
  }

  /** Returns the flow out of a fracture's element through one of its ridges. */
  default double endOutflow(int side, int ridge) {
    throw new NoSuchElementException();
  }

  /**
   * Returns the orthonormal moments of the flow through one of the junctions' couplings, towards
   * the centre.
   */
  default double[] couplingFlow(int coupling) {
    throw new NoSuchElementException();
  }

  /** Returns the field of a piece that has its cell's polynomials. */
  default Field cellField(int piece) {
    int stride = domain().discretization().functionCount();
    return new Field(
        domain().element(),
        domain().parts(piece).get(0),
        Arrays.copyOfRange(coefficients(), piece * stride, (piece + 1) * stride),
        null,
        null,
        null);
  }

  /** Returns a moment of the flux out of such a piece through one of its cell's whole faces. */
  default double faceMoment(int piece, int face, int moment) {
    int local = domain().mesh().localFace(domain().pieces().cell(piece), face);
    return coefficients()[
        piece * domain().discretization().functionCount()
            + local * domain().element().faceMomentCount()
            + moment];
  }

  /** Returns the index of such a piece's constant pressure. */
  default int firstPressure(int piece) {
    return piece * domain().discretization().functionCount() + domain().element().velocityCount();
  }

  /** Returns the mean pressure of each sealed part. */
  default double[] sealedMeans() {
    return sources()
        .means(
            piece ->
                domain().cut().bend(piece) == null
                    ? meanPressure(piece) * domain().cut().measure(piece)
                    : fields(piece).stream()
                        .mapToDouble(
                            field -> {
                              QuadratureRule rule =
                                  field
                                      .part()
                                      .rule(
                                          domain().discretization(),
                                          domain().discretization().dataDegree());
                              return rule.integrate(field.pressure(rule.points()));
                            })
                        .sum());
  }
}
