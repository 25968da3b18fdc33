package cutfem.darcy.internal.domain;

/** Loops with one lane per cell of a batch. Each is simple enough for the JIT to vectorise. */
public final class Lanes {
  /** The most cells in a batch: a few dozen such arrays fit in the first-level cache. */
  public static final int WIDTH = 128;

  private static final double[] ZEROS = new double[WIDTH];

  private Lanes() {}

  public static double[][] rows(int count) {
    return new double[count][WIDTH];
  }

  public static void clear(double[] y) {
    System.arraycopy(ZEROS, 0, y, 0, WIDTH);
  }

  /** y += a x. */
  public static void add(double[] y, double a, double[] x) {
    for (int i = 0; i < WIDTH; i++) {
      y[i] += a * x[i];
    }
  }

  /** y += a x z. */
  public static void addProduct(double[] y, double a, double[] x, double[] z) {
    for (int i = 0; i < WIDTH; i++) {
      y[i] += a * x[i] * z[i];
    }
  }

  /** y *= x. */
  public static void multiply(double[] y, double[] x) {
    for (int i = 0; i < WIDTH; i++) {
      y[i] *= x[i];
    }
  }

  /** y = 1 / y. */
  public static void invert(double[] y) {
    for (int i = 0; i < WIDTH; i++) {
      y[i] = 1 / y[i];
    }
  }

  /** y = Σ_j a[j] x[first + j]. */
  public static void combine(double[] y, double[] a, double[][] x, int first) {
    clear(y);
    for (int j = 0; j < a.length; j++) {
      if (a[j] != 0) {
        add(y, a[j], x[first + j]);
      }
    }
  }
}
