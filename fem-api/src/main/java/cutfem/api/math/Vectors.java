package cutfem.api.math;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Arithmetic on vectors. Only {@link #add} and {@link #orthogonalize} change an argument; every
 * other array that is returned is new. Two vectors must be equally long, unless a method says
 * otherwise.
 */
public final class Vectors {
  private Vectors() {}

  /**
   * Returns rows of zeros. In quickly compiled code, {@code new double[m][n]} calls into the JVM.
   */
  public static double[][] table(int rows, int columns) {
    double[][] table = new double[rows][];
    for (int i = 0; i < rows; i++) {
      table[i] = new double[columns];
    }
    return table;
  }

  /** Like {@code clone()}, which calls into the JVM too. */
  public static double[] copy(double[] v) {
    return Arrays.copyOf(v, v.length);
  }

  /** Returns the dot product, over the length of a. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Returns the Euclidean length. */
  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Returns the sum of the entries. */
  public static double sum(double[] a) {
    double sum = 0;
    for (double entry : a) {
      sum += entry;
    }
    return sum;
  }

  /** Returns the largest magnitude of an entry. */
  public static double maxNorm(double[] a) {
    double max = 0;
    for (double entry : a) {
      max = Math.max(max, Math.abs(entry));
    }
    return max;
  }

  /** Returns a - b. */
  public static double[] minus(double[] a, double[] b) {
    double[] difference = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      difference[i] = a[i] - b[i];
    }
    return difference;
  }

  /** Returns a multiple. */
  public static double[] times(double factor, double[] a) {
    double[] product = new double[a.length];
    add(product, factor, a);
    return product;
  }

  /** Does y += factor x, over the length of x. */
  public static void add(double[] y, double factor, double[] x) {
    for (int i = 0; i < x.length; i++) {
      y[i] += factor * x[i];
    }
  }

  /** Returns a vector of one value. */
  public static double[] filled(int length, double value) {
    double[] filled = new double[length];
    Arrays.fill(filled, value);
    return filled;
  }

  /** Returns a + b. */
  public static double[] plus(double[] a, double[] b) {
    double[] sum = copy(a);
    add(sum, 1, b);
    return sum;
  }

  /** Returns the unit vector along an axis. */
  public static double[] axis(int dimension, int index) {
    double[] unit = new double[dimension];
    unit[index] = 1;
    return unit;
  }

  /** Removes from v its components along orthonormal vectors; twice, so that round-off is gone. */
  public static void orthogonalize(double[] v, List<double[]> orthonormal) {
    for (int pass = 0; pass < 2; pass++) {
      for (double[] unit : orthonormal) {
        add(v, -dot(v, unit), unit);
      }
    }
  }

  /** Returns the inverse by Gauss-Jordan elimination, or nothing if a pivot is below the floor. */
  public static Optional<double[][]> inverse(double[][] matrix, double floor) {
    int n = matrix.length;
    double[][] rows = new double[n][];
    for (int i = 0; i < n; i++) {
      rows[i] = Arrays.copyOf(matrix[i], 2 * n);
      rows[i][n + i] = 1;
    }
    for (int k = 0; k < n; k++) {
      int best = k;
      for (int i = k + 1; i < n; i++) {
        best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
      }
      if (!(Math.abs(rows[best][k]) > floor)) {
        return Optional.empty();
      }
      double[] pivot = times(1 / rows[best][k], rows[best]);
      rows[best] = rows[k];
      rows[k] = pivot;
      for (int i = 0; i < n; i++) {
        if (i != k) {
          add(rows[i], -rows[i][k], pivot);
        }
      }
    }
    for (int i = 0; i < n; i++) {
      rows[i] = Arrays.copyOfRange(rows[i], n, 2 * n);
    }
    return Optional.of(rows);
  }

  /** Returns the cross product in 3D. */
  public static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  /** Returns a over its length, which must not be zero. */
  public static double[] unit(double[] a) {
    return times(1 / norm(a), a);
  }

  /** Returns the Euclidean distance. */
  public static double distance(double[] a, double[] b) {
    return norm(minus(a, b));
  }

  /** Returns the point a share of the way from a to b. */
  public static double[] between(double[] a, double[] b, double share) {
    double[] point = copy(a);
    add(point, share, minus(b, a));
    return point;
  }
}
