package cutfem.darcy.internal.hybrid;

import cutfem.api.element.MixedElement;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.darcy.internal.algebra.NullSpace;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Domain;

/**
 * What all whole cells share. The Piola map makes B = -(div v, q) the same matrix on every cell. So
 * one change of basis splits the velocity into u = Z w + Y g, with B Z = 0 and B Y = I: the source
 * moments g fix the divergence exactly, and only a small definite problem for w is left.
 *
 * @param free the number of columns of Z
 * @param basis [velocity function][column of Z, then of Y]
 * @param rule the rule for data
 * @param velocity [point][column][reference axis], weighted for the reference cell
 * @param pressure [point][pressure function], weighted
 * @param mass [point][r d + s][i][j ≤ i] for s ≤ r: the factor of (Jᵀ η J)_rs / det J in (η u, v).
 *     After the points comes their sum, for constant η.
 */
record ReferenceCell(
    int free,
    double[][] basis,
    QuadratureRule rule,
    double[][][] velocity,
    double[][] pressure,
    double[][][][] mass) {

  static ReferenceCell of(Domain domain) {
    MixedElement element = domain.element();
    int d = element.dimension();
    int nu = element.velocityCount();
    QuadratureRule rule =
        domain.discretization().quadrature().rule(d, domain.discretization().dataDegree());
    int n = rule.size();
    double volume = d == 2 ? 1.0 / 2 : 1.0 / 6;
    double[][] q = Tables.weighted(element.pressure(rule.points()), rule);
    double[][] divergence = element.divergence(rule.points());
    double[][] b = new double[q.length][nu];
    for (int k = 0; k < q.length; k++) {
      for (int i = 0; i < nu; i++) {
        b[k][i] = -volume * Vectors.dot(q[k], divergence[i]);
      }
    }
    double[][] columns = NullSpace.split(b);
    double[][] table = element.velocity(rule.points());
    boolean varying =
        domain.problem().regions().stream().anyMatch(region -> !region.resistivity().isConstant());
    ReferenceCell cell =
        new ReferenceCell(
            nu - q.length,
            new double[nu][nu],
            rule,
            new double[n][nu][d],
            new double[n][q.length],
            new double[n + 1][][][]);
    cell.mass[n] = new double[d * d][nu][nu];
    double[][][] values = new double[n][nu][d];
    for (int column = 0; column < nu; column++) {
      for (int i = 0; i < nu; i++) {
        cell.basis[i][column] = columns[column][i];
        for (int at = 0; at < d * n; at++) {
          values[at % n][column][at / n] += columns[column][i] * table[i][at];
        }
      }
    }
    for (int point = 0; point < n; point++) {
      double weight = volume * rule.weights()[point];
      for (int column = 0; column < nu; column++) {
        cell.velocity[point][column] = Vectors.times(weight, values[point][column]);
      }
      for (int k = 0; k < q.length; k++) {
        cell.pressure[point][k] = q[k][point];
      }
      addMass(cell.velocity[point], values[point], cell.mass[n]);
      if (varying) {
        cell.mass[point] = new double[d * d][nu][nu];
        addMass(cell.velocity[point], values[point], cell.mass[point]);
      }
    }
    return cell;
  }

  private static void addMass(double[][] weighted, double[][] values, double[][][] mass) {
    int d = values[0].length;
    for (int r = 0; r < d; r++) {
      for (int s = 0; s <= r; s++) {
        for (int i = 0; i < values.length; i++) {
          for (int j = 0; j <= i; j++) {
            mass[r * d + s][i][j] +=
                weighted[i][r] * values[j][s] + (r == s ? 0 : weighted[i][s] * values[j][r]);
          }
        }
      }
    }
  }
}
