package cutfem.api.element;

import cutfem.api.math.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The monomials up to a degree, lower degrees first. Their variables are the reference coordinates
 * less the centroid's, which keeps high degrees well conditioned.
 */
final class Monomials {
  private static final Map<Integer, Monomials> CACHE = new ConcurrentHashMap<>();

  private final int dimension;
  private final int[][] exponents;

  /** lower[m][axis] is monomial m divided by that variable, or -1. */
  private final int[][] lower;

  private Monomials(int dimension, int degree) {
    this.dimension = dimension;
    exponents = new int[count(dimension, degree)][];
    int[] exponent = new int[dimension];
    for (int code = 0; code < Math.pow(degree + 1, dimension); code++) {
      for (int axis = 0, rest = code; axis < dimension; axis++, rest /= degree + 1) {
        exponent[axis] = rest % (degree + 1);
      }
      if (index(exponent) < exponents.length) {
        exponents[index(exponent)] = exponent.clone();
      }
    }
    lower = new int[exponents.length][dimension];
    for (int m = 0; m < exponents.length; m++) {
      for (int axis = 0; axis < dimension; axis++) {
        int[] divided = exponents[m].clone();
        lower[m][axis] = divided[axis]-- == 0 ? -1 : index(divided);
      }
    }
  }

  static Monomials of(int dimension, int degree) {
    return CACHE.computeIfAbsent(4 * degree + dimension, key -> new Monomials(dimension, degree));
  }

  /** Returns (degree + d choose d), which is 0 for degree -1. */
  static int count(int dimension, int degree) {
    int count = 1;
    for (int i = 1; i <= dimension; i++) {
      count = count * (degree + i) / i;
    }
    return degree < 0 ? 0 : count;
  }

  /** Orders by degree, then likewise by the remaining variables. */
  static int index(int[] exponent) {
    int index = 0;
    int degree = 0;
    for (int axis = exponent.length - 1; axis >= 0; axis--) {
      degree += exponent[axis];
      index += count(exponent.length - axis, degree - 1);
    }
    return index;
  }

  int size() {
    return exponents.length;
  }

  int[] exponent(int monomial) {
    return exponents[monomial];
  }

  int lower(int monomial, int axis) {
    return lower[monomial][axis];
  }

  /** Returns [monomial][point], differentiated once along each direction. */
  double[][] tabulate(double[][] points, double[]... directions) {
    double centre = 1.0 / (dimension + 1);
    double[][] table = Vectors.table(size(), points.length);
    Arrays.fill(table[0], 1);
    for (int m = 1; m < size(); m++) {
      int axis = 0;
      while (lower[m][axis] < 0) {
        axis++;
      }
      double[] factor = table[lower[m][axis]];
      for (int q = 0; q < points.length; q++) {
        table[m][q] = factor[q] * (points[q][axis + 1] - centre);
      }
    }
    for (double[] direction : directions) {
      for (int m = size() - 1; m >= 0; m--) {
        Arrays.fill(table[m], 0);
        for (int axis = 0; axis < dimension; axis++) {
          if (lower[m][axis] >= 0) {
            Vectors.add(table[m], direction[axis + 1] * exponents[m][axis], table[lower[m][axis]]);
          }
        }
      }
    }
    return table;
  }

  /**
   * Returns each monomial's mean over the reference simplex, or over a face if that is not -1. On a
   * k-simplex the mean of x^α is α! k! / (|α| + k)! times the coefficient of t^α in the product,
   * over its corners v, of 1 / (1 - t·v).
   */
  double[] means(int face) {
    double[] means = Vectors.axis(size(), 0);
    for (int corner = 0; corner <= dimension; corner++) {
      for (int m = 1; m < size() && corner != face; m++) {
        for (int axis = 0; axis < dimension; axis++) {
          double coordinate = (corner == axis + 1 ? 1 : 0) - 1.0 / (dimension + 1);
          means[m] += lower[m][axis] < 0 ? 0 : coordinate * means[lower[m][axis]];
        }
      }
    }
    for (int m = 1; m < size(); m++) {
      int divisor = face < 0 ? dimension : dimension - 1;
      for (int power : exponents[m]) {
        for (int i = 1; i <= power; i++) {
          means[m] *= (double) i / ++divisor;
        }
      }
    }
    return means;
  }
}
