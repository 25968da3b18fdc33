package cutfem.app;

import cutfem.api.math.Vectors;
import cutfem.app.internal.input.CaseFile;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A random mesh, method and interface. */
record RandomCase(Random random, int dimension, List<String> overrides) {
  static final List<String> AXES = List.of("x", "y", "z");

  static RandomCase of(long seed) {
    return of(seed, 3, 2);
  }

  static RandomCase of(long seed, int maxDegree2d, int maxDegree3d) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int d = random.nextInt(3) == 0 ? 3 : 2;
    int k = random.nextInt(1 + (d == 2 ? maxDegree2d : maxDegree3d));
    int n = d == 2 ? 4 + random.nextInt(6) : k == 2 ? 2 : 3;
    return new RandomCase(
        random,
        d,
        List.of(
            "mesh={type: jittered, cells: "
                + Collections.nCopies(d, n)
                + ", seed: "
                + random.nextInt()
                + "}",
            Cases.element(k > 0 && random.nextBoolean() ? "bdm" : "rt", k),
            "discretization.partitioner=" + (random.nextInt(3) == 0 ? "full" : "macro")));
  }

  /** Returns a random unit vector. */
  double[] direction() {
    double[] direction = new double[dimension];
    Arrays.setAll(direction, axis -> random.nextGaussian());
    return Vectors.times(1 / Vectors.norm(direction), direction);
  }

  /** Returns the signed distance to a plane near the centre. */
  String plane(double[] normal) {
    return sum(
        axis -> normal[axis] + "*(" + AXES.get(axis) + " - " + random.nextDouble(0.35, 0.65) + ")");
  }

  /**
   * Returns a level set whose zero set is an ellipsoid or a wavy sheet, and may meet the boundary.
   */
  String surface() {
    if (random.nextBoolean()) {
      return plane(direction()) + " + 0.1*sin(7*" + plane(direction()) + ")";
    }
    return sum(
            axis ->
                "(("
                    + AXES.get(axis)
                    + " - "
                    + random.nextDouble(0.3, 0.7)
                    + ")/"
                    + random.nextDouble(0.3, 0.6)
                    + ")^2")
        + " - 1";
  }

  String sum(IntFunction<String> term) {
    return IntStream.range(0, dimension)
        .mapToObj(term)
        .collect(Collectors.joining(" + ", "(", ")"));
  }

  CaseFile file(String yaml) {
    return Cases.parse(yaml, overrides.toArray(String[]::new));
  }
}
