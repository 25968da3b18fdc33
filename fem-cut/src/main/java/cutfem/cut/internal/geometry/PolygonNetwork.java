package cutfem.cut.internal.geometry;

import cutfem.api.math.Vectors;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.mesh.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Joins polygons. An edge that lies along another polygon, or along the boundary, is replaced by
 * that one's plane; between neighbours in one plane, the shorter edge is replaced by the longer.
 * The cutter then meets the same function on both sides of each joint.
 */
final class PolygonNetwork implements Network {
  /** Away from what it touches, an edge may move by this many times the reach. */
  private static final double TILT = 4;

  /**
   * At a shallow angle, an edge may slide within its plane by this share of the smaller polygon's
   * size.
   */
  private static final double SLIDE = 0.25;

  private record Edge(int part, int index, double[] from, double[] to) {
    double length() {
      return Vectors.distance(from, to);
    }
  }

  /** What an edge lies along: another part, or -1 for the boundary. */
  private record Contact(int part, ConvexPolygon polygon, double reach) {}

  private final PolygonSet set;
  private final List<int[]> neighbours;
  private final List<Source> overlapped;

  /** By part and edge, the half-space that takes its place, or null. */
  private final Sheet.HalfSpace[][] replaced;

  /** By part and edge, what that lies along. */
  private final List<List<List<Contact>>> contacts;

  private final List<Sheet> sheets;
  private final int moved;

  PolygonNetwork(PolygonSet set) {
    this.set = set;
    neighbours = Parallel.map(set.size(), part -> set.near(part, other -> set.reach(part, other)));
    overlapped = new CommonPlanes(set, neighbours).overlapped();
    replaced = new Sheet.HalfSpace[set.size()][];
    contacts = Parallel.map(set.size(), this::joinToPlanes);
    joinWithinPlanes();
    moved =
        (int)
            IntStream.range(0, set.size())
                .boxed()
                .flatMap(this::edges)
                .filter(this::isMoved)
                .count();
    double margin = touching();
    sheets = Parallel.map(set.size(), part -> finish(part, margin));
  }

  private Stream<Edge> edges(int part) {
    ConvexPolygon polygon = set.polygon(part);
    return IntStream.range(0, polygon.size())
        .mapToObj(i -> new Edge(part, i, polygon.corner(i), polygon.corner(i + 1)));
  }

  private static double distance(Sheet.HalfSpace plane, List<double[]> points) {
    return points.stream().mapToDouble(point -> Math.abs(plane.depth(point))).max().orElseThrow();
  }

  private List<Contact> candidates(int part, int[] others) {
    return Stream.concat(
            Arrays.stream(others)
                .mapToObj(other -> new Contact(other, set.polygon(other), set.reach(part, other))),
            set.walls(part).stream().map(wall -> new Contact(-1, wall, set.reach(part))))
        .toList();
  }

  /** Tells whether a stretch of an edge, not just a corner, stays within reach. */
  private static boolean liesAlong(Edge edge, Contact contact) {
    Sheet.HalfSpace plane = contact.polygon.plane();
    double first = plane.depth(edge.from);
    double second = plane.depth(edge.to);
    if (Math.min(first, second) > contact.reach
        || Math.max(first, second) < -contact.reach
        || Math.abs(first - second) > 2 * TILT * contact.reach) {
      return false;
    }
    List<double[]> ends = contact.polygon.facing(edge.from, edge.to, contact.reach);
    return !ends.isEmpty()
        && distance(plane, ends) <= contact.reach
        && Vectors.distance(ends.get(0), ends.get(1))
            > Math.min(2 * contact.reach, edge.length() / 2);
  }

  private List<List<Contact>> joinToPlanes(int part) {
    ConvexPolygon polygon = set.polygon(part);
    replaced[part] = new Sheet.HalfSpace[polygon.size()];
    List<Contact> candidates = candidates(part, neighbours.get(part));
    List<List<Contact>> found = new ArrayList<>();
    edges(part)
        .forEach(
            edge -> {
              List<Contact> along =
                  candidates.stream()
                      .filter(contact -> liesAlong(edge, contact) && !endsBeyond(edge, contact))
                      .toList();
              found.add(along.isEmpty() ? List.of() : along);
              along.stream()
                  .filter(contact -> canEndOn(edge, contact))
                  .map(contact -> contact.polygon.plane().holding(polygon.centre()))
                  .max(Comparator.comparingDouble(plane -> preference(edge, plane)))
                  .ifPresent(plane -> replaced[part][edge.index] = plane);
            });
    return found;
  }

