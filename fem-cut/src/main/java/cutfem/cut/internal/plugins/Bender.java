package cutfem.cut.internal.plugins;

import cutfem.api.element.VectorPolynomial;
import cutfem.api.geometry.Bending;
import cutfem.api.geometry.Facets;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds a displacement D with φ(x + D) = φ̂(x) in each cell that a level set φ cuts, where φ̂ is
 * its linear interpolant. The edges' modes are fitted first, then the faces' and the cells' to what
 * is left, so D is continuous. Each obeys every interface and fixed face around it at once, or else
 * stays as it is.
 */
final class Bender {
  /** The map's determinant stays between this and its inverse. */
  private static final double LEAST_STRETCH = 0.2;

  /** An edge, face or cell. */
  private static final class Entity {
    final List<Integer> vertices;
    final List<Integer> cells = new ArrayList<>();

    /** [mode][axis]; empty while it does not move. */
    double[][] amounts = {};

    boolean frozen;

    Entity(List<Integer> vertices) {
      this.vertices = vertices;
    }
  }

  private final Mesh mesh;
  private final int d;
  private final int degree;
  private final Modes modes;
  private final FixedFaces fixed;
  private final Map<Integer, List<Facets>> byCell = new HashMap<>();
  private final Map<List<Integer>, Entity> entities = new LinkedHashMap<>();

  /** The cells that have any of the entities. */
  private final List<Integer> members = new ArrayList<>();

