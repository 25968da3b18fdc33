package cutfem.darcy.internal.algebra;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;

/** Functions tabulated at points, as [function][component * points + point]. */
public final class Tables {
  private Tables() {}

  /** Returns a table of scalars or vectors times the rule's weights. */
  public static double[][] weighted(double[][] table, QuadratureRule rule) {
    double[] weights = rule.weights();
    double[][] weighted = Vectors.table(table.length, table[0].length);
    for (int i = 0; i < table.length; i++) {
      double[] from = table[i];
      double[] to = weighted[i];
      for (int at = 0; at < from.length; at += weights.length) {
        for (int q = 0; q < weights.length; q++) {
          to[at + q] = weights[q] * from[at + q];
        }
      }
    }
    return weighted;
  }

  public static double[] column(double[][] table, int at) {
    double[] column = new double[table.length];
    for (int i = 0; i < column.length; i++) {
      column[i] = table[i][at];
    }
    return column;
  }

  /** Returns a combination of a table's rows, whose weights start at an offset. */
  public static double[] combine(double[][] table, double[] weights, int offset) {
    double[] sum = new double[table[0].length];
    for (int i = 0; i < table.length; i++) {
      Vectors.add(sum, weights[offset + i], table[i]);
    }
    return sum;
  }

  /**
   * Takes vectors as [point][function][axis]. Returns [point][r, s ≤ r][i, j ≤ i], the factor of
   * T_rs in the weighted v_i·T v_j for a symmetric T, and after the points their sum.
   */
  public static double[][][] products(double[][][] vectors, QuadratureRule rule) {
    double[][][] products = new double[rule.size() + 1][][];
    products[rule.size()] = products(vectors[0], 0);
    for (int point = 0; point < rule.size(); point++) {
      products[point] = products(vectors[point], rule.weights()[point]);
      for (int rs = 0; rs < products[point].length; rs++) {
        Vectors.add(products[rule.size()][rs], 1, products[point][rs]);
      }
    }
    return products;
  }

  private static double[][] products(double[][] v, double weight) {
    int n = v[0].length;
    double[][] products = Vectors.table(n * (n + 1) / 2, v.length * (v.length + 1) / 2);
    for (int r = 0, rs = 0; r < n; r++) {
      for (int s = 0; s <= r; s++, rs++) {
        for (int i = 0, ij = 0; i < v.length; i++) {
          for (int j = 0; j <= i; j++, ij++) {
            products[rs][ij] = weight * (v[i][r] * v[j][s] + (r == s ? 0 : v[i][s] * v[j][r]));
          }
        }
      }
    }
    return products;
  }
}
