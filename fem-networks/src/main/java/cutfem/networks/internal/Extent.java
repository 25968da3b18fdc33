package cutfem.networks.internal;

import cutfem.api.mesh.Mesh;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** The box around a mesh. */
record Extent(double[] min, double[] max) {
  static Extent of(Mesh mesh) {
    List<DoubleSummaryStatistics> ranges =
        IntStream.range(0, mesh.dimension())
            .mapToObj(
                axis ->
                    IntStream.range(0, mesh.vertexCount())
                        .mapToDouble(vertex -> mesh.coordinate(vertex, axis))
                        .summaryStatistics())
            .toList();
    return new Extent(
        ranges.stream().mapToDouble(DoubleSummaryStatistics::getMin).toArray(),
        ranges.stream().mapToDouble(DoubleSummaryStatistics::getMax).toArray());
  }

  int dimension() {
    return min.length;
  }

  double width(int axis) {
    return max[axis] - min[axis];
  }

  double diagonal() {
    return Math.sqrt(
        IntStream.range(0, min.length).mapToDouble(axis -> Math.pow(width(axis), 2)).sum());
  }
}
