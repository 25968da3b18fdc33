package cutfem.app.internal.result;

import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Simplex;
import cutfem.api.model.InterfaceLaw;
import cutfem.app.internal.darcy.Combination;
import cutfem.app.internal.darcy.FractureFlow;
import cutfem.app.internal.darcy.LinearPressure;
import cutfem.app.internal.darcy.Solution;
import cutfem.app.internal.domain.Domain;
import cutfem.app.internal.geometry.Facet;
import java.util.Arrays;

/**
 * The solution at points of a facet. Nothing here depends on which side is called the first.
 *
 * @param pressure p̂; on a contact, the mean of its two sides
 * @param pressureJump |[p]|
 * @param normalVelocity {u·n} n, as [axis][point]
 * @param exchange [u·n], the flow from the rock into the interface per unit measure
 * @param flux q, the flow along a fracture; zero on other interfaces
 * @param velocity q over the aperture
 */
public record InterfaceValues(
    double[] pressure,
    double[] pressureJump,
    double[][] normalVelocity,
    double[] exchange,
    double[] flux,
    double[] velocity) {
  /** Takes barycentric points of the cell on the facet's first side. */
  public static InterfaceValues of(Solution solution, int index, double[][] points) {
    Domain domain = solution.domain();
    Facet facet = domain.cut().facets().get(index);
    InterfaceLaw law = domain.law(facet);
    Simplex cell = domain.basis(facet.a()).cell();
    double[][] x = cell.positions(ErrorNorms.inwards(points, facet.part()));
    double[] pressure = new double[points.length];
    double[] mean = new double[points.length];
    double[] exchange = new double[points.length];
    for (int side = 0; side < 2; side++) {
      Solution.Values values =
          solution.at(facet.piece(side), facet.pointsOn(side, points, domain.mesh()));
      Vectors.add(pressure, 0.5, values.pressure());
      for (int axis = 0; axis < x.length; axis++) {
        Vectors.add(mean, facet.normal()[axis] / 2, values.velocity()[axis]);
        Vectors.add(exchange, (1 - 2 * side) * facet.normal()[axis], values.velocity()[axis]);
      }
    }
    double[] jump = law.resistance().at(x);
    Arrays.setAll(jump, q -> Math.abs(jump[q] * mean[q]));
    for (int q = 0; q < jump.length && facet.coverage() < 1; q++) {
      Combination[] first = solution.interfaces().network().traces(index, 0);
      jump[q] =
          Math.abs(
              first[0]
                  .plus(-1, solution.interfaces().network().traces(index, 1)[0])
                  .at(solution.interfaces().values(), true));
    }
    double[][] normalVelocity = new double[x.length][];
    Arrays.setAll(normalVelocity, axis -> Vectors.times(facet.normal()[axis], mean));
    double[] flux = new double[x.length];
    double aperture = 1;
    if (law instanceof InterfaceLaw.PrescribedPressure given) {
      pressure = given.pressure().at(x);
    } else if (law instanceof InterfaceLaw.Fracture) {
      FractureFlow.Field field = solution.interfaces().network().fractures().onFacet(index);
      double[] values = solution.interfaces().values();
      LinearPressure linear = field.pressure();
      double[] gradient = new double[x.length];
      Arrays.setAll(gradient, axis -> linear.gradient()[axis].at(values, true));
      Arrays.setAll(
          pressure,
          q ->
              linear.value().at(values, true)
                  + Vectors.dot(
                      gradient, Vectors.minus(cell.position(points[q]), linear.centre())));
      flux = Vectors.times(-field.transmissivity(), gradient);
      aperture = field.aperture();
    }
    return new InterfaceValues(
        pressure, jump, normalVelocity, exchange, flux, Vectors.times(1 / aperture, flux));
  }
}
