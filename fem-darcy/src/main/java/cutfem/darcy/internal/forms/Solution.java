package cutfem.darcy.internal.forms;

import cutfem.api.internal.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import cutfem.darcy.internal.domain.Domain;
import java.util.Arrays;

/**
 * The discrete velocity and pressure.
 *
 * @param coefficients for each piece in turn, those of its velocity and then its pressure functions
 */
public record Solution(
    DiscreteProblem problem, double[] coefficients, InterfaceNetwork.State interfaces) {
  /**
   * The fields at some points.
   *
   * @param velocity [axis][point]
   */
  public record Values(double[] pressure, double[][] velocity, double[] divergence) {}

  /** Makes a solution, after shifting the pressure to zero mean in each sealed part. */
  public static Solution levelled(
      DiscreteProblem problem, double[] coefficients, InterfaceNetwork.State interfaces) {
    Solution solution = new Solution(problem, coefficients, interfaces);
    SealedParts sealed = problem.sealedParts();
    double[] means = sealed.means(solution::pressureIntegral);
    for (int piece = 0; means.length > 0 && piece < problem.domain().pieces().count(); piece++) {
      coefficients[solution.firstPressure(piece)] -=
          sealed.of(piece) < 0 ? 0 : means[sealed.of(piece)];
    }
    Unknowns unknowns = interfaces.network().unknowns();
    for (int i = 0; means.length > 0 && i < unknowns.count(); i++) {
      int part = sealed.of(unknowns.piece(i));
      interfaces.values()[i] -= part < 0 ? 0 : unknowns.unit(i) * means[part];
    }
    return solution;
  }

  public Domain domain() {
    return problem.domain();
  }

  private int firstPressure(int piece) {
    return piece * domain().discretization().functionCount() + domain().element().velocityCount();
  }

  private double pressureIntegral(int piece) {
    if (domain().pieces().isWhole(piece) || domain().element().pressureCount() == 1) {
      return coefficients[firstPressure(piece)] * domain().pieces().measure(piece);
    }
    QuadratureRule rule =
        domain()
            .discretization()
            .rule(
                domain().basis(piece).cell(),
                domain().pieces().get(piece).shape(),
                domain().element().pressureDegree());
    return rule.integrate(pressure(piece, rule.points()));
  }

  /** Returns the coefficients of a piece's velocity functions. */
  public double[] velocityCoefficients(int piece) {
    return Arrays.copyOfRange(
        coefficients,
        firstPressure(piece) - domain().element().velocityCount(),
        firstPressure(piece));
  }

  /** Returns a moment of the flux out of a piece's cell through one of its whole faces. */
  public double faceMoment(int piece, int face, int moment) {
    int local = domain().mesh().localFace(domain().pieces().cell(piece), face);
    return coefficients[
        piece * domain().discretization().functionCount()
            + local * domain().element().faceMomentCount()
            + moment];
  }

  public double[] pressure(int piece, double[][] points) {
    return combine(domain().element().pressure(points), firstPressure(piece));
  }

  public double[] divergence(int piece, double[][] points) {
    return combine(
        domain().basis(piece).divergence(points),
        firstPressure(piece) - domain().element().velocityCount());
  }

  /** Returns [axis][point], given the piece's cell. */
  public double[][] velocity(int piece, Simplex cell, double[][] points) {
    double[] reference =
        combine(
            domain().element().velocity(points),
            firstPressure(piece) - domain().element().velocityCount());
    double[][] velocity = Vectors.table(cell.dimension(), points.length);
    for (int axis = 0; axis < velocity.length; axis++) {
      for (int r = 0; r < velocity.length; r++) {
        double piola = cell.jacobian(axis, r) / cell.determinant();
        for (int q = 0; q < points.length; q++) {
          velocity[axis][q] += piola * reference[r * points.length + q];
        }
      }
    }
    return velocity;
  }

  /** Evaluates a piece's polynomials at barycentric points of its cell. */
  public Values at(int piece, double[][] points) {
    Simplex cell = domain().basis(piece).cell();
    double[] divergence =
        combine(
            domain().element().divergence(points),
            firstPressure(piece) - domain().element().velocityCount());
    return new Values(
        pressure(piece, points),
        velocity(piece, cell, points),
        Vectors.times(1 / cell.determinant(), divergence));
  }

  private double[] combine(double[][] table, int first) {
    double[] sum = new double[table[0].length];
    for (int i = 0; i < table.length; i++) {
      Vectors.add(sum, coefficients[first + i], table[i]);
    }
    return sum;
  }
}
