package cutfem.darcy.internal.algebra;

import cutfem.api.internal.Vectors;
import cutfem.api.mesh.QuadratureRule;

/** Functions tabulated at points, as [function][component * points + point]. */
public final class Tables {
  private Tables() {}

  /** Returns a table of scalars or vectors times the rule's weights. */
  public static double[][] weighted(double[][] table, QuadratureRule rule) {
    double[] weights = rule.weights();
    double[][] weighted = Vectors.table(table.length, table[0].length);
    for (int i = 0; i < table.length; i++) {
      for (int at = 0; at < table[i].length; at += weights.length) {
        for (int q = 0; q < weights.length; q++) {
          weighted[i][at + q] = weights[q] * table[i][at + q];
        }
      }
    }
    return weighted;
  }

  /** Returns a combination of a table's rows, whose weights start at an offset. */
  public static double[] combine(double[][] table, double[] weights, int offset) {
    double[] sum = new double[table[0].length];
    for (int i = 0; i < table.length; i++) {
      Vectors.add(sum, weights[offset + i], table[i]);
    }
    return sum;
  }
}
