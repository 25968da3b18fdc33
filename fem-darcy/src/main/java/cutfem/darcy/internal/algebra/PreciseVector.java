package cutfem.darcy.internal.algebra;

/**
 * Numbers with twice the digits of a double, each kept as an unevaluated sum. Penalties on high
 * derivatives outweigh the other terms by 1e10 and more, and would otherwise leave them no digits.
 */
public final class PreciseVector {
  private final double[] high;
  private final double[] low;

  /** Takes over the array. */
  public PreciseVector(double[] values) {
    high = values;
    low = new double[values.length];
  }

  /** Returns the nearest doubles, in the array that the constructor took. */
  public double[] rounded() {
    return high;
  }

  public double high(int i) {
    return high[i];
  }

  public double low(int i) {
    return low[i];
  }

  /** Adds a + small to entry i, by Knuth's error-free sum. */
  public void add(int i, double a, double small) {
    double sum = high[i] + a;
    double part = sum - high[i];
    double error = (high[i] - (sum - part)) + (a - part) + low[i] + small;
    high[i] = sum + error;
    low[i] = error - (high[i] - sum);
  }

  /** Adds (a + aLow) (b + bLow) to entry i. */
  public void addProduct(int i, double a, double aLow, double b, double bLow) {
    double product = a * b;
    add(i, product, Math.fma(a, b, -product) + (a * bLow + aLow * b));
  }

  /** Subtracts x[j] y[k] from entry i. */
  public void subtractProduct(int i, PreciseVector x, int j, PreciseVector y, int k) {
    addProduct(i, -x.high[j], -x.low[j], y.high[k], y.low[k]);
  }

  /** Divides entry i by y[k]. */
  public void divide(int i, PreciseVector y, int k) {
    double quotient = high[i] / y.high[k];
    addProduct(i, -quotient, 0, y.high[k], y.low[k]);
    high[i] /= y.high[k];
    low[i] = 0;
    add(i, quotient, 0);
  }
}
