package cutfem.testkit;

import cutfem.api.element.VectorPolynomial;
import cutfem.api.field.ScalarField;
import cutfem.api.geometry.Bending;
import cutfem.api.geometry.CutIntegration;
import cutfem.api.geometry.Facets;
import cutfem.api.geometry.Polytope;
import cutfem.api.internal.Lattice;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A small simplex, in 2^d cells, through which the unit sphere passes. */
final class SpherePatch {
  private static final ScalarField SPHERE =
      (x, count, values) -> {
        for (int q = 0; q < count; q++) {
          int point = q;
          values[q] =
              Math.sqrt(Arrays.stream(x).mapToDouble(axis -> axis[point] * axis[point]).sum()) - 1;
        }
      };

  private final int d;
  private final double size;
  private final Mesh mesh;

  SpherePatch(int d, double size) {
    this.d = d;
    this.size = size;
    double[] normal = Vectors.unit(Arrays.copyOf(new double[] {1, -1.1, 2.2}, d));
    List<double[]> nodes = List.of(Lattice.points(d, 2));
    double[] coordinates =
        nodes.stream()
            .flatMapToDouble(
                node ->
                    IntStream.range(0, d)
                        .mapToDouble(axis -> normal[axis] + size * (node[axis + 1] - 0.3)))
            .toArray();
    mesh =
        Mesh.of(
            d,
            coordinates,
            Lattice.simplices(d, 2).stream()
                .flatMap(Arrays::stream)
                .mapToInt(
                    corner ->
                        IntStream.range(0, nodes.size())
                            .filter(i -> Arrays.equals(nodes.get(i), corner))
                            .findFirst()
                            .orElseThrow())
                .toArray());
  }

  private double[] values(int cell) {
    return IntStream.rangeClosed(0, d)
        .mapToDouble(i -> SPHERE.at(mesh.position(mesh.vertex(cell, i))))
        .toArray();
  }

  /** Returns the largest distance of the bent facets from the sphere. */
  double distance(CutIntegration plugin, int degree) {
    List<Integer> cut =
        IntStream.range(0, mesh.cellCount())
            .filter(cell -> Arrays.stream(values(cell)).map(Math::signum).distinct().count() > 1)
            .boxed()
            .toList();
    Bending bending =
        plugin.bend(
            mesh,
            List.of(
                new Facets(
                    cut, vertex -> SPHERE.at(mesh.position(vertex)), Optional.of(SPHERE), false)),
            degree);
    IntStream.range(0, mesh.faceCount()).forEach(face -> checkFace(bending, face));
    double distance = 0;
    for (int cell : cut) {
      for (double[][] facet :
          Polytope.cell(d)
              .clip(values(cell))
              .flatMap(half -> half.side(values(cell)))
              .orElseThrow()
              .simplices()) {
        for (double[] point : ReferenceQuadrature.rule(d - 1, 8).onto(facet, 1).points()) {
          double[] x = mesh.simplex(cell).position(point);
          distance =
              Math.max(distance, Math.abs(SPHERE.at(Vectors.plus(x, shift(bending, cell, x)))));
        }
      }
    }
    return distance;
  }

  private double[] shift(Bending bending, int cell, double[] x) {
    double[][] point = {mesh.simplex(cell).barycentric(x)};
    return bending
        .displacements()
        .getOrDefault(cell, VectorPolynomial.constant(new double[d]))
        .components()
        .stream()
        .mapToDouble(axis -> axis.at(point)[0])
        .toArray();
  }

  private void checkFace(Bending bending, int face) {
    int cell = mesh.cell(face, 0);
    int local = mesh.localFace(cell, face);
    double[] point = IntStream.rangeClosed(0, d).mapToDouble(i -> i == local ? 0 : i + 1).toArray();
    double[] x = mesh.simplex(cell).position(Vectors.times(1 / Vectors.sum(point), point));
    boolean outer = mesh.cell(face, 1) < 0;
    Contract.requireClose(
        outer
            ? Vectors.dot(shift(bending, cell, x), mesh.simplex(cell).normal(local))
            : Vectors.distance(shift(bending, cell, x), shift(bending, mesh.cell(face, 1), x)),
        0,
        1e-12 * size,
        outer ? "the displacement keeps the boundary" : "the displacement is continuous",
        () -> "Its mismatch at " + Numbers.point(x));
  }
}
