package cutfem.cut.internal.geometry;

import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the point of one interface that is nearest to a position. */
public final class FacetLocator {
  /** A facet, and a barycentric point in the cell of its first side. */
  public record Location(int facet, double[] point, double distance) {}

  /** A simplex of a facet, inside a ball around its first corner. */
  private record Part(int facet, double[][] corners, double[] first, double radius) {}

  private final CutMesh cut;
  private final List<Part> parts = new ArrayList<>();

  public FacetLocator(CutMesh cut, int owner) {
    this.cut = cut;
    for (int f = 0; f < cut.facets().size(); f++) {
      Facet facet = cut.facets().get(f);
      for (double[][] corners :
          facet.sheet().owner() == owner ? facet.coveredSimplices() : List.<double[][]>of()) {
        Simplex cell = cell(f);
        double radius =
            Arrays.stream(corners)
                .mapToDouble(corner -> Vectors.norm(cell.vector(corners[0], corner)))
                .max()
                .orElseThrow();
        parts.add(new Part(f, corners, cell.position(corners[0]), radius));
      }
    }
  }

  private Simplex cell(int facet) {
    return cut.mesh().simplex(cut.pieces().cell(cut.facets().get(facet).a()));
  }

  /** Returns nothing if the interface does not pass through the mesh. */
  public Optional<Location> nearest(double[] position) {
    double[] distances = new double[parts.size()];
    Arrays.setAll(distances, i -> Vectors.norm(Vectors.minus(parts.get(i).first, position)));
    double bound = Arrays.stream(distances).min().orElse(0);
    return IntStream.range(0, distances.length)
        .filter(i -> distances[i] - parts.get(i).radius <= bound)
        .mapToObj(i -> nearest(parts.get(i).facet, Arrays.asList(parts.get(i).corners), position))
        .min(Comparator.comparingDouble(Location::distance));
  }

  /**
   * Projects onto a simplex's plane; if that misses the simplex, the nearest point is on a side.
   */
  private Location nearest(int facet, List<double[]> corners, double[] position) {
    Simplex cell = cell(facet);
    double[] offset = Vectors.minus(position, cell.position(corners.get(0)));
    double[][] edges =
        corners.stream()
            .skip(1)
            .map(corner -> cell.vector(corners.get(0), corner))
            .toArray(double[][]::new);
    double[][] gram =
        Arrays.stream(edges)
            .map(a -> Arrays.stream(edges).mapToDouble(b -> Vectors.dot(a, b)).toArray())
            .toArray(double[][]::new);
    double[] projections =
        Arrays.stream(edges).mapToDouble(edge -> Vectors.dot(edge, offset)).toArray();
    double[] weights =
        Arrays.stream(Vectors.inverse(gram, 0).orElse(new double[0][]))
            .mapToDouble(row -> Vectors.dot(row, projections))
            .toArray();
    if (weights.length == edges.length
        && Arrays.stream(weights).allMatch(weight -> weight >= 0)
        && Vectors.sum(weights) <= 1) {
      double[] point = corners.get(0).clone();
      for (int i = 0; i < weights.length; i++) {
        Vectors.add(point, weights[i], Vectors.minus(corners.get(i + 1), corners.get(0)));
      }
      return new Location(
          facet, point, Vectors.norm(Vectors.minus(cell.position(point), position)));
    }
    return IntStream.range(0, corners.size())
        .mapToObj(
            omitted ->
                nearest(
                    facet,
                    IntStream.range(0, corners.size())
                        .filter(i -> i != omitted)
                        .mapToObj(corners::get)
                        .toList(),
                    position))
        .min(Comparator.comparingDouble(Location::distance))
        .orElseThrow();
  }
}
