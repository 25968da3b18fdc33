package cutfem.app.internal.result;

import cutfem.api.internal.Vectors;
import cutfem.api.model.InterfaceLaw;
import cutfem.app.internal.darcy.Solution;
import cutfem.app.internal.domain.Domain;
import cutfem.app.internal.geometry.Facet;
import java.util.Arrays;

/**
 * The solution at points of a facet. Nothing here depends on which side is called the first.
 *
 * @param pressure p̂
 * @param pressureJump |[p]|
 * @param normalVelocity {u·n} n, as [axis][point]
 * @param exchange [u·n], the flow from the rock into the interface per unit measure
 */
public record InterfaceValues(
    double[] pressure, double[] pressureJump, double[][] normalVelocity, double[] exchange) {
  /** Takes barycentric points of the cell on the facet's first side. */
  public static InterfaceValues of(Solution solution, int index, double[][] points) {
    Domain domain = solution.domain();
    Facet facet = domain.cut().facets().get(index);
    double[][] x =
        domain.basis(facet.a()).cell().positions(ErrorNorms.inwards(points, facet.part()));
    double[] mean = new double[points.length];
    double[] exchange = new double[points.length];
    for (int side = 0; side < 2; side++) {
      double[][] velocity =
          solution.at(facet.piece(side), facet.pointsOn(side, points, domain.mesh())).velocity();
      for (int axis = 0; axis < velocity.length; axis++) {
        Vectors.add(mean, facet.normal()[axis] / 2, velocity[axis]);
        Vectors.add(exchange, (1 - 2 * side) * facet.normal()[axis], velocity[axis]);
      }
    }
    double[] jump = domain.law(facet).resistance().at(x);
    Arrays.setAll(jump, q -> Math.abs(jump[q] * mean[q]));
    double[][] normalVelocity =
        Arrays.stream(facet.normal())
            .mapToObj(n -> Vectors.times(n, mean))
            .toArray(double[][]::new);
    return new InterfaceValues(
        ((InterfaceLaw.PrescribedPressure) domain.law(facet)).pressure().at(x),
        jump,
        normalVelocity,
        exchange);
  }
}
