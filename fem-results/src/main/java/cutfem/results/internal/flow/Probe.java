package cutfem.results.internal.flow;

import cutfem.api.flow.ProbePoint;
import cutfem.api.internal.input.Origin;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.InterfaceLocator;
import cutfem.cut.internal.geometry.Locator;
import cutfem.darcy.internal.solution.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Points at which to sample the solution.
 *
 * @param line whether the points are evenly spaced along a line, which may leave the mesh
 * @param onInterface the index of the interface to sample, or -1 for the rock
 */
public record Probe(
    String name, Origin origin, List<double[]> points, boolean line, int onInterface) {
  private record Located(String probe, int index, double[] point, int piece, int fractureElement)
      implements ProbePoint {
    @Override
    public double[] position() {
      return point.clone();
    }
  }

  Stream<ProbePoint> locate(Solution solution) {
    CutMesh cut = solution.domain().cut();
    IntStream indices = IntStream.range(0, points.size());
    if (onInterface < 0) {
      return indices.mapToObj(
          i ->
              new Located(
                  name, i, points.get(i), new Locator(cut).locate(points.get(i)).orElse(-1), -1));
    }
    InterfaceLocator locator = new InterfaceLocator(cut, onInterface);
    return indices.mapToObj(
        i -> {
          int side = locator.nearest(points.get(i)).orElseThrow().side();
          return new Located(
              name,
              i,
              points.get(i),
              cut.side(side).a(),
              Math.max(-1, Arrays.binarySearch(solution.junctions().elements(), side)));
        });
  }
}
