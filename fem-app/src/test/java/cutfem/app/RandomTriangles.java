package cutfem.app;

import static org.assertj.core.api.Assertions.within;

import cutfem.api.math.Vectors;
import cutfem.cut.internal.mesh.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws triangles whose corners and edges lie 1e-3 to 1e-12 cells from nodes, faces, walls and each
 * other.
 */
final class RandomTriangles {
  private final SplittableRandom random;
  private final int n;
  private final List<Frame> all = new ArrayList<>();

  private RandomTriangles(int seed) {
    random = new SplittableRandom(seed);
    n = random.nextInt(2, 5);
  }

  static RandomNetwork of(int seed) {
    return new RandomTriangles(seed).network();
  }

  private RandomNetwork network() {
    List<List<double[]>> sets = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int count = random.nextInt(3, 9); all.size() < count; ) {
      Frame next = triangle();
      double[] centre = next.position(Vectors.filled(3, 1.0 / 3));
      if (next.measure() > 0.03
          && Arrays.stream(centre).allMatch(x -> x > 0.01 && x < 0.99)
          && all.stream().noneMatch(other -> mayOverlap(next, other))) {
        sets.get(all.size() < 3 ? all.size() : random.nextInt(3))
            .add(Stream.of(next.corners()).flatMapToDouble(Arrays::stream).toArray());
        all.add(next);
      }
    }
    return new RandomNetwork(3, n, sets, RandomNetwork.contrasts(random));
  }

  /** Interfaces that lie on each other are refused. */
  private static boolean mayOverlap(Frame a, Frame b) {
    return Arrays.stream(a.corners()).allMatch(corner -> Vectors.norm(b.height(corner)) < 2e-5)
        || Arrays.stream(b.corners()).allMatch(corner -> Vectors.norm(a.height(corner)) < 2e-5);
  }

  private Frame triangle() {
    double[][] corners = {corner(), corner(), corner()};
    Frame other = all.isEmpty() ? new Frame(corners) : all.get(random.nextInt(all.size()));
    int axis = random.nextInt(3);
    double level = random.nextInt(n + 1) / (double) n;
    int kind = random.nextInt(8);
    for (int i = 0; i < 3; i++) {
      switch (kind) {
        case 0 -> corners[i] = other.corners()[i].clone(); // a twin
        case 1 -> corners[i] = i < 2 ? other.corners()[i].clone() : corners[i]; // a fold
        case 2, 3 -> corners[i] = i < 2 ? within(other) : corners[i]; // a T
        case 4 -> corners[i][axis] = level; // along faces
        case 5 ->
            corners[i][axis] = i < 2 ? Math.rint(level) : corners[i][axis]; // ending on a wall
        default -> {}
      }
    }
    double size = random.nextInt(3) == 0 ? 0 : RandomNetwork.offset(random, n);
    for (double[] corner : corners) {
      Vectors.add(corner, size, random.doubles(3, -1, 1).toArray());
    }
    return new Frame(corners);
  }

  private double[] within(Frame other) {
    double[] weights = random.doubles(3).toArray();
    return other.position(Vectors.times(1 / Vectors.sum(weights), weights));
  }

  private double[] corner() {
    int onGrid = random.nextInt(4);
    return IntStream.range(0, 3)
        .mapToDouble(
            axis ->
                axis < onGrid ? random.nextInt(n + 1) / (double) n : random.nextDouble(-0.2, 1.2))
        .toArray();
  }

  static Stream<double[]> wholeAndParts(double[] t) {
    double[] first = t.clone();
    double[] second = t.clone();
    for (int axis = 0; axis < 3; axis++) {
      first[axis] = t[axis] + 0.37 * (t[3 + axis] - t[axis]);
      second[3 + axis] = first[axis];
    }
    return Stream.of(t, first, second);
  }
}
