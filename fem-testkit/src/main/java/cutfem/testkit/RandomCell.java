package cutfem.testkit;

import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import cutfem.api.plugin.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** A generated triangle or tetrahedron. It shrinks towards the reference simplex. */
public final class RandomCell {
  private final int dimension;
  private final List<Integer> percents;
  private final int stretch;
  private final int degrees;
  private final boolean mirrored;

  private RandomCell(
      int dimension, List<Integer> percents, int stretch, int degrees, boolean mirrored) {
    this.dimension = dimension;
    this.percents = percents;
    this.stretch = stretch;
    this.degrees = degrees;
    this.mirrored = mirrored;
  }

  static Arbitrary<RandomCell> arbitrary(List<Integer> dimensions) {
    return Combinators.combine(
            Arbitraries.of(dimensions),
            Arbitraries.integers().between(-12, 12).list().ofSize(15),
            Arbitraries.of(1, 10, 100),
            Arbitraries.integers().between(0, 359),
            Arbitraries.of(false, true))
        .as(RandomCell::new);
  }

  int dimension() {
    return dimension;
  }

  /** Vertex d + 1 lies beyond face 0, and makes a neighbouring cell with that face. */
  double[] vertex(int index) {
    double[] x = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      x[axis] =
          (index == axis + 1 || index > dimension ? 1 : 0) + percents.get(3 * index + axis) / 100.0;
    }
    x[0] *= mirrored ? -stretch : stretch;
    double angle = Math.toRadians(degrees);
    for (int axis = 1; axis < dimension; axis++) {
      double turned = Math.cos(angle) * x[0] - Math.sin(angle) * x[axis];
      x[axis] = Math.sin(angle) * x[0] + Math.cos(angle) * x[axis];
      x[0] = turned;
    }
    return x;
  }

  Simplex simplex() {
    return simplices().get(0);
  }

  /** Returns the cell under every order of its vertices. */
  List<Simplex> simplices() {
    return permutations(dimension + 1).stream()
        .map(order -> new Simplex(order.stream().map(this::vertex).toArray(double[][]::new)))
        .toList();
  }

  /** Returns the cell and its neighbour under every numbering of their vertices. */
  List<Mesh> pairs() {
    List<Mesh> meshes = new ArrayList<>();
    for (List<Integer> number : permutations(dimension + 2)) {
      double[] coordinates = new double[(dimension + 2) * dimension];
      for (int i = 0; i < number.size(); i++) {
        System.arraycopy(vertex(i), 0, coordinates, number.get(i) * dimension, dimension);
      }
      int[] cells =
          IntStream.concat(
                  IntStream.rangeClosed(0, dimension), IntStream.rangeClosed(1, dimension + 1))
              .map(number::get)
              .toArray();
      meshes.add(Mesh.of(dimension, coordinates, cells));
    }
    return meshes;
  }

  static int sharedFace(Mesh pair) {
    return IntStream.range(0, pair.faceCount())
        .filter(face -> pair.cell(face, 1) >= 0)
        .findFirst()
        .orElseThrow();
  }

  private static List<List<Integer>> permutations(int size) {
    if (size == 0) {
      return List.of(List.of());
    }
    List<List<Integer>> all = new ArrayList<>();
    for (List<Integer> shorter : permutations(size - 1)) {
      for (int at = size - 1; at >= 0; at--) {
        List<Integer> longer = new ArrayList<>(shorter);
        longer.add(at, size - 1);
        all.add(longer);
      }
    }
    return List.copyOf(all);
  }

  /** Returns the vertices. */
  @Override
  public String toString() {
    return IntStream.rangeClosed(0, dimension)
        .mapToObj(i -> Numbers.point(vertex(i)))
        .collect(Collectors.joining(" ", dimension == 2 ? "triangle " : "tetrahedron ", ""));
  }
}
