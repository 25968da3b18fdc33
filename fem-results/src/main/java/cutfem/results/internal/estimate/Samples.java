package cutfem.results.internal.estimate;

import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.cut.internal.mesh.Frame;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Part;
import java.util.List;

/**
 * The Lagrange polynomials at the points of a rule, on a simplex of one dimension.
 *
 * @param values [node][point]
 * @param slopes [point][node][reference axis]
 * @param stiffness [point][r, s ≤ r][l, k ≤ l], the factor of ∇λ_r·T ∇λ_s in the mean of ∇φ_l·T
 *     ∇φ_k. After the points comes their sum
 */
record Samples(
    QuadratureRule rule, double[][] values, double[][][] slopes, double[][][] stiffness) {
  static Samples of(ConformingSpace space, int dimension, int degree) {
    QuadratureRule rule = space.domain.discretization().rule(dimension, degree);
    double[][][] slopes = space.lagrange(dimension).slopes(rule.points());
    return new Samples(
        rule,
        space.lagrange(dimension).values(rule.points()),
        slopes,
        Tables.products(slopes, rule));
  }

  /** Returns the gradient at a point. Differences from the first node keep its digits. */
  double[] gradient(Frame frame, double[] nodal, int point) {
    double[] gradient = new double[frame.corners()[0].length];
    for (int r = 0; r < frame.dimension(); r++) {
      double slope = 0;
      for (int l = 1; l < nodal.length; l++) {
        slope += (nodal[l] - nodal[0]) * slopes[point][l][r];
      }
      Vectors.add(gradient, slope, frame.gradients()[r]);
    }
    return gradient;
  }

  /** Returns [point][axis] of a force, in a fracture its part along that. */
  double[][] force(List<ScalarField> force, Part part) {
    double[][] values = Vectors.table(rule.size(), part.origin().length);
    double[][] x = force.isEmpty() ? values : part.positions(rule.points());
    Frame[] tangents = force.isEmpty() ? new Frame[0] : part.tangents(rule.points());
    for (int axis = 0; axis < force.size(); axis++) {
      double[] component = force.get(axis).at(x);
      for (int q = 0; q < component.length; q++) {
        for (int r = 0; r < part.frame().dimension(); r++) {
          Vectors.add(
              values[q], component[q] * tangents[q].edges()[r][axis], tangents[q].gradients()[r]);
        }
      }
    }
    return values;
  }
}
