package cutfem.darcy.internal.algebra;

import java.util.Arrays;

/** A known number plus a weighted sum of unknowns. */
public record Combination(double known, int[] unknowns, double[] weights) {
  private static final int[] NO_UNKNOWNS = {};
  private static final double[] NO_WEIGHTS = {};
  private static final double[] ONE = {1};

  public static final Combination ZERO = known(0);

  public static Combination known(double value) {
    return new Combination(value, NO_UNKNOWNS, NO_WEIGHTS);
  }

  public static Combination unknown(int index) {
    return new Combination(0, new int[] {index}, ONE);
  }

  /** Returns this plus a multiple of another. Terms that cancel exactly are dropped. */
  public Combination plus(double factor, Combination other) {
    int[] indices = Arrays.copyOf(unknowns, unknowns.length + other.unknowns.length);
    double[] sums = Arrays.copyOf(weights, indices.length);
    int count = unknowns.length;
    for (int j = 0; j < other.unknowns.length; j++) {
      int at = 0;
      while (at < count && indices[at] != other.unknowns[j]) {
        at++;
      }
      count = Math.max(count, at + 1);
      indices[at] = other.unknowns[j];
      sums[at] += factor * other.weights[j];
    }
    int kept = 0;
    for (int at = 0; at < count; at++) {
      indices[kept] = indices[at];
      sums[kept] = sums[at];
      kept += sums[at] == 0 ? 0 : 1;
    }
    return new Combination(
        known + factor * other.known, Arrays.copyOf(indices, kept), Arrays.copyOf(sums, kept));
  }

  /** Returns the value; without the known part for a correction. */
  public double at(double[] values, boolean withKnown) {
    double sum = withKnown ? known : 0;
    for (int j = 0; j < unknowns.length; j++) {
      sum += weights[j] * values[unknowns[j]];
    }
    return sum;
  }

  /** Adds a multiple of the weights to a vector over the unknowns. */
  public void spread(double factor, double[] vector) {
    for (int j = 0; j < unknowns.length; j++) {
      vector[unknowns[j]] += factor * weights[j];
    }
  }
}
