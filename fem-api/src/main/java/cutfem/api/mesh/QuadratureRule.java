package cutfem.api.mesh;

import cutfem.api.math.Vectors;
import java.util.List;

/**
 * Points and weights. Nobody changes the arrays once the rule is made.
 *
 * @param points the barycentric coordinates of each point
 * @param weights the weight of each point
 */
public record QuadratureRule(double[][] points, double[] weights) {
  /** Returns the number of points. */
  public int size() {
    return weights.length;
  }

  /** Returns the weighted sum of one value per point. */
  public double integrate(double[] values) {
    return Vectors.dot(weights, values);
  }

  /**
   * Carries this rule onto another simplex.
   *
   * @param corners its corners, in the barycentric coordinates of a cell
   * @param measure its length, area or volume, which multiplies the weights
   */
  public QuadratureRule onto(double[][] corners, double measure) {
    double[][] mapped = Vectors.table(size(), corners[0].length);
    for (int corner = 0; corner < corners.length; corner++) {
      for (int i = 0; i < corners[corner].length; i++) {
        double coordinate = corners[corner][i];
        // Most corners lie on a vertex or an edge of the cell.
        for (int q = 0; coordinate != 0 && q < mapped.length; q++) {
          mapped[q][i] += points[q][corner] * coordinate;
        }
      }
    }
    return new QuadratureRule(mapped, Vectors.times(measure, weights));
  }

  /** Returns the rule on a union of disjoint sets. */
  public static QuadratureRule union(List<QuadratureRule> rules) {
    if (rules.size() == 1) {
      return rules.get(0);
    }
    int size = 0;
    for (QuadratureRule rule : rules) {
      size += rule.size();
    }
    QuadratureRule union = new QuadratureRule(new double[size][], new double[size]);
    int at = 0;
    for (QuadratureRule rule : rules) {
      System.arraycopy(rule.points, 0, union.points, at, rule.size());
      System.arraycopy(rule.weights, 0, union.weights, at, rule.size());
      at += rule.size();
    }
    return union;
  }
}
