package cutfem.darcy.internal.solution;

import cutfem.api.element.MixedElement;
import cutfem.api.element.VectorPolynomial;
import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.cut.internal.mesh.Frame;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Part;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The velocity and pressure on one part of the rock or of a fracture. Points are barycentric in the
 * part's simplex.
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
    double @Nullable [] supply,
    @Nullable Completion completion) {
  /**
   * What a bent part adds to its polynomials.
   *
   * @param velocity as a multiple of the simplex's edges, if there is any
   */
  public record Completion(ScalarField pressure, @Nullable VectorPolynomial velocity) {}

  public double[] pressure(double[][] points) {
    double[] pressure =
        Tables.combine(element.pressure(points), coefficients, element.velocityCount());
    return completion == null
        ? pressure
        : Vectors.plus(pressure, completion.pressure.at(part.positions(points)));
  }

  /** Returns [axis][point]. */
  public double[][] velocity(double[][] points) {
    return velocity(points, element.velocity(points));
  }

  /** Takes the element's table of velocities at the points, and applies the Piola map. */
  public double[][] velocity(double[][] points, double[][] table) {
    double[] reference = Tables.combine(table, coefficients, 0);
    int count = points.length;
    double determinant = part.frame().determinant();
    double[][] velocity = Vectors.table(part.origin().length, count);
    Frame[] tangents = part.bend() == null ? null : part.tangents(points);
    double[] stretches = tangents == null ? new double[0] : part.stretches(points);
    VectorPolynomial added = completion == null ? null : completion.velocity;
    double[] amounts = new double[count];
    for (int r = 0; r < part.frame().dimension() && determinant > 0; r++) {
      for (int q = 0; q < count; q++) {
        amounts[q] = reference[r * count + q] / determinant;
      }
      if (added != null) {
        Vectors.add(amounts, 1, added.components().get(r).at(points));
      }
      for (int axis = 0; axis < velocity.length; axis++) {
        if (tangents == null) {
          Vectors.add(velocity[axis], part.frame().edges()[r][axis], amounts);
          continue;
        }
        for (int q = 0; q < count; q++) {
          velocity[axis][q] += amounts[q] / stretches[q] * tangents[q].edges()[r][axis];
        }
      }
    }
    return velocity;
  }

  public Field withSupply(double[] added) {
    return new Field(element, part, coefficients, divergence, added, completion);
  }

  /** Returns the divergence less the supply, which is what the source must equal. */
  public double[] divergence(double[][] points) {
    double[] values =
        divergence != null
            ? Tables.combine(element.pressure(points), divergence, 0)
            : Vectors.times(
                1 / part.frame().determinant(),
                Tables.combine(element.divergence(points), coefficients, 0));
    if (supply != null) {
      Vectors.add(values, -1, Tables.combine(element.pressure(points), supply, 0));
    }
    if (completion != null && completion.velocity != null) {
      Vectors.add(values, 1, completion.velocity.divergence().at(points));
    }
    if (part.bend() != null) {
      double[] stretches = part.stretches(points);
      Arrays.setAll(values, q -> values[q] / stretches[q]);
    }
    return values;
  }
}
