package cutfem.cut.internal.geometry;

import cutfem.api.geometry.Shape;
import cutfem.api.internal.Vectors;
import cutfem.api.internal.mesh.Box;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Words;
import cutfem.cut.internal.mesh.CellIndex;
import cutfem.cut.internal.mesh.Frame;
import cutfem.cut.internal.mesh.Meshes;
import cutfem.cut.internal.util.Buckets;
import cutfem.cut.internal.util.IntList;
import cutfem.cut.internal.util.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All the segments of a case, with the ends that touch moved exactly onto what they touch. The
 * cells have no say in that. Positions start from the lowest corner of the mesh's box, and segment
 * s has the ends 2s and 2s + 1.
 */
final class SegmentNetwork {
  /** An end moves to a crossing of lines if that is at most this many tolerances away. */
  private static final double REACH = 10;

  /** The least tolerance, as a share of the diagonal. */
  private static final double FINEST = 1e-9;

  /** A segment as the case gave it. */
  record Source(int owner, int row, Surface surface, double tolerance) {
    String label() {
      return surface.rows().get(row).label();
    }
  }

  /** An end, and what it must touch. */
  record Joint(int end, int[] segments, boolean onWall) {}

  /** An end that misses a wall or a segment narrowly. */
  record Gap(double[] position, double width) {}

  private final Mesh mesh;
  private final Box box;
  private final List<Source> sources = new ArrayList<>();
  private final List<double[]> ends = new ArrayList<>();
  private final List<Joint> joints = new ArrayList<>();
  private final List<Gap> gaps = new ArrayList<>();

  /** Ends that coincide, and the other segments and the boundary faces near them. */
  private record Node(int[] ends, double tolerance, int[] segments, List<Frame> walls) {}

