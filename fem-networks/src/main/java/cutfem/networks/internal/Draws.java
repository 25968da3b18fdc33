package cutfem.networks.internal;

import java.util.Arrays;

/**
 * Random numbers that are the same on every JDK: Steele, Lea and Flood's SplitMix64, and
 * StrictMath. The JDK's own generators promise no particular values.
 */
final class Draws {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private long state;

  /** Each seed has many independent streams. */
  Draws(long seed, int stream) {
    state = mix(mix(seed) + GOLDEN * (stream + 1L));
  }

  private static long mix(long value) {
    long z = (value ^ value >>> 30) * 0xbf58476d1ce4e5b9L;
    z = (z ^ z >>> 27) * 0x94d049bb133111ebL;
    return z ^ z >>> 31;
  }

  /** Returns a number from 0 up to 1. */
  double uniform() {
    state += GOLDEN;
    return (mix(state) >>> 11) * 0x1p-53;
  }

  /** Returns a unit vector, uniform on the circle or the sphere. */
  double[] direction(int dimension) {
    double turn = 2 * Math.PI * uniform();
    double z = dimension == 2 ? 0 : 2 * uniform() - 1;
    double radius = Math.sqrt(1 - z * z);
    return Arrays.copyOf(
        new double[] {radius * StrictMath.cos(turn), radius * StrictMath.sin(turn), z}, dimension);
  }

  /**
   * Returns a unit vector n with the density exp(κ n·mean): von Mises' in 2D and Fisher's in 3D, by
   * Wood's rejection.
   */
  double[] around(double[] mean, double kappa) {
    int m = mean.length - 1;
    double b = m / (2 * kappa + Math.sqrt(4 * kappa * kappa + m * m));
    double peak = 2 * b / (1 + b);
    while (true) {
      double[] across = direction(mean.length);
      double along = 0;
      for (int axis = 0; axis <= m; axis++) {
        along += across[axis] * mean[axis];
      }
      // drop is 1 - n·mean, which keeps its digits for a large κ.
      double z = (1 - along) / 2;
      double drop = 2 * b * z / (1 - (1 - b) * z);
      double odds =
          kappa * (peak - drop)
              + m * StrictMath.log((peak + drop - peak * drop) / (peak * (2 - peak)));
      if (Math.abs(along) < 1 && odds >= StrictMath.log(uniform())) {
        double scale = Math.sqrt(Math.max(0, drop * (2 - drop)) / (1 - along * along));
        for (int axis = 0; axis <= m; axis++) {
          across[axis] = (1 - drop) * mean[axis] + scale * (across[axis] - along * mean[axis]);
        }
        return across;
      }
    }
  }
}
