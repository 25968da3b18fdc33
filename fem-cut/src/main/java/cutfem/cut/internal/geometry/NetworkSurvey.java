package cutfem.cut.internal.geometry;

import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.mesh.Frame;
import cutfem.cut.internal.util.IntList;
import cutfem.cut.internal.util.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a case's traces connect, inside the mesh.
 *
 * @param crossings points where four or more arms meet
 * @param junctions points where three do
 * @param joined ends that were moved onto something
 * @param tips ends that touch nothing
 * @param gaps the narrowest that are left open at an end
 * @param links the sets of named boundaries that connected traces reach, where those are several
 */
public record NetworkSurvey(
    int crossings, int junctions, int joined, int tips, List<Gap> gaps, List<List<String>> links) {
  private static final int GAPS = 3;

  /** The end of a trace, and its distance from the nearest other or from the boundary. */
  public record Gap(String label, double[] position, double width) {}

  /** Returns nothing for a case without traces. */
  public static Optional<NetworkSurvey> of(CutMesh cut) {
    return Optional.ofNullable(cut.input.network).map(network -> of(cut, network));
  }

  private static NetworkSurvey of(CutMesh cut, SegmentNetwork network) {
    int[] arms = new int[cut.vertexCount()];
    UnionFind connected = new UnionFind(arms.length);
    for (int side : cut.interfaceSides()) {
      if (cut.side(side).sheets().get(0) instanceof FlatSheet) {
        int[] ends = cut.side(side).ridges();
        arms[ends[0]]++;
        arms[ends[1]]++;
        connected.join(ends[0], ends[1]);
      }
    }
    Map<Integer, Set<String>> reached = new TreeMap<>();
    for (Mesh.Group boundary : cut.mesh().boundaries()) {
      for (int face : boundary.members()) {
        IntStream.range(cut.firstSide(face), cut.endSide(face))
            .flatMap(side -> Arrays.stream(cut.side(side).ridges()))
            .filter(vertex -> arms[vertex] > 0)
            .forEach(
                vertex ->
                    reached
                        .computeIfAbsent(connected.root(vertex), root -> new LinkedHashSet<>())
                        .add(boundary.names().get(0)));
      }
    }
    BitSet onWall = new BitSet();
    cut.sides().stream()
        .filter(CutSide::isBoundary)
        .flatMapToInt(side -> Arrays.stream(side.ridges()))
        .forEach(onWall::set);
    return new NetworkSurvey(
        (int) Arrays.stream(arms).filter(count -> count > 3).count(),
        (int) Arrays.stream(arms).filter(count -> count == 3).count(),
        network.movedCount(),
        (int)
            IntStream.range(0, arms.length)
                .filter(vertex -> arms[vertex] == 1 && !onWall.get(vertex))
                .count(),
        gaps(cut, network.set),
        reached.values().stream()
            .filter(names -> names.size() > 1)
            .distinct()
            .map(List::copyOf)
            .toList());
  }

  /** Looks as far as a tenth of the segments' mean spacing. */
  private static List<Gap> gaps(CutMesh cut, SegmentSet set) {
    double radius = set.box.diagonal() / Math.sqrt(1.0 + set.size()) / 10;
    List<IntList> near = set.nearEnds(radius);
    List<Gap> all =
        Parallel.map(
            near.size(),
            end ->
                new Gap(
                    set.source(end / 2).label(),
                    cut.absolute(set.end(end)),
                    set.isBend(end) ? radius : width(set, end, near.get(end), radius)));
    List<Gap> gaps = new ArrayList<>();
    for (Gap gap :
        all.stream()
            .filter(gap -> gap.width < radius)
            .sorted(Comparator.comparingDouble(Gap::width))
            .toList()) {
      // Two tips that face each other have one gap.
      if (gaps.size() < GAPS
          && gaps.stream()
              .allMatch(
                  other -> SegmentSet.distance(other.position, gap.position) > 1.01 * gap.width)) {
        gaps.add(gap);
      }
    }
    return gaps;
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
