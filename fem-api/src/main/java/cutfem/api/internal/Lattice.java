package cutfem.api.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The evenly spaced nodes of a simplex. */
public final class Lattice {
  private Lattice() {}

  /** Returns every d + 1 whole numbers with some sum. */
  public static List<int[]> nodes(int d, int sum) {
    return IntStream.range(0, (int) Math.pow(sum + 1, d + 1))
        .mapToObj(
            code ->
                IntStream.rangeClosed(0, d)
                    .map(i -> code / (int) Math.pow(sum + 1, i) % (sum + 1))
                    .toArray())
        .filter(node -> Arrays.stream(node).sum() == sum)
        .toList();
  }

  /** Returns them as barycentric points. */
  public static double[][] points(int d, int sum) {
    return nodes(d, sum).stream()
        .map(node -> Arrays.stream(node).mapToDouble(count -> (double) count / sum).toArray())
        .toArray(double[][]::new);
  }

  /** Returns the barycentric corners of simplices that tile one, with so many along each edge. */
  public static List<double[][]> simplices(int d, int parts) {
    List<double[][]> all = new ArrayList<>();
    for (int[] node : nodes(d, parts)) {
      walk(List.of(node), 0, parts, all);
    }
    return all;
  }

  /**
   * Kuhn's simplices: each step moves one count from a coordinate to the next, and none is taken
   * twice.
   */
  private static void walk(List<int[]> path, int taken, int parts, List<double[][]> all) {
    int[] last = path.get(path.size() - 1);
    if (path.size() == last.length) {
      all.add(
          path.stream()
              .map(
                  node ->
                      Arrays.stream(node).mapToDouble(count -> (double) count / parts).toArray())
              .toArray(double[][]::new));
    }
    for (int i = 0; i + 1 < last.length; i++) {
      if ((taken >> i & 1) == 0 && last[i] > 0) {
        int[] next = last.clone();
        next[i]--;
        next[i + 1]++;
        walk(Stream.concat(path.stream(), Stream.of(next)).toList(), taken | 1 << i, parts, all);
      }
    }
  }
}
