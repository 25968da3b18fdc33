package cutfem.cut.internal.geometry;

import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.mesh.Frame;
import cutfem.cut.internal.util.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures how far the ends of traces stop from other traces, and from the boundary. */
final class SegmentGaps {
  private SegmentGaps() {}

  static List<Network.Gap> of(SegmentSet set, double radius) {
    List<IntList> near = set.nearEnds(radius);
    return Parallel.map(
            near.size(),
            end ->
                new Network.Gap(
                    set.source(end / 2),
                    set.end(end),
                    set.isBend(end) ? radius : width(set, end, near.get(end), radius)))
        .stream()
        .filter(gap -> gap.width() < radius)
        .toList();
  }

  /**
   * An end that touches something has no gap, nor has it one to a trace that its last segment
   * meets.
   */
  private static double width(SegmentSet set, int end, IntList near, double radius) {
    double[] position = set.end(end);
    double touching = set.source(end / 2).tolerance();
    List<Frame> walls = set.walls(set.cellsNear(position, radius));
    if (set.cellsNear(position, 0).length == 0
        || Stream.concat(walls.stream(), Arrays.stream(near.toArray()).mapToObj(set::segment))
            .anyMatch(line -> SegmentSet.distance(line, position) <= touching)) {
      return radius;
    }
    int[] met =
        Arrays.stream(near.toArray())
            .filter(other -> meet(set.segment(other), set.segment(end / 2), touching))
            .toArray();
    Stream<Frame> others =
        Arrays.stream(near.toArray())
            .filter(
                other ->
                    !set.leadsTo(end, other, 3 * radius)
                        && Arrays.stream(met).noneMatch(own -> set.isOneFracture(own, other)))
            .mapToObj(set::segment);
    return Stream.concat(others, walls.stream())
        .mapToDouble(line -> SegmentSet.distance(line, position))
        .min()
        .orElse(radius);
  }

  private static boolean meet(Frame a, Frame b, double touching) {
    return (straddles(a, b) && straddles(b, a))
        || IntStream.range(0, 2)
            .anyMatch(
                i ->
                    SegmentSet.distance(a, b.corners()[i]) <= touching
                        || SegmentSet.distance(b, a.corners()[i]) <= touching);
  }

  private static boolean straddles(Frame segment, Frame line) {
    return SegmentSet.beside(line, segment.corners()[0])
            * SegmentSet.beside(line, segment.corners()[1])
        < 0;
  }
}
