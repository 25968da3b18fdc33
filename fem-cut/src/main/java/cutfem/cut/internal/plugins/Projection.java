package cutfem.cut.internal.plugins;

import cutfem.api.geometry.Facets;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Moves points of an edge, face or cell until each level set has there the value that its
 * interpolant had, while they stay in some planes.
 */
final class Projection {
  /** The least sine of the angle at which a level set may meet another, or a plane. */
  private static final double STEEP = 0.2;

  /**
   * An interface that is off by less than this share of the size is flat but for the snapping of
   * its vertices.
   */
  private static final double FLAT = 1e-7;

  /** A level set, its values to reach, and the gradient of its interpolant. */
  private record Goal(Facets facets, double[] values, double[] gradient) {
    /** Returns how far each point is off, as a length. */
    double[] misses(double[][] x) {
      return Vectors.times(
          1 / Vectors.norm(gradient), Vectors.minus(facets.exact().orElseThrow().at(x), values));
    }
  }

  private final List<Integer> vertices;
  private final double[][] points;

  /** [axis][point] */
  private final double[][] x;

  private final double size;
  private final double roundOff;
  private final List<double[]> planes = new ArrayList<>();
  private final List<Goal> goals = new ArrayList<>();

  Projection(Mesh mesh, List<Integer> vertices, double[][] points) {
    this.vertices = vertices;
    this.points = points;
    double[] first = mesh.position(vertices.get(0));
    x =
        IntStream.range(0, first.length)
            .mapToObj(axis -> interpolate(vertex -> mesh.coordinate(vertex, axis)))
            .toArray(double[][]::new);
    size =
        vertices.stream()
            .mapToDouble(vertex -> Vectors.distance(first, mesh.position(vertex)))
            .max()
            .orElseThrow();
    roundOff = 32 * Math.ulp(Vectors.maxNorm(first) + size);
  }

  private double[] interpolate(IntToDoubleFunction atVertex) {
    double first = atVertex.applyAsDouble(vertices.get(0));
    double[] rises =
        vertices.stream().mapToDouble(vertex -> atVertex.applyAsDouble(vertex) - first).toArray();
    return Arrays.stream(points).mapToDouble(point -> first + Vectors.dot(point, rises)).toArray();
  }

  void keep(double[] normal) {
    double[] rest = Vectors.unit(normal);
    Vectors.orthogonalize(rest, planes);
    if (Vectors.norm(rest) > 1e-7) {
      planes.add(Vectors.unit(rest));
    }
  }

  /** Takes an interface, with its interpolant's gradient in a cell at these points. */
  void follow(Facets facets, double[] gradient) {
    if (facets.exact().isEmpty()) {
      keep(gradient);
    } else if (Vectors.norm(gradient) > 0
        && goals.stream().noneMatch(goal -> goal.facets.values().equals(facets.values()))) {
      goals.add(new Goal(facets, interpolate(facets.values()), gradient));
    }
  }

  void shift(double[][] steps) {
    IntStream.range(0, x.length).forEach(axis -> Vectors.add(x[axis], 1, steps[axis]));
  }

  boolean isFlat() {
    return goals.stream()
        .allMatch(goal -> Vectors.maxNorm(goal.misses(x)) <= FLAT * size + roundOff);
  }

  /**
   * Returns, for each goal, the shortest step within the planes that moves a unit across it and not
   * across the others.
   */
  private Optional<double[][]> directions() {
    double[][] normals =
        goals.stream().map(goal -> Vectors.unit(goal.gradient)).toArray(double[][]::new);
    Arrays.stream(normals).forEach(normal -> Vectors.orthogonalize(normal, planes));
    double[][] gram =
        Arrays.stream(normals)
            .map(a -> Arrays.stream(normals).mapToDouble(b -> Vectors.dot(a, b)).toArray())
            .toArray(double[][]::new);
    return Vectors.inverse(gram, STEEP * STEEP)
        .map(
            inverse -> {
              double[][] directions = Vectors.table(normals.length, x.length);
              for (int i = 0; i < gram.length * gram.length; i++) {
                Vectors.add(
                    directions[i / gram.length],
                    inverse[i / gram.length][i % gram.length],
                    normals[i % gram.length]);
              }
              return directions;
            });
  }

  /** Returns the steps as [axis][point], or nothing if there are none within half the size. */
  Optional<double[][]> steps() {
    return directions().flatMap(this::search);
  }

  /** The secant method, for one goal after the other. */
  private Optional<double[][]> search(double[][] directions) {
    double[][] start = Arrays.stream(x).map(Vectors::copy).toArray(double[][]::new);
    double[][] slopes =
        Stream.generate(() -> Vectors.filled(points.length, 1))
            .limit(goals.size())
            .toArray(double[][]::new);
    for (int round = 0; round < 40; round++) {
      double largest = 0;
      for (int g = 0; g < goals.size(); g++) {
        double[] before = goals.get(g).misses(x);
        double[] lengths = new double[before.length];
        for (int q = 0; q < lengths.length; q++) {
          lengths[q] = -before[q] / slopes[g][q];
        }
        shift(
            Arrays.stream(directions[g])
                .mapToObj(component -> Vectors.times(component, lengths))
                .toArray(double[][]::new));
        double[] after = goals.get(g).misses(x);
        for (int q = 0; q < lengths.length; q++) {
          slopes[g][q] =
              Math.abs(lengths[q]) > 100 * roundOff
                  ? Math.max(0.1, (after[q] - before[q]) / lengths[q])
                  : slopes[g][q];
        }
        largest = Math.max(largest, Vectors.maxNorm(before));
      }
      double[][] steps =
          IntStream.range(0, x.length)
              .mapToObj(axis -> Vectors.minus(x[axis], start[axis]))
              .toArray(double[][]::new);
      if (!Arrays.stream(steps).allMatch(axis -> Vectors.maxNorm(axis) <= size / 2)) {
        break;
      }
      if (largest <= 1e-11 * size + roundOff) {
        return Optional.of(steps);
      }
    }
    return Optional.empty();
  }
}
