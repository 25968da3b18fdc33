package cutfem.cut.internal.geometry;

import static cutfem.cut.internal.geometry.SegmentSet.beside;
import static cutfem.cut.internal.geometry.SegmentSet.distance;

import cutfem.api.math.Vectors;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.mesh.Frame;
import cutfem.cut.internal.util.IntList;
import cutfem.cut.internal.util.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Moves the ends that touch, or that snap, exactly onto what they touch. The cells have no say in
 * that.
 */
final class SegmentNetwork implements Network {
  /** An end moves to a crossing of lines if that is at most this many times as far as the line. */
  private static final double REACH = 10;

  /** An end, and what it must touch. */
  record Joint(int end, int[] segments, boolean onWall) {}

  /**
   * Ends that coincide, and the other segments and the boundary faces near them.
   *
   * @param caught those of the segments that it is to lie on
   */
  private record Node(
      int[] ends, double tolerance, int[] segments, int[] caught, List<Frame> walls) {}

  final SegmentSet set;
  private final List<Joint> joints = new ArrayList<>();
  private final List<Gap> gaps = new ArrayList<>();
  private final BitSet moved = new BitSet();

  /** Each end's next in the ring of those that it coincides with. */
  private final int[] ring;

  SegmentNetwork(SegmentSet set) {
    this.set = set;
    ring = IntStream.range(0, 2 * set.size()).toArray();
    double[][] given = IntStream.range(0, ring.length).mapToObj(set::end).toArray(double[][]::new);
    double widest =
        IntStream.range(0, ring.length).mapToDouble(end -> reach(end, end / 2)).max().orElse(0);
    double coarsest =
        IntStream.range(0, set.mesh.cellCount()).mapToDouble(set.mesh::measure).max().orElse(0);
    double radius = Math.max(2 * widest, 2 * Math.sqrt(2 * coarsest) / Tolerances.GAP);
    List<IntList> near = set.nearEnds(radius);
    refuseOverlaps(near);
    List<Node> nodes = nodes(near, radius);
    // Moving an end moves its line, and so the ends that lie on that.
    for (int pass = 0; pass < 50; pass++) {
      if (nodes.stream().mapToDouble(this::settle).max().orElse(0) <= 1e-15 * set.box.diagonal()) {
        break;
      }
    }
    nodes.forEach(this::record);
    IntStream.range(0, ring.length)
        .filter(
            end ->
                !set.isBend(end)
                    && Vectors.distance(given[end], set.end(end)) > 1e-12 * set.box.diagonal())
        .forEach(moved::set);
  }

  List<Joint> joints() {
    return joints;
  }

  @Override
  public List<Gap> narrowGaps() {
    return gaps;
  }

  @Override
  public List<Gap> openGaps(double radius) {
    return SegmentGaps.of(set, radius);
  }

  @Override
  public double touching() {
    return IntStream.range(0, set.size())
        .mapToDouble(s -> set.source(s).tolerance())
        .min()
        .orElse(0);
  }

  @Override
  public List<Sheet> sheets() {
    double margin = touching();
    return Parallel.map(set.size(), segment -> set.sheet(segment, margin));
  }

  @Override
  public List<Gap> leaks(CutMesh cut) {
    return new JointCheck(
            cut, this, cut.sheets().subList(cut.levelSets().size(), cut.sheets().size()))
        .broken().stream()
            .map(joint -> new Gap(set.source(joint.end / 2), set.end(joint.end), 0))
            .toList();
  }

  @Override
  public int movedCount() {
    return moved.cardinality();
  }

  private double tolerance(int a, int b) {
    return Math.max(set.source(a).tolerance(), set.source(b).tolerance());
  }

  /** Returns the distance within which an end is joined to a segment. */
  private double reach(int end, int segment) {
    double snap =
        Math.max(set.source(end / 2).surface().snap(), set.source(segment).surface().snap());
    boolean snaps =
        !set.isBend(end) && (segment == end / 2 || !set.leadsTo(end, segment, 3 * snap));
    return Math.max(tolerance(end / 2, segment), snaps ? snap : 0);
  }

  /** Of a stub that lies wholly within reach, only the nearer end is joined. */
  private boolean catches(int segment, int end) {
    double gap = distance(set.segment(segment), set.end(end));
    double other = distance(set.segment(segment), set.end(end ^ 1));
    return gap <= tolerance(end / 2, segment)
        || (gap <= reach(end, segment) && (other > gap || other > reach(end ^ 1, segment)));
  }

  private void refuseOverlaps(List<IntList> near) {
    Map<Long, double[]> touches = new HashMap<>();
    for (int end = 0; end < ring.length; end++) {
      for (int other : near.get(end).toArray()) {
        double tolerance = tolerance(end / 2, other);
        if (distance(set.segment(other), set.end(end)) <= tolerance) {
          int first = Math.min(end / 2, other);
          int second = Math.max(end / 2, other);
          double[] earlier = touches.putIfAbsent((long) first * set.size() + second, set.end(end));
          if (earlier != null && Vectors.distance(earlier, set.end(end)) > 4 * tolerance) {
            throw set.source(second)
                .overlaps(set.source(first), "segments that meet at one point at most");
          }
        }
      }
    }
  }

  private int[] members(int end) {
    IntList members = new IntList(2);
    for (int at = end; members.size() == 0 || at != end; at = ring[at]) {
      members.add(at);
    }
    return members.toArray();
  }

