package cutfem.cut.internal.geometry;

import cutfem.api.internal.mesh.Box;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.mesh.CellIndex;
import cutfem.cut.internal.mesh.Meshes;
import cutfem.cut.internal.util.Claims;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * All the convex parts of a 3D case's fractures, and which lie near each other. Positions start
 * from the lowest corner of the mesh's box.
 */
final class PolygonSet {
  /** The most pairs of parts that share a cell, counted once for each cell. */
  private static final double MAX_PAIRS = 2e9;

  private final Mesh mesh;
  private final Box box;
  private final CellIndex index;
  private final List<Source> sources = new ArrayList<>();
  private final List<ConvexPolygon> polygons = new ArrayList<>();
  private final List<int[]> cells;
  private final Claims byCell;

  PolygonSet(Mesh mesh, Box box, List<Source> all, CellIndex index) {
    this.mesh = mesh;
    this.box = box;
    this.index = index;
    all.forEach(source -> source.parts().forEach(part -> add(source, part)));
    cells = Parallel.map(size(), part -> sheet(part, polygon(part).rim(), 2 * reach(part)).cells());
    int[] counts = new int[mesh.cellCount()];
    cells.forEach(own -> Arrays.stream(own).forEach(cell -> counts[cell]++));
    if (Arrays.stream(counts).mapToDouble(count -> (double) count * count).sum() > MAX_PAIRS) {
      throw source(0)
          .surface()
          .origin()
          .refuse(
              "up to " + Arrays.stream(counts).max().orElseThrow() + " polygons in one cell",
              "a finer mesh, or fewer of them");
    }
    byCell = new Claims(size(), cells::get, mesh.cellCount());
  }

  /** Keeps the part of a polygon around the box, if it has one. */
  private void add(Source source, double[] part) {
    ConvexPolygon whole =
        ConvexPolygon.of(
            IntStream.range(0, part.length / 3)
                .mapToObj(i -> Vectors.minus(Arrays.copyOfRange(part, 3 * i, 3 * i + 3), box.min()))
                .toList());
    if (!(whole.spread(whole.plane()) <= source.tolerance()
        && whole.rim().stream()
            .allMatch(
                edge ->
                    whole.least(edge) >= -source.tolerance()
                        && whole.most(edge) < 1e6 * box.diagonal()))) {
      throw source
          .surface()
          .origin()
          .refuse(
              "an unusable polygon in " + source.label(),
              "one that is flat, convex, and smaller than a million domains");
    }
    double margin = box.diagonal() / 10 + 10 * reach(source);
    List<Sheet.HalfSpace> around = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      double[] unit = Vectors.axis(3, axis);
      around.add(new Sheet.HalfSpace(Vectors.times(-margin, unit), unit));
      around.add(
          new Sheet.HalfSpace(
              Vectors.times(box.extent(axis) + margin, unit), Vectors.times(-1, unit)));
    }
    whole
        .clip(around)
        .ifPresent(
            kept -> {
              sources.add(source);
              polygons.add(kept);
            });
  }

  int size() {
    return polygons.size();
  }

  Source source(int part) {
    return sources.get(part);
  }

  ConvexPolygon polygon(int part) {
    return polygons.get(part);
  }

  void replace(int part, ConvexPolygon polygon) {
    polygons.set(part, polygon);
  }

  private static double reach(Source source) {
    return Math.max(
        Math.max(source.tolerance(), source.surface().snap()),
        2 * source.surface().rows().get(source.row()).warp());
  }

  /** Returns the distance within which a part is joined to the boundary. */
  double reach(int part) {
    return reach(source(part));
  }

  /** Returns that for two parts. A fracture does not snap to itself. */
  double reach(int a, int b) {
    return source(a).isSame(source(b))
        ? Math.max(
            source(a).tolerance(), 2 * source(a).surface().rows().get(source(a).row()).warp())
        : Math.max(reach(a), reach(b));
  }

  FlatSheet sheet(int part, List<Sheet.HalfSpace> rim, double margin) {
    return new FlatSheet(
        source(part).owner(),
        source(part).row(),
        mesh,
        box.min(),
        polygon(part).plane(),
        rim,
        polygon(part).corners().toArray(double[][]::new),
        index,
        margin);
  }

  /**
   * Returns the other parts that share a cell with one, and may come within a distance of it,
   * ascending.
   */
  int[] near(int part, IntToDoubleFunction distance) {
    BitSet found = new BitSet();
    for (int cell : cells.get(part)) {
      for (int other : byCell.of(cell)) {
        found.set(other);
      }
    }
    found.clear(part);
    return found.stream()
        .filter(
            other ->
                !polygon(part).excludes(polygon(other), distance.applyAsDouble(other))
                    && !polygon(other).excludes(polygon(part), distance.applyAsDouble(other)))
        .toArray();
  }

  /** Returns the boundary's faces in a part's cells. */
  List<ConvexPolygon> walls(int part) {
    List<ConvexPolygon> walls = new ArrayList<>();
    for (int cell : cells.get(part)) {
      for (int local = 0; local <= 3; local++) {
        if (mesh.cell(mesh.face(cell, local), 1) < 0) {
          walls.add(
              ConvexPolygon.of(
                  Arrays.stream(Meshes.faceVertices(mesh, mesh.face(cell, local)))
                      .mapToObj(vertex -> Vectors.minus(mesh.position(vertex), box.min()))
                      .toList()));
        }
      }
    }
    return walls;
  }
}
