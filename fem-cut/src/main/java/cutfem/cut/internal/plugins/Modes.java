package cutfem.cut.internal.plugins;

import cutfem.api.element.Polynomial;
import cutfem.api.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The polynomials that belong to an edge, face or cell, and vanish on every face that does not hold
 * it: the product of its barycentric coordinates times monomials in their differences. A smooth
 * function's modes of degree l are O(h^l), so leaving some out keeps all derivatives bounded.
 */
final class Modes {
  private final int degree;
  private final Map<Integer, List<Polynomial>> functions = new ConcurrentHashMap<>();

  /**
   * By number of corners: the points of a fit, and [mode][point], the weights that give it by least
   * squares.
   */
  private final Map<Integer, double[][]> points = new HashMap<>();

  private final Map<Integer, double[][]> fits = new HashMap<>();

  Modes(int dimension, int degree) {
    this.degree = degree;
    for (int n = 1; n <= Math.min(dimension, degree - 1); n++) {
      double[][] inside =
          sums(n, degree + 3).stream()
              .map(node -> Arrays.stream(node).mapToDouble(i -> i + 0.5).toArray())
              .map(node -> Vectors.times(1 / Vectors.sum(node), node))
              .toArray(double[][]::new);
      double[][] values =
          of(n, (2 << n) - 1).stream().map(mode -> mode.at(inside)).toArray(double[][]::new);
      double[][] gram =
          Arrays.stream(values)
              .map(
                  row ->
                      Arrays.stream(values).mapToDouble(other -> Vectors.dot(row, other)).toArray())
              .toArray(double[][]::new);
      double[][] inverse = Vectors.inverse(gram, 0).orElseThrow();
      double[][] fit = Vectors.table(values.length, inside.length);
      for (int i = 0; i < fit.length * fit.length; i++) {
        Vectors.add(
            fit[i / fit.length], inverse[i / fit.length][i % fit.length], values[i % fit.length]);
      }
      points.put(n + 1, inside);
      fits.put(n + 1, fit);
    }
  }

  /** Returns every n + 1 whole numbers with some sum. */
  static List<int[]> sums(int n, int sum) {
    return n == 0
        ? List.<int[]>of(new int[] {sum})
        : IntStream.rangeClosed(0, sum)
            .boxed()
            .flatMap(
                last ->
                    sums(n - 1, sum - last).stream()
                        .map(
                            rest ->
                                IntStream.concat(Arrays.stream(rest), IntStream.of(last))
                                    .toArray()))
            .toList();
  }

  /** Returns the modes of some corners, given as bits, on a simplex of dimension n. */
  List<Polynomial> of(int n, int corners) {
    return functions.computeIfAbsent(4 * corners + n, key -> make(n, corners));
  }

  private List<Polynomial> make(int n, int corners) {
    List<Polynomial> own =
        IntStream.rangeClosed(0, n)
            .filter(i -> (corners >> i & 1) != 0)
            .mapToObj(i -> Polynomial.barycentric(n, i))
            .toList();
    List<Polynomial> modes = new ArrayList<>();
    for (int[] powers : sums(own.size() - 1, degree - own.size())) {
      Polynomial mode = own.stream().reduce(Polynomial::times).orElseThrow();
      for (int j = 1; j < powers.length; j++) {
        for (int k = 0; k < powers[j]; k++) {
          mode = mode.times(own.get(j).plus(own.get(0).times(-1)));
        }
      }
      modes.add(mode);
    }
    return modes;
  }

  double[][] points(int corners) {
    return Objects.requireNonNull(points.get(corners));
  }

  /** Returns [mode][axis], given [axis][point] at the points of so many corners. */
  double[][] fit(int corners, double[][] values) {
    return Arrays.stream(Objects.requireNonNull(fits.get(corners)))
        .map(
            weights ->
                Arrays.stream(values).mapToDouble(axis -> Vectors.dot(weights, axis)).toArray())
        .toArray(double[][]::new);
  }
}
