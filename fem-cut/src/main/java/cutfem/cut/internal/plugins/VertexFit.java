package cutfem.cut.internal.plugins;

import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import cutfem.api.plugin.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Slides each vertex that a level set narrowly misses along an edge onto it, so that the cut leaves
 * no slivers.
 */
final class VertexFit {
  /** The share of an edge within which a vertex is moved. */
  private static final double NEAR = 0.15;

  /** A move leaves every cell at least this share of its measure. */
  private static final double KEPT = 0.7;

  private final Mesh mesh;
  private final int d;
  private final FixedFaces fixed;

  /** [axis][vertex] */
  private final double[][] x;

  private final BitSet moved = new BitSet();

  VertexFit(Mesh mesh) {
    this.mesh = mesh;
    d = mesh.dimension();
    fixed = new FixedFaces(mesh, List.of());
    x = new double[d][mesh.vertexCount()];
    for (int i = 0; i < d * mesh.vertexCount(); i++) {
      x[i % d][i / d] = mesh.coordinate(i / d, i % d);
    }
  }

  Mesh onto(List<ScalarField> levelSets) {
    levelSets.forEach(this::fit);
    if (moved.isEmpty()) {
      return mesh;
    }
    double[] coordinates = new double[d * mesh.vertexCount()];
    for (int i = 0; i < coordinates.length; i++) {
      coordinates[i] = x[i % d][i / d];
    }
    return mesh.moved(coordinates);
  }

  private void fit(ScalarField function) {
    double[] values = function.at(x);
    BitSet near = new BitSet();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      int signs = 0;
      for (int i = 0; i <= d; i++) {
        signs |= values[mesh.vertex(cell, i)] > 0 ? 1 : 2;
      }
      for (int i = 0; i < (d + 1) * (d + 1) && signs == 3; i++) {
        if (isNear(values, mesh.vertex(cell, i / (d + 1)), mesh.vertex(cell, i % (d + 1)))) {
          near.set(mesh.vertex(cell, i / (d + 1)));
        }
      }
    }
    near.andNot(moved);
    SortedMap<Integer, List<Integer>> stars = new TreeMap<>();
    for (int i = 0; i < (d + 1) * mesh.cellCount(); i++) {
      if (near.get(mesh.vertex(i / (d + 1), i % (d + 1)))) {
        stars
            .computeIfAbsent(mesh.vertex(i / (d + 1), i % (d + 1)), vertex -> new ArrayList<>())
            .add(i / (d + 1));
      }
    }
    stars.forEach((vertex, star) -> move(vertex, star, function, values));
  }

  private static boolean isNear(double[] values, int vertex, int other) {
    double share = values[vertex] / (values[vertex] - values[other]);
    return share > 0 && share < NEAR;
  }

  private double[] position(int vertex) {
    return Arrays.stream(x).mapToDouble(axis -> axis[vertex]).toArray();
  }

  private IntStream vertices(int cell) {
    return IntStream.rangeClosed(0, d).map(i -> mesh.vertex(cell, i));
  }

  private void move(int vertex, List<Integer> star, ScalarField function, double[] values) {
    double[] from = position(vertex);
    List<double[]> normals =
        star.stream().flatMap(cell -> fixed.normals(cell, List.of(vertex)).stream()).toList();
    star.stream()
        .flatMapToInt(this::vertices)
        .filter(other -> isNear(values, vertex, other))
        .distinct()
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                other ->
                    Vectors.distance(from, position(other))
                        / Math.abs(values[vertex] - values[other])))
        .map(this::position)
        .filter(
            to ->
                normals.stream()
                    .allMatch(
                        normal ->
                            Math.abs(Vectors.dot(normal, Vectors.minus(to, from)))
                                < 1e-8 * Vectors.distance(to, from)))
        .flatMap(to -> root(function, from, Vectors.between(from, to, 2 * NEAR)).stream())
        .filter(to -> star.stream().allMatch(cell -> keeps(cell, vertex, to)))
        .findFirst()
        .ifPresent(
            to -> {
              IntStream.range(0, d).forEach(axis -> x[axis][vertex] = to[axis]);
              values[vertex] = 0;
              moved.set(vertex);
            });
  }

  private boolean keeps(int cell, int vertex, double[] to) {
    int[] corners = vertices(cell).toArray();
    return new Simplex(Arrays.stream(corners).mapToObj(this::position).toArray(double[][]::new))
            .barycentric(to)[Arrays.binarySearch(corners, vertex)]
        >= KEPT;
  }

  /** The Illinois method. A level set need only be finite at the vertices. */
  private static Optional<double[]> root(ScalarField function, double[] from, double[] to) {
    try {
      double[] shares = {0, 1};
      double[] values = {function.at(from), function.at(to)};
      for (int step = 0; step < 60 && Math.signum(values[0]) == -Math.signum(values[1]); step++) {
        double share = shares[1] - values[1] / (values[1] - values[0]) * (shares[1] - shares[0]);
        double value = function.at(Vectors.between(from, to, share));
        if (value == 0 || Math.abs(share - shares[1]) < 1e-12) {
          return Optional.of(Vectors.between(from, to, share));
        }
        boolean crossed = (value > 0) != (values[1] > 0);
        shares = new double[] {shares[crossed ? 1 : 0], share};
        values = new double[] {crossed ? values[1] : values[0] / 2, value};
      }
      return Optional.empty();
    } catch (InputException notFinite) {
      return Optional.empty();
    }
  }
}