  /**
   * Tells whether the polygon passes right through a plane, and one of its edges merely lies near
   * the crossing.
   */
  private boolean endsBeyond(Edge edge, Contact contact) {
    ConvexPolygon polygon = set.polygon(edge.part);
    Sheet.HalfSpace plane = contact.polygon.plane().holding(polygon.centre());
    return -polygon.least(plane)
        > Math.max(contact.reach, distance(plane, List.of(edge.from, edge.to)));
  }

  private boolean canEndOn(Edge edge, Contact contact) {
    ConvexPolygon polygon = set.polygon(edge.part);
    Sheet.HalfSpace plane = contact.polygon.plane();
    double size =
        Math.min(
            polygon.most(polygon.rim().get(edge.index)),
            Math.sqrt(contact.part < 0 ? polygon.area() : contact.polygon.area()));
    double step = distance(plane, List.of(edge.from, edge.to));
    return polygon.spread(plane) > Math.max(2 * step, set.source(edge.part).tolerance())
        && step <= polygon.sine(plane) * Math.max(TILT * contact.reach, SLIDE * size);
  }

  /**
   * An edge stays on a plane that it is exactly on. Otherwise it goes to the furthest, and so
   * crosses the others.
   */
  private double preference(Edge edge, Sheet.HalfSpace plane) {
    double sine = set.polygon(edge.part).sine(plane);
    return isOn(edge, plane)
        ? Double.MAX_VALUE / 2 * sine
        : (plane.depth(edge.from) + plane.depth(edge.to)) / sine;
  }

  private boolean isOn(Edge edge, Sheet.HalfSpace plane) {
    return distance(plane, List.of(edge.from, edge.to)) <= 1e-6 * set.source(edge.part).tolerance();
  }

  private boolean isMoved(Edge edge) {
    return replaced[edge.part][edge.index] != null && !isOn(edge, replaced[edge.part][edge.index]);
  }

  private Sheet.HalfSpace bound(int part, int index) {
    return Objects.requireNonNullElse(replaced[part][index], set.polygon(part).rim().get(index));
  }

  private IntStream inPlaneOf(int part) {
    return Arrays.stream(neighbours.get(part))
        .filter(other -> set.polygon(other).plane().equals(set.polygon(part).plane()));
  }

  private void joinWithinPlanes() {
    Comparator<Edge> longestFirst =
        Comparator.comparingDouble((Edge edge) -> -edge.length())
            .thenComparingInt(Edge::part)
            .thenComparingInt(Edge::index);
    for (Edge edge :
        IntStream.range(0, set.size())
            .filter(part -> inPlaneOf(part).findAny().isPresent())
            .boxed()
            .flatMap(this::edges)
            .sorted(longestFirst)
            .toList()) {
      ConvexPolygon polygon = set.polygon(edge.part);
      inPlaneOf(edge.part)
          .boxed()
          .flatMap(this::edges)
          .filter(other -> continues(edge, other) && longestFirst.compare(other, edge) < 0)
          .min(longestFirst)
          .map(other -> bound(other.part, other.index).holding(polygon.centre()))
          .filter(line -> polygon.most(line) > 2 * distance(line, List.of(edge.from, edge.to)))
          .ifPresent(line -> replaced[edge.part][edge.index] = line);
    }
  }

  /** Tells whether an edge lies on a longer one's line, and overlaps or adjoins it. */
  private boolean continues(Edge edge, Edge longer) {
    double reach = set.reach(edge.part, longer.part);
    Sheet.HalfSpace line = set.polygon(longer.part).rim().get(longer.index);
    if (Math.abs(line.depth(edge.from)) > reach || Math.abs(line.depth(edge.to)) > reach) {
      return false;
    }
    Frame segment = new Frame(longer.from, longer.to);
    return Math.abs(
                Vectors.dot(line.normal(), set.polygon(edge.part).rim().get(edge.index).normal()))
            > 0.99
        && Stream.of(edge.from, edge.to)
            .anyMatch(end -> Vectors.distance(segment.nearest(end), end) <= 2 * reach);
  }

