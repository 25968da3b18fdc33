package cutfem.results.internal.estimate;

import cutfem.api.internal.Lattice;
import cutfem.api.math.Vectors;

/**
 * The Lagrange polynomials of one degree on a simplex. Node α lies at the barycentric point α /
 * degree.
 */
final class Lagrange {
  private final int degree;
  private final int[][] nodes;

  Lagrange(int dimension, int degree) {
    this.degree = degree;
    nodes = Lattice.nodes(dimension, degree).toArray(int[][]::new);
  }

  int size() {
    return nodes.length;
  }

  double[][] points() {
    return Lattice.points(nodes[0].length - 1, degree);
  }

  /**
   * Returns a hash of the points that a node lies among, which is the same in every simplex that
   * has it. Two of a piece agree by chance once in 2⁶⁴.
   */
  long key(int node, int[] corners) {
    long key = 0;
    for (int i = 0; i < corners.length; i++) {
      long mixed = (corners[i] + 1L) * 0x9E3779B97F4A7C15L;
      mixed = (mixed ^ mixed >>> 29) * 0xBF58476D1CE4E5B9L;
      key += nodes[node][i] * (mixed ^ mixed >>> 32);
    }
    return key;
  }

  /** Returns [node][point]. */
  double[][] values(double[][] points) {
    double[][] values = Vectors.table(nodes.length, points.length);
    for (int l = 0; l < nodes.length; l++) {
      for (int q = 0; q < points.length; q++) {
        values[l][q] = derivative(nodes[l], points[q], -1);
      }
    }
    return values;
  }

  /** Returns [point][node][reference axis]. */
  double[][][] slopes(double[][] points) {
    double[][][] slopes = new double[points.length][nodes.length][points[0].length - 1];
    for (int q = 0; q < points.length; q++) {
      for (int l = 0; l < nodes.length; l++) {
        for (int r = 0; r < slopes[q][l].length; r++) {
          slopes[q][l][r] =
              derivative(nodes[l], points[q], r + 1) - derivative(nodes[l], points[q], 0);
        }
      }
    }
    return slopes;
  }

  /**
   * Returns Π_i Π_(j < α_i) (degree λ_i - j) / (j + 1), differentiated by one λ unless that is -1.
   */
  private double derivative(int[] alpha, double[] point, int by) {
    double product = 1;
    for (int i = 0; i < alpha.length; i++) {
      double value = 1;
      double slope = 0;
      for (int j = 0; j < alpha[i]; j++) {
        slope = (slope * (degree * point[i] - j) + value * degree) / (j + 1);
        value *= (degree * point[i] - j) / (j + 1);
      }
      product *= i == by ? slope : value;
    }
    return product;
  }
}
