package cutfem.mesh.internal.gmsh;

import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns a file's content into a mesh. Vertices are renumbered along a space-filling curve, and
 * cells by their vertices, so that the solve is as fast as on a box whatever the file's own order.
 */
final class MeshAssembly {
  /** A 2D mesh may leave its plane by this share of its size. */
  private static final double FLAT = 1e-9;

  private final MshContent content;
  private final Consumer<String> warnings;
  private final int d;
  private final double[] nodes;
  private final int[] corners;
  private final DoubleSummaryStatistics[] ranges = new DoubleSummaryStatistics[3];

  MeshAssembly(MshContent content, Consumer<String> warnings) {
    this.content = content;
    this.warnings = warnings;
    d = content.counts[3] > 0 ? 3 : 2;
    nodes = content.coordinates.build().toArray();
    corners = content.corners.get(d).build().toArray();
  }

  Mesh mesh() {
    if (corners.length == 0) {
      throw new InputException(
          "found no triangles or tetrahedra, expected some; once any physical group exists, Gmsh saves only the elements in groups");
    }
    Arrays.setAll(
        ranges,
        axis ->
            Arrays.stream(corners).mapToDouble(node -> nodes[3 * node + axis]).summaryStatistics());
    if (d == 2 && extent(2) > FLAT * Math.max(extent(0), extent(1))) {
      throw new InputException(
          "found a surface in 3D, expected tetrahedra, or triangles in a plane of constant z");
    }
    if (content.curved) {
      warnings.accept("has cells of second or higher order; only their corners are used");
    }
    int[] order = curveOrder();
    int[] vertexOf = new int[nodes.length / 3];
    Arrays.fill(vertexOf, -1);
    double[] coordinates = new double[d * order.length];
    for (int vertex = 0; vertex < order.length; vertex++) {
      vertexOf[order[vertex]] = vertex;
      System.arraycopy(nodes, 3 * order[vertex], coordinates, d * vertex, d);
    }

    int[] cellOf = new int[content.counts[d]];
    Mesh mesh = Mesh.of(d, coordinates, distinctCells(vertexOf, cellOf));
    LooseParts.find(mesh).ifPresentOrElse(warnings, () -> warnOfCracks(coordinates));
    if (content.groups.isEmpty() && !content.names.isEmpty()) {
      warnings.accept(
          "names physical groups, but they are all empty; with Mesh.SaveAll, Gmsh leaves their tags out of MSH 2.2. Turn that off, or save as 4.1");
    }
    List<Mesh.Group> cellGroups = new ArrayList<>();
    List<Mesh.Group> boundaries = new ArrayList<>();
    int[] faces = content.corners.get(d - 1).build().map(node -> vertexOf[node]).toArray();
    for (Map.Entry<MshContent.Tag, IntStream.Builder> group : content.groups.entrySet()) {
      IntStream members = group.getValue().build();
      List<String> names =
          Stream.of(
                  content.names.getOrDefault(group.getKey(), ""),
                  Integer.toString(group.getKey().number()))
              .filter(name -> !name.isEmpty())
              .toList();
      if (group.getKey().dimension() == d) {
        cellGroups.add(new Mesh.Group(names, members.map(simplex -> cellOf[simplex]).toArray()));
      } else if (group.getKey().dimension() == d - 1) {
        boundaries.add(
            new Mesh.Group(
                names,
                members
                    .filter(
                        face ->
                            Arrays.stream(faces, d * face, d * face + d)
                                .allMatch(vertex -> vertex >= 0))
                    .flatMap(face -> Arrays.stream(faces, d * face, d * face + d))
                    .toArray()));
      }
    }
    return mesh.withCellGroups(cellGroups).withBoundaries(boundaries);
  }

  private double extent(int axis) {
    return ranges[axis].getMax() - ranges[axis].getMin();
  }

  /** Returns the nodes that cells use, in Morton order. */
  private int[] curveOrder() {
    BitSet used = new BitSet();
    Arrays.stream(corners).forEach(used::set);
    return used.stream()
        .mapToLong(node -> morton(node) << 32 | node)
        .sorted()
        .mapToInt(key -> (int) key)
        .toArray();
  }

  private long morton(int node) {
    int bits = 30 / d;
    long key = 0;
    for (int axis = 0; axis < d; axis++) {
      long step =
          (long)
              ((nodes[3 * node + axis] - ranges[axis].getMin()) / extent(axis) * ((1 << bits) - 1));
      for (int bit = 0; bit < bits; bit++) {
        key |= (step >> bit & 1) << (d * bit + axis);
      }
    }
    return key;
  }

  /** Parts that were meshed apart touch without sharing nodes, and no flow would cross there. */
  private void warnOfCracks(double[] coordinates) {
    for (int at = d; at < coordinates.length; at += d) {
      double[] position = Arrays.copyOfRange(coordinates, at, at + d);
      int before = at - d;
      if (IntStream.range(0, d)
          .allMatch(
              axis ->
                  Math.abs(position[axis] - coordinates[before + axis]) <= 1e-12 * extent(axis))) {
        warnings.accept(
            "has two nodes at "
                + Numbers.point(position)
                + "; no flow crosses between cells that do not share their nodes");
        return;
      }
    }
  }

  /** MSH 2.2 lists a cell once for each of its groups. Fills in each listed simplex's cell. */
  private int[] distinctCells(int[] vertexOf, int[] cellOf) {
    int[][] simplices = new int[cellOf.length][d + 1];
    for (int i = 0; i < corners.length; i++) {
      simplices[i / (d + 1)][i % (d + 1)] = vertexOf[corners[i]];
    }
    Arrays.stream(simplices).forEach(Arrays::sort);
    IntStream.Builder cells = IntStream.builder();
    int count = 0;
    int[] last = {};
    for (int simplex :
        IntStream.range(0, simplices.length)
            .boxed()
            .sorted((a, b) -> Arrays.compare(simplices[a], simplices[b]))
            .toList()) {
      if (!Arrays.equals(simplices[simplex], last)) {
        last = simplices[simplex];
        Arrays.stream(last).forEach(cells::add);
        count++;
      }
      cellOf[simplex] = count - 1;
    }
    return cells.build().toArray();
  }
}
