package cutfem.app.internal.geometry;

import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import cutfem.app.internal.util.Buckets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the piece that holds a position, through a grid of the cells' bounding boxes. */
public final class Locator {
  /** A position this far outside a cell, in barycentric terms, still counts as inside. */
  private static final double SLACK = 1e-6;

  /** A position as a piece, and a barycentric point in its cell. */
  public record Location(int piece, double[] point) {}

  private final Mesh mesh;
  private final Pieces pieces;
  private final Box bounds;
  private final int[] bins;
  private final Buckets byLowestBin;

  /** How many bins, beyond its lowest, any cell spans along each axis. */
  private final int[] span;

  public Locator(CutMesh cut) {
    mesh = cut.mesh();
    pieces = cut.pieces();
    bounds = Box.of(mesh);
    int d = mesh.dimension();
    double volume = IntStream.range(0, d).mapToDouble(bounds::extent).reduce(1, (a, b) -> a * b);
    double side = Math.pow(volume / mesh.cellCount() * (d == 2 ? 2 : 6), 1.0 / d);
    bins = new int[d];
    Arrays.setAll(
        bins, axis -> (int) Math.max(1, Math.min(bounds.extent(axis) / side, d == 2 ? 4096 : 256)));
    span = new int[d];
    byLowestBin =
        new Buckets(
            mesh.cellCount(), Arrays.stream(bins).reduce(1, (a, b) -> a * b), this::lowestBin);
  }

  private int lowestBin(int cell) {
    int index = 0;
    for (int axis = 0; axis < bins.length; axis++) {
      int low = Integer.MAX_VALUE;
      int high = 0;
      for (int i = 0; i <= bins.length; i++) {
        int bin = bin(axis, mesh.coordinate(mesh.vertex(cell, i), axis));
        low = Math.min(low, bin);
        high = Math.max(high, bin);
      }
      span[axis] = Math.max(span[axis], high - low);
      index = index * bins[axis] + low;
    }
    return index;
  }

  private int bin(int axis, double coordinate) {
    return Math.max(
        0,
        Math.min(
            bins[axis] - 1,
            (int) ((coordinate - bounds.min()[axis]) / bounds.extent(axis) * bins[axis])));
  }

  /** Returns nothing outside the mesh. On an interface it returns one of the two sides. */
  public Optional<Location> locate(double[] position) {
    List<Integer> candidates = new ArrayList<>();
    collect(position, 0, 0, candidates);
    Location best = null;
    double bestDepth = -SLACK;
    for (int cell : candidates) {
      double[] point = mesh.simplex(cell).barycentric(position);
      double depth = Arrays.stream(point).min().orElseThrow();
      if (depth > bestDepth) {
        bestDepth = depth;
        best = new Location(cell, point);
      }
    }
    return Optional.ofNullable(best)
        .map(found -> new Location(pieceAt(found.piece, found.point), found.point));
  }

  private void collect(double[] position, int axis, int index, List<Integer> candidates) {
    if (axis == bins.length) {
      for (int cell : byLowestBin.get(index)) {
        if (isNear(cell, position)) {
          candidates.add(cell);
        }
      }
      return;
    }
    double slack = SLACK * bounds.extent(axis);
    for (int bin = Math.max(0, bin(axis, position[axis] - slack) - span[axis]);
        bin <= bin(axis, position[axis] + slack);
        bin++) {
      collect(position, axis + 1, index * bins[axis] + bin, candidates);
    }
  }

  private boolean isNear(int cell, double[] position) {
    for (int axis = 0; axis < bins.length; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = 0; i <= bins.length; i++) {
        low = Math.min(low, mesh.coordinate(mesh.vertex(cell, i), axis));
        high = Math.max(high, mesh.coordinate(mesh.vertex(cell, i), axis));
      }
      if (Math.max(low - position[axis], position[axis] - high) > SLACK * (high - low)) {
        return false;
      }
    }
    return true;
  }

  private int pieceAt(int cell, double[] point) {
    Simplex simplex = mesh.simplex(cell);
    int best = cell;
    for (int i = 1; i < pieces.countIn(cell); i++) {
      int id = pieces.id(cell, i);
      best =
          pieces.get(id).depth(simplex, point) > pieces.get(best).depth(simplex, point) ? id : best;
    }
    return best;
  }
}
