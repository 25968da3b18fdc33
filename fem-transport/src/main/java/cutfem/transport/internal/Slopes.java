package cutfem.transport.internal;

import java.util.Arrays;

/**
 * The gradient of a concentration in each piece and element, by least squares over its neighbours,
 * and their range.
 */
final class Slopes {
  /** The share of its trace that keeps the fit from being singular along a fracture's normal. */
  private static final double SHIFT = 1e-5;

  private final Volumes volumes;
  private final int d;

  /** [d place + axis], the weight of the difference to each neighbour. */
  private final double[] weights;

  /** [d volume + axis] */
  final double[] gradients;

  /** By volume, how far its neighbours lie below and above it. */
  final double[] below;

  final double[] above;

  /** Takes whether the concentration is continuous from the rock into fractures. */
  Slopes(Volumes volumes, boolean diffuses) {
    this.volumes = volumes;
    d = volumes.d;
    weights = new double[d * volumes.halves.length];
    gradients = new double[d * volumes.count];
    below = new double[volumes.count];
    above = new double[volumes.count];
    Loops.each(volumes.firstBore, volume -> fit(volume, diffuses));
  }

  private void fit(int volume, boolean diffuses) {
    double[] m = new double[9];
    for (int at = volumes.starts[volume]; at < volumes.starts[volume + 1]; at++) {
      int other = volumes.beyond[at];
      if (volumes.isRock(volume)
          ? volumes.isRock(other) || (diffuses && volumes.isElement(other))
          : volumes.isElement(other)) {
        double[] step = new double[3];
        for (int axis = 0; axis < d; axis++) {
          step[axis] = volumes.centres[d * other + axis] - volumes.centres[d * volume + axis];
        }
        double length = Math.sqrt(step[0] * step[0] + step[1] * step[1] + step[2] * step[2]);
        for (int i = 0; i < d && length > 0; i++) {
          weights[d * at + i] = volumes.areas[volumes.halves[at] / 2] / length * step[i];
          for (int j = 0; j < d; j++) {
            m[3 * i + j] += weights[d * at + i] * step[j];
          }
        }
      }
    }
    double trace = m[0] + m[4] + m[8];
    for (int i = 0; i < 9 && trace > 0; i++) {
      m[i] = m[i] / trace + (i % 4 == 0 ? SHIFT : 0);
    }
    double[] adjugate = new double[9];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        adjugate[3 * i + j] =
            m[(i + 1) % 3 * 3 + (j + 1) % 3] * m[(i + 2) % 3 * 3 + (j + 2) % 3]
                - m[(i + 1) % 3 * 3 + (j + 2) % 3] * m[(i + 2) % 3 * 3 + (j + 1) % 3];
      }
    }
    double determinant = trace * (m[0] * adjugate[0] + m[1] * adjugate[1] + m[2] * adjugate[2]);
    for (int at = volumes.starts[volume];
        at < volumes.starts[volume + 1] && determinant > 0;
        at++) {
      double[] own = Arrays.copyOf(Arrays.copyOfRange(weights, d * at, d * at + d), 3);
      for (int i = 0; i < d; i++) {
        weights[d * at + i] =
            (adjugate[3 * i] * own[0] + adjugate[3 * i + 1] * own[1] + adjugate[3 * i + 2] * own[2])
                / determinant;
      }
    }
  }

  /** Updates one volume, and tells whether its neighbours differ from it at all. */
  boolean update(int volume, double[] c) {
    int[] beyond = volumes.beyond;
    double x = 0;
    double y = 0;
    double z = 0;
    double least = 0;
    double most = 0;
    for (int at = volumes.starts[volume], end = volumes.starts[volume + 1]; at < end; at++) {
      double difference = beyond[at] < 0 ? 0 : c[beyond[at]] - c[volume];
      least = difference < least ? difference : least;
      most = difference > most ? difference : most;
      x += weights[d * at] * difference;
      y += weights[d * at + 1] * difference;
      z += weights[d * at + d - 1] * difference;
    }
    gradients[d * volume + d - 1] = z;
    gradients[d * volume] = x;
    gradients[d * volume + 1] = y;
    below[volume] = least;
    above[volume] = most;
    return least < most;
  }

  /** Returns the rise along a vector of an array, which starts at an offset. */
  double rise(int volume, double[] vectors, int offset) {
    double rise = 0;
    for (int axis = 0; axis < d; axis++) {
      rise += gradients[d * volume + axis] * vectors[offset + axis];
    }
    return rise;
  }

  /** Keeps a rise within the neighbours' range. */
  double limited(int volume, double rise) {
    return rise < below[volume] ? below[volume] : rise > above[volume] ? above[volume] : rise;
  }
}