  SegmentNetwork(Mesh mesh, Box box, List<Surface> surfaces, CellIndex index, double roundOff) {
    this.mesh = mesh;
    this.box = box;
    for (int owner = 0; owner < surfaces.size(); owner++) {
      Surface surface = surfaces.get(owner);
      for (int row = 0; row < surface.rows().size(); row++) {
        add(
            new Source(
                owner,
                row,
                surface,
                Math.max(Math.max(surface.tolerance(), FINEST) * box.diagonal(), 10 * roundOff)));
      }
    }
    double widest = sources.stream().mapToDouble(Source::tolerance).max().orElse(0);
    double coarsest =
        IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::measure).max().orElse(0);
    double radius = Math.max(2 * widest, 2 * Math.sqrt(2 * coarsest) / Tolerances.GAP);
    List<IntList> near = segmentsNearEnds(radius);
    List<Node> nodes = nodes(near, index, radius);
    // Moving an end moves its line, and so the ends that lie on that.
    for (int pass = 0; pass < 50; pass++) {
      if (nodes.stream().mapToDouble(this::settle).max().orElse(0) <= 1e-15 * box.diagonal()) {
        break;
      }
    }
    nodes.forEach(this::record);
  }

  /** Keeps the part of a segment around the box, if it has one. */
  private void add(Source source) {
    if (mesh.dimension() != 2) {
      throw source.surface.origin().refuse("segments in a 3D mesh", "a level set there");
    }
    Shape.Segment segment = source.surface.rows().get(source.row);
    Frame whole =
        new Frame(Vectors.minus(segment.from(), box.min()), Vectors.minus(segment.to(), box.min()));
    if (!(whole.measure() > 2 * source.tolerance && whole.measure() < 1e6 * box.diagonal())) {
      throw source
          .surface
          .origin()
          .refuse(
              "a segment of length " + Numbers.text(whole.measure()) + " in " + segment.label(),
              "one longer than "
                  + Numbers.text(2 * source.tolerance)
                  + ", twice the tolerance, and shorter than a million domains");
    }
    double from = 0;
    double to = 1;
    double margin = box.diagonal() / 10 + REACH * source.tolerance;
    for (int axis = 0; axis < 2; axis++) {
      double low = (-margin - whole.corners()[0][axis]) / whole.edges()[0][axis];
      double high = (box.extent(axis) + margin - whole.corners()[0][axis]) / whole.edges()[0][axis];
      from = Math.max(from, Math.min(low, high));
      to = Math.min(to, Math.max(low, high));
    }
    if ((to - from) * whole.measure() > 2 * source.tolerance) {
      sources.add(source);
      ends.add(whole.position(new double[] {1 - from, from}));
      ends.add(to == 1 ? whole.corners()[1] : whole.position(new double[] {1 - to, to}));
    }
  }

  int size() {
    return sources.size();
  }

  Source source(int segment) {
    return sources.get(segment);
  }

  Frame segment(int segment) {
    return new Frame(ends.get(2 * segment), ends.get(2 * segment + 1));
  }

  double[] end(int end) {
    return ends.get(end);
  }

  List<Joint> joints() {
    return joints;
  }

  List<Gap> gaps() {
    return gaps;
  }

  private static double distance(double[] a, double[] b) {
    return Vectors.norm(Vectors.minus(a, b));
  }

  private static double distance(Frame line, double[] position) {
    return distance(line.nearest(position), position);
  }

  /** Sorts the ends into a grid, and walks each segment through that. */
  private List<IntList> segmentsNearEnds(double radius) {
    double width = Math.max(box.diagonal() / Math.sqrt(1.0 + ends.size()), 2 * radius);
    int bins = 1 + (int) (box.diagonal() / width);
    DoubleToIntFunction bin = x -> (int) Math.max(0, Math.min(bins - 1, x / width));
    Buckets grid =
        new Buckets(
            ends.size(),
            bins * bins,
            end -> bin.applyAsInt(ends.get(end)[0]) * bins + bin.applyAsInt(ends.get(end)[1]));
    List<IntList> near = Stream.generate(() -> new IntList(1)).limit(ends.size()).toList();
    int[] visitor = new int[bins * bins];
    for (int s = 0; s < size(); s++) {
      Frame segment = segment(s);
      int steps = 1 + (int) (segment.measure() / width);
      for (int step = 0; step <= steps; step++) {
        double[] x = segment.position(new double[] {0, (double) step / steps});
        for (int i = bin.applyAsInt(x[0] - width); i <= bin.applyAsInt(x[0] + width); i++) {
          for (int at = i * bins + bin.applyAsInt(x[1] - width);
              at <= i * bins + bin.applyAsInt(x[1] + width);
              at++) {
            for (int end : visitor[at] > s ? new int[0] : grid.get(at)) {
              if (end / 2 != s
                  && isBeside(segment, ends.get(end), radius)
                  && distance(segment, ends.get(end)) <= radius) {
                near.get(end).add(s);
              }
            }
            visitor[at] = s + 1;
          }
        }
      }
    }
    return near;
  }

  private static boolean isBeside(Frame line, double[] position, double radius) {
    return Math.abs(beside(line, position)) <= radius;
  }

  /** Returns the signed distance from a segment's line. */
  private static double beside(Frame line, double[] position) {
    double[] start = line.corners()[0];
    return ((position[1] - start[1]) * line.edges()[0][0]
            - (position[0] - start[0]) * line.edges()[0][1])
        / line.measure();
  }

  private double tolerance(int a, int b) {
    return Math.max(source(a).tolerance, source(b).tolerance);
  }

  private List<Node> nodes(List<IntList> near, CellIndex index, double radius) {
    UnionFind same = new UnionFind(ends.size());
    Map<Long, double[]> touches = new HashMap<>();
    for (int end = 0; end < ends.size(); end++) {
      for (int other : near.get(end).toArray()) {
        double tolerance = tolerance(end / 2, other);
        if (distance(segment(other), end(end)) <= tolerance) {
          double[] earlier =
              touches.putIfAbsent(
                  (long) Math.min(end / 2, other) * size() + Math.max(end / 2, other), end(end));
          if (earlier != null && distance(earlier, end(end)) > 4 * tolerance) {
            throw overlap(source(Math.min(end / 2, other)), source(Math.max(end / 2, other)));
          }
          for (int its = 2 * other; its < 2 * other + 2; its++) {
            if (distance(end(its), end(end)) <= tolerance) {
              same.join(its, end);
            }
          }
        }
      }
    }
    Buckets members = new Buckets(ends.size(), ends.size(), same::root);
    List<Node> nodes = new ArrayList<>();
    for (int root = 0; root < ends.size(); root++) {
      int node = root;
      int[] own = members.get(root);

      int[] cells =
          own.length == 0 ? own : index.near(Vectors.plus(box.min(), end(root)), radius, 0);
      if (cells.length > 0) {
        for (int end : own) {
          if (same.root(end ^ 1) == root) {
            throw source(end / 2)
                .surface
                .origin()
                .refuse(
                    "that both ends of " + source(end / 2).label() + " join at one point",
                    "a smaller snap or tolerance");
          }
          ends.set(end, end(root));
        }
        int[] others =
            Arrays.stream(own)
                .flatMap(end -> Arrays.stream(near.get(end).toArray()))
                .distinct()
                .filter(s -> same.root(2 * s) != node && same.root(2 * s + 1) != node)
                .toArray();
        nodes.add(
            new Node(
                own,
                Arrays.stream(own)
                    .mapToDouble(end -> source(end / 2).tolerance)
                    .max()
                    .orElseThrow(),
                others,
                walls(cells)));
      }
    }
    return nodes;
  }

  private static InputException overlap(Source earlier, Source later) {
    String owner = earlier.owner == later.owner ? "" : " of " + Words.quote(earlier.surface.name());
    return later
        .surface
        .origin()
        .refuse(
            "that " + later.label() + " repeats or overlaps " + earlier.label() + owner,
            "segments that meet at one point at most");
  }

  private List<Frame> walls(int[] cells) {
    List<Frame> walls = new ArrayList<>();
    for (int cell : cells) {
      for (int local = 0; local < 3; local++) {
        if (mesh.cell(mesh.face(cell, local), 1) < 0) {
          walls.add(
              new Frame(
                  Arrays.stream(Meshes.faceVertices(mesh, mesh.face(cell, local)))
                      .mapToObj(vertex -> Vectors.minus(mesh.position(vertex), box.min()))
                      .toArray(double[][]::new)));
        }
      }
    }
    return walls;
  }

  /**
   * Moves a node onto the lines that it touches, and returns how far. A single end slides along its
   * own line if it can.
   */
  private double settle(Node node) {
    double[] position = end(node.ends[0]);
    List<Frame> lines = new ArrayList<>();
    node.walls.stream()
        .filter(wall -> distance(wall, position) <= node.tolerance)
        .forEach(lines::add);
    boolean onWall = !lines.isEmpty();
    for (int s : node.segments) {
      if (distance(segment(s), position) <= Math.max(node.tolerance, source(s).tolerance)) {
        lines.add(segment(s));
      }
    }
    if (lines.isEmpty()) {
      return 0;
    }
    Frame first = lines.remove(0);
    if (node.ends.length == 1) {
      lines.add(segment(node.ends[0] / 2));
    }
    double reach = REACH * Math.max(node.tolerance, distance(first, position));
    double[] target = first.position(first.barycentric(position));
    for (Frame line : lines) {
      double start = beside(line, first.corners()[0]);
      double turn = start - beside(line, first.corners()[1]);
      double[] crossing = first.position(new double[] {0, start / turn});
      if (Math.abs(turn) > 1e-3 * first.measure()
          && distance(crossing, position) <= reach
          && (onWall ? node.walls : List.of(first))
              .stream().anyMatch(part -> distance(part, crossing) <= 1e-3 * node.tolerance)) {
        target = crossing;
        break;
      }
    }
    for (int end : node.ends) {
      ends.set(end, target);
    }
    return distance(target, position);
  }

  private void record(Node node) {
    double[] position = end(node.ends[0]);
    double exact = 1e-13 * box.diagonal();
    double[] toSegments =
        Arrays.stream(node.segments).mapToDouble(s -> distance(segment(s), position)).toArray();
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
        .filter(width -> width > node.tolerance && width < box.diagonal())
        .min()
        .ifPresent(width -> gaps.add(new Gap(position, width)));
  }
}