  private Sheet finish(int part, double margin) {
    ConvexPolygon polygon = set.polygon(part);
    List<Sheet.HalfSpace> rim =
        IntStream.range(0, polygon.size()).mapToObj(index -> bound(part, index)).toList();
    if (edges(part).anyMatch(this::isMoved)) {
      polygon.within(rim).ifPresent(joined -> set.replace(part, joined));
    }
    return set.sheet(part, rim, margin);
  }

  @Override
  public double touching() {
    return IntStream.range(0, set.size())
        .mapToDouble(part -> set.source(part).tolerance())
        .min()
        .orElse(0);
  }

  @Override
  public List<Sheet> sheets() {
    return sheets;
  }

  @Override
  public int movedCount() {
    return moved;
  }

  @Override
  public List<Source> overlapped() {
    return overlapped;
  }

  /** Refining along a whole edge costs too much to do unasked. */
  @Override
  public List<Gap> narrowGaps() {
    return List.of();
  }

  /** A leak is a free edge of the cut mesh that should lie on something. */
  @Override
  public List<Gap> leaks(CutMesh cut) {
    Map<Sheet, Integer> joined = new HashMap<>();
    IntStream.range(0, set.size())
        .filter(part -> !contacts.get(part).stream().allMatch(List::isEmpty))
        .forEach(part -> joined.put(cut.sheets().get(cut.levelSets().size() + part), part));
    List<Gap> leaks = new ArrayList<>();
    if (!joined.isEmpty()) {
      Ridges.forEach(
          cut,
          side -> joined.containsKey(cut.side(side).sheets().get(0)),
          (ridge, sides) -> {
            Integer part =
                sides.length == 1 ? joined.get(cut.side(sides[0]).sheets().get(0)) : null;
            if (part != null) {
              leak(new Edge(part, -1, cut.fans().point(ridge[0]), cut.fans().point(ridge[1])))
                  .ifPresent(leaks::add);
            }
          });
    }
    return leaks;
  }

  private Optional<Gap> leak(Edge free) {
    List<Sheet.HalfSpace> rim = sheets.get(free.part).rim();
    int index =
        IntStream.range(0, rim.size())
            .boxed()
            .min(Comparator.comparingDouble(i -> distance(rim.get(i), List.of(free.from, free.to))))
            .orElseThrow();
    for (Contact contact : contacts.get(free.part).get(index)) {
      ConvexPolygon other = contact.part < 0 ? contact.polygon : set.polygon(contact.part);
      double width = Math.max(other.distance(free.from), other.distance(free.to));
      if (width <= contact.reach
          && free.length() > 10 * TILT * Math.max(width, set.source(free.part).tolerance())) {
        return Optional.of(
            new Gap(set.source(free.part), Vectors.between(free.from, free.to, 0.5), width));
      }
    }
    return Optional.empty();
  }

  /** A gap is where an edge runs beside something that its fracture does not meet. */
  @Override
  public List<Gap> openGaps(double radius) {
    return Parallel.map(
            set.size(),
            part -> {
              int[] apart =
                  Arrays.stream(set.near(part, other -> radius))
                      .filter(
                          other ->
                              Arrays.binarySearch(neighbours.get(part), other) < 0
                                  && !set.source(part).isSame(set.source(other)))
                      .toArray();
              List<Contact> candidates = candidates(part, apart);
              return edges(part)
                  .flatMap(
                      edge ->
                          candidates.stream()
                              .flatMap(contact -> gap(edge, contact, radius).stream()))
                  .min(Comparator.comparingDouble(Gap::width));
            })
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Gap> gap(Edge edge, Contact contact, double radius) {
    Sheet.HalfSpace plane = contact.polygon.plane().holding(set.polygon(edge.part).centre());
    if (contact.part < 0 && set.polygon(edge.part).least(plane) <= contact.reach) {
      return Optional.empty();
    }
    List<double[]> ends = contact.polygon.facing(edge.from, edge.to, radius);
    double width =
        ends.isEmpty()
            ? radius
            : Math.max(
                distance(plane, ends),
                contact.polygon.distance(Vectors.between(ends.get(0), ends.get(1), 0.5)));
    return width < radius
            && width > contact.reach
            && Vectors.distance(ends.get(0), ends.get(1)) > Math.min(2 * radius, edge.length() / 2)
        ? Optional.of(
            new Gap(set.source(edge.part), Vectors.between(ends.get(0), ends.get(1), 0.5), width))
        : Optional.empty();
  }
}