  /**
   * Joins the ends that touch, and then those that snap, unless that leaves a segment no length.
   */
  private UnionFind joinEnds(List<IntList> near) {
    UnionFind same = new UnionFind(ring.length);
    for (boolean snapping : new boolean[] {false, true}) {
      for (int end = 0; end < ring.length; end++) {
        for (int at = 0; at < 2 * near.get(end).size(); at++) {
          int other = 2 * near.get(end).get(at / 2) + at % 2;
          if (same.root(other) != same.root(end)
              && Vectors.distance(set.end(other), set.end(end))
                  <= (snapping ? reach(end, other / 2) : tolerance(end / 2, other / 2))
              && Arrays.stream(members(end))
                  .noneMatch(member -> same.root(member ^ 1) == same.root(other))) {
            same.join(other, end);
            int next = ring[end];
            ring[end] = ring[other];
            ring[other] = next;
          }
        }
      }
    }
    return same;
  }

  private List<Node> nodes(List<IntList> near, double radius) {
    UnionFind same = joinEnds(near);
    List<int[]> groups =
        IntStream.range(0, ring.length)
            .filter(end -> same.root(end) == end)
            .mapToObj(this::members)
            .toList();
    int[] roots = IntStream.range(0, ring.length).map(same::root).toArray();
    List<Optional<Node>> found =
        Parallel.map(groups.size(), i -> node(groups.get(i), near, roots, radius));
    List<Node> nodes = found.stream().flatMap(Optional::stream).toList();
    for (Node node : nodes) {
      Arrays.stream(node.ends).forEach(end -> set.move(end, set.end(node.ends[0])));
    }
    return nodes;
  }

  /** Returns nothing for ends outside the mesh. */
  private Optional<Node> node(int[] ends, List<IntList> near, int[] roots, double radius) {
    int[] cells = set.cellsNear(set.end(ends[0]), radius);
    IntList others = new IntList();
    IntList caught = new IntList();
    double tolerance = 0;
    for (int end : ends) {
      tolerance = Math.max(tolerance, reach(end, end / 2));
      for (int segment : near.get(end).toArray()) {
        if (roots[2 * segment] != ends[0] && roots[2 * segment + 1] != ends[0]) {
          others.include(segment);
          if (catches(segment, end)) {
            caught.include(segment);
          }
        }
      }
    }
    return cells.length == 0
        ? Optional.empty()
        : Optional.of(
            new Node(ends, tolerance, others.toArray(), caught.toArray(), set.walls(cells)));
  }

  /**
   * Moves a node onto the lines that it touches, and returns how far. A single end slides along its
   * own line if it can.
   */
  private double settle(Node node) {
    double[] position = set.end(node.ends[0]);
    double touching = set.source(node.ends[0] / 2).tolerance();
    List<Frame> lines = new ArrayList<>();
    node.walls.stream()
        .filter(wall -> distance(wall, position) <= node.tolerance)
        .forEach(lines::add);
    boolean onWall = !lines.isEmpty();
    Arrays.stream(node.caught).mapToObj(set::segment).forEach(lines::add);
    if (lines.isEmpty()) {
      return 0;
    }
    Frame first = lines.remove(0);
    if (node.ends.length == 1) {
      lines.add(set.segment(node.ends[0] / 2));
    }
    double reach =
        Math.max(2 * node.tolerance, REACH * Math.max(touching, distance(first, position)));
    double[] target = first.position(first.barycentric(position));
    for (Frame line : lines) {
      double start = beside(line, first.corners()[0]);
      double turn = start - beside(line, first.corners()[1]);
      double[] crossing = first.position(new double[] {0, start / turn});
      if (Math.abs(turn) > 1e-3 * first.measure()
          && Vectors.distance(crossing, position) <= reach
          && (onWall ? node.walls : List.of(first))
              .stream().anyMatch(part -> distance(part, crossing) <= 1e-3 * touching)) {
        target = crossing;
        break;
      }
    }
    for (int end : node.ends) {
      double[] along = Vectors.minus(position, set.end(end ^ 1));
      if (Vectors.dot(Vectors.minus(target, set.end(end ^ 1)), along)
          <= touching * Vectors.norm(along) / 2) {
        return 0;
      }
    }
    for (int end : node.ends) {
      set.move(end, target);
    }
    return Vectors.distance(target, position);
  }

  private void record(Node node) {
    double[] position = set.end(node.ends[0]);
    double exact = 1e-13 * set.box.diagonal();
    double[] toSegments =
        Arrays.stream(node.segments).mapToDouble(s -> distance(set.segment(s), position)).toArray();
    double toWall =
        node.walls.stream()
            .mapToDouble(wall -> distance(wall, position))
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    int[] touched =
        IntStream.concat(
                IntStream.of(node.ends[0] / 2),
                IntStream.range(0, toSegments.length)
                    .filter(i -> toSegments[i] <= exact)
                    .map(i -> node.segments[i]))
            .toArray();
    if (node.ends.length > 1 || touched.length > 1 || toWall <= exact) {
      for (int end : node.ends) {
        joints.add(new Joint(end, touched, toWall <= exact));
      }
    }
    DoubleStream.concat(Arrays.stream(toSegments), DoubleStream.of(toWall))
        .filter(
            width -> width > set.source(node.ends[0] / 2).tolerance() && width < set.box.diagonal())
        .min()
        .ifPresent(width -> gaps.add(new Gap(set.source(node.ends[0] / 2), position, width)));
  }
}