  Bender(Mesh mesh, List<Facets> interfaces, int degree) {
    this.mesh = mesh;
    this.degree = degree;
    d = mesh.dimension();
    modes = new Modes(d, degree);
    fixed = new FixedFaces(mesh, interfaces.stream().filter(Facets::isWall).toList());
    BitSet marked = new BitSet();
    for (Facets facets : interfaces) {
      for (int cell : facets.cells()) {
        byCell.computeIfAbsent(cell, first -> new ArrayList<>()).add(facets);
        if (facets.exact().isPresent()) {
          List<Integer> vertices = vertices(cell);
          vertices.forEach(marked::set);
          subsets(d + 1)
              .forEach(corners -> entities.computeIfAbsent(pick(vertices, corners), Entity::new));
        }
      }
    }
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      int count = 0;
      for (int i = 0; i <= d; i++) {
        count += marked.get(mesh.vertex(cell, i)) ? 1 : 0;
      }
      if (count > 1) {
        members.add(cell);
        for (Entity entity : within(vertices(cell)).values()) {
          entity.cells.add(cell);
        }
      }
    }
  }

  private List<Integer> vertices(int cell) {
    return IntStream.rangeClosed(0, d).mapToObj(i -> mesh.vertex(cell, i)).toList();
  }

  /** Returns, as bits, the sets among so many corners that have modes. */
  private IntStream subsets(int count) {
    return IntStream.range(0, 1 << count)
        .filter(corners -> Integer.bitCount(corners) > 1 && Integer.bitCount(corners) <= degree);
  }

  private static List<Integer> pick(List<Integer> vertices, int corners) {
    return IntStream.range(0, vertices.size())
        .filter(i -> (corners >> i & 1) != 0)
        .mapToObj(vertices::get)
        .toList();
  }

  /** Returns the entities of a simplex, by their corners in it. */
  private Map<Integer, Entity> within(List<Integer> vertices) {
    Map<Integer, Entity> found = new TreeMap<>();
    subsets(vertices.size())
        .forEach(
            corners ->
                Optional.ofNullable(entities.get(pick(vertices, corners)))
                    .ifPresent(entity -> found.put(corners, entity)));
    return found;
  }

  Bending bending() {
    while (true) {
      for (int corners = 2; corners <= d + 1; corners++) {
        int size = corners;
        List<Entity> level =
            entities.values().stream().filter(entity -> entity.vertices.size() == size).toList();
        Parallel.ranges(level.size(), 64, (from, to) -> level.subList(from, to).forEach(this::fit));
      }
      List<Optional<VectorPolynomial>> shifts =
          Parallel.map(members.size(), i -> displacement(vertices(members.get(i))));
      double[][] samples =
          Modes.sums(d, 2 * degree).stream()
              .map(node -> Arrays.stream(node).mapToDouble(i -> i / (2.0 * degree)).toArray())
              .toArray(double[][]::new);
      List<Boolean> folds =
          Parallel.map(
              members.size(),
              i ->
                  shifts.get(i).filter(shift -> folds(members.get(i), shift, samples)).isPresent());
      if (!folds.contains(true)) {
        Map<Integer, VectorPolynomial> displacements = new HashMap<>();
        IntStream.range(0, members.size())
            .forEach(
                i -> shifts.get(i).ifPresent(shift -> displacements.put(members.get(i), shift)));
        return new Bending(
            displacements,
            entities.values().stream()
                .filter(entity -> entity.frozen)
                .flatMap(entity -> entity.cells.stream())
                .filter(
                    cell ->
                        byCell.getOrDefault(cell, List.of()).stream()
                            .anyMatch(facets -> facets.exact().isPresent()))
                .collect(Collectors.toSet()));
      }
      IntStream.range(0, members.size())
          .filter(folds::get)
          .forEach(
              i ->
                  within(vertices(members.get(i)))
                      .values()
                      .forEach(entity -> entity.frozen = true));
    }
  }

  /** Returns the sum of the modes on a simplex, if any of them moves. */
  private Optional<VectorPolynomial> displacement(List<Integer> vertices) {
    List<VectorPolynomial> terms = new ArrayList<>();
    within(vertices)
        .forEach(
            (corners, entity) -> {
              for (int m = 0; m < entity.amounts.length; m++) {
                terms.add(
                    new VectorPolynomial(
                        Arrays.stream(entity.amounts[m])
                            .mapToObj(modes.of(vertices.size() - 1, corners).get(m)::times)
                            .toList()));
              }
            });
    return terms.stream().reduce(VectorPolynomial::plus);
  }

  private void fit(Entity entity) {
    entity.amounts = new double[0][];
    entity.frozen |= within(entity.vertices).values().stream().anyMatch(part -> part.frozen);
    if (entity.frozen) {
      return;
    }
    double[][] points = modes.points(entity.vertices.size());
    Projection projection = new Projection(mesh, entity.vertices, points);
    for (int cell : entity.cells) {
      fixed.normals(cell, entity.vertices).forEach(projection::keep);
      byCell
          .getOrDefault(cell, List.of())
          .forEach(
              facets ->
                  projection.follow(
                      facets,
                      mesh.simplex(cell)
                          .gradient(
                              vertices(cell).stream()
                                  .mapToDouble(facets.values()::applyAsDouble)
                                  .toArray())));
    }
    Optional<VectorPolynomial> lower = displacement(entity.vertices);
    lower.ifPresent(
        shift ->
            projection.shift(
                shift.components().stream().map(axis -> axis.at(points)).toArray(double[][]::new)));
    try {
      if (lower.isPresent() || !projection.isFlat()) {
        projection
            .steps()
            .ifPresentOrElse(
                steps -> entity.amounts = modes.fit(entity.vertices.size(), steps),
                () -> entity.frozen = true);
      }
    } catch (InputException notFinite) {
      entity.frozen = true;
    }
  }

  private boolean folds(int cell, VectorPolynomial shift, double[][] points) {
    Simplex simplex = mesh.simplex(cell);
    double[][][] edges = new double[points.length + 1][3][3];
    for (int i = 0; i < d * d; i++) {
      double[] slopes =
          Arrays.copyOf(shift.components().get(i % d).derivative(i / d).at(points), edges.length);
      for (int q = 0; q < edges.length; q++) {
        edges[q][i / d][i % d] = simplex.jacobian(i % d, i / d) + slopes[q];
      }
    }
    double[] volumes =
        Arrays.stream(edges)
            .mapToDouble(
                own ->
                    Vectors.dot(
                        Vectors.cross(own[0], own[1]), d == 2 ? Vectors.axis(3, 2) : own[2]))
            .toArray();
    return !Arrays.stream(volumes)
        .map(volume -> volume / volumes[points.length])
        .allMatch(stretch -> stretch > LEAST_STRETCH && stretch < 1 / LEAST_STRETCH);
  }
}
