package cutfem.report.internal.html;

import cutfem.api.flow.InterfaceSide;
import cutfem.api.flow.Subfacet;
import cutfem.api.internal.mesh.Box;
import cutfem.api.math.Vectors;
import cutfem.api.plugin.Parallel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The fractures of a 3D case as few enough triangles for a page. Corners of one fracture that lie
 * in the same cube of a grid become one point, with their mean position, pressure and flux.
 *
 * @param points each as x, y, z from the box's centre, in units of half its diagonal; then the
 *     pressure and |q|
 * @param triangles three points each
 */
record NetworkMesh(List<double[]> points, int[] triangles) {
  static final int PRESSURE = 3;
  static final int FLUX = 4;

  private static final int MOST_TRIANGLES = 80_000;
  private static final double[][] CORNERS = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  /** A fracture's triangles, with five values for each corner. */
  private record Patch(int owner, int row, double area, double[] values) {}

  private record Cube(int owner, int row, int x, int y, int z) {}

  static NetworkMesh of(List<InterfaceSide> sides, Box box) {
    List<Patch> patches = Parallel.map(sides.size(), i -> patch(sides.get(i), box));
    long count = patches.stream().mapToLong(patch -> patch.values.length / 15).sum();
    double area = patches.stream().mapToDouble(Patch::area).sum();
    for (double width = count <= MOST_TRIANGLES ? 1e-4 : Math.sqrt(area / MOST_TRIANGLES);
        ;
        width *= 1.5) {
      NetworkMesh mesh = cluster(patches, width);
      if (mesh.triangles.length <= 3 * MOST_TRIANGLES) {
        return mesh;
      }
    }
  }

  private static Patch patch(InterfaceSide side, Box box) {
    List<Subfacet> subfacets = side.subfacets();
    double radius = box.diagonal() / 2;
    double[] values = new double[15 * subfacets.size()];
    int at = 0;
    for (Subfacet subfacet : subfacets) {
      double[][] corners = subfacet.corners();
      double[] pressure = subfacet.pressure(CORNERS);
      double[][] q = subfacet.flux(CORNERS);
      for (int i = 0; i < 3; i++) {
        for (int axis = 0; axis < 3; axis++) {
          values[at++] = (corners[i][axis] - box.min()[axis] - box.extent(axis) / 2) / radius;
        }
        values[at++] = pressure[i];
        values[at++] = Math.sqrt(q[0][i] * q[0][i] + q[1][i] * q[1][i] + q[2][i] * q[2][i]);
      }
    }
    return new Patch(
        side.interfaceIndex(),
        side.row(),
        Math.max(side.measure() / radius / radius, 1e-30),
        values);
  }

  private static NetworkMesh cluster(List<Patch> patches, double width) {
    Map<Cube, Integer> numbers = new HashMap<>();
    // Each point's sums end with that of the weights.
    List<double[]> sums = new ArrayList<>();
    IntStream.Builder triangles = IntStream.builder();
    int[] own = new int[3];
    for (Patch patch : patches) {
      double[] v = patch.values;
      for (int at = 0, corner = 0; at < v.length; at += 5, corner = (corner + 1) % 3) {
        own[corner] =
            numbers.computeIfAbsent(
                new Cube(
                    patch.owner,
                    patch.row,
                    (int) ((v[at] + 1) / width),
                    (int) ((v[at + 1] + 1) / width),
                    (int) ((v[at + 2] + 1) / width)),
                cube -> sums.size());
        if (own[corner] == sums.size()) {
          sums.add(new double[6]);
        }
        for (int i = 0; i < 6; i++) {
          sums.get(own[corner])[i] += patch.area * (i < 5 ? v[at + i] : 1);
        }
        if (corner == 2 && own[0] != own[1] && own[1] != own[2] && own[0] != own[2]) {
          triangles.add(own[0]).add(own[1]).add(own[2]);
        }
      }
    }
    return new NetworkMesh(
        sums.stream().map(sum -> Vectors.times(1 / sum[5], sum)).toList(),
        triangles.build().toArray());
  }

  DoubleStream values(int field) {
    return points.stream().mapToDouble(point -> point[field]);
  }
}
