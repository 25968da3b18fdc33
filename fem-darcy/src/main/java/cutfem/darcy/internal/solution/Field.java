package cutfem.darcy.internal.solution;

import cutfem.api.element.MixedElement;
import cutfem.api.internal.Vectors;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Part;
import org.jspecify.annotations.Nullable;

/**
 * The polynomial velocity and pressure on one part of the rock or of a fracture. Points are
 * barycentric in the part's simplex.
 *
 * @param coefficients those of the velocity functions, then of the pressure functions
 * @param divergence the divergence in the pressure functions, where that is an unknown of its own;
 *     on a sliver the velocity's would be round-off
 * @param supply what storage and wells add to the source, in the same functions
 */
public record Field(
    MixedElement element,
    Part part,
    double[] coefficients,
    double @Nullable [] divergence,
    double @Nullable [] supply) {
  public double[] pressure(double[][] points) {
    return Tables.combine(element.pressure(points), coefficients, element.velocityCount());
  }

  /** Returns [axis][point]. */
  public double[][] velocity(double[][] points) {
    return velocityOf(element.velocity(points));
  }

  /** Takes the element's table of velocities at the points, and applies the Piola map. */
  public double[][] velocityOf(double[][] table) {
    double[] reference = Tables.combine(table, coefficients, 0);
    double[][] edges = part.frame().edges();
    int count = reference.length / edges.length;
    double[][] velocity = Vectors.table(part.origin().length, count);
    for (int axis = 0; axis < velocity.length && part.frame().determinant() > 0; axis++) {
      for (int r = 0; r < edges.length; r++) {
        double piola = edges[r][axis] / part.frame().determinant();
        for (int q = 0; q < count; q++) {
          velocity[axis][q] += piola * reference[r * count + q];
        }
      }
    }
    return velocity;
  }

  public Field withSupply(double[] added) {
    return new Field(element, part, coefficients, divergence, added);
  }

  /** Returns the divergence less the supply, which is what the source must equal. */
  public double[] divergence(double[][] points) {
    return supply == null
        ? ownDivergence(points)
        : Vectors.minus(ownDivergence(points), Tables.combine(element.pressure(points), supply, 0));
  }

  private double[] ownDivergence(double[][] points) {
    return divergence != null
        ? Tables.combine(element.pressure(points), divergence, 0)
        : Vectors.times(
            1 / part.frame().determinant(),
            Tables.combine(element.divergence(points), coefficients, 0));
  }
}
