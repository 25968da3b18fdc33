package cutfem.networks.internal.traces;

import cutfem.api.geometry.Shape;
import cutfem.api.plugin.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Leaves out what digitising adds: points that repeat the last, and stretches that an earlier trace
 * already has.
 */
public final class Cleaning {
  /** The most pairs of segments with overlapping boxes. */
  private static final long MAX_PAIRS = 500_000_000;

  private static final int NAMED = 5;

  private record Part(int trace, LineSegment line) {}

  private final List<Feature> given;
  private final double shortest;
  private final double near;
  private final List<Part> parts = new ArrayList<>();
  private final BitSet clicked = new BitSet();
  private final BitSet overlapping = new BitSet();
  private final BitSet empty = new BitSet();
  private final STRtree index = new STRtree();
  private long pairs;

  /** Takes the distances within which segments touch, and ends are joined. */
  public Cleaning(List<Feature> given, double touching, double snap) {
    this.given = given;
    shortest = 2 * touching;
    near = Math.max(touching, snap);
    Set<LineSegment> known = new HashSet<>();
    for (int trace = 0; trace < given.size(); trace++) {
      for (double[] points : given.get(trace).parts()) {
        add(trace, points, known);
      }
      empty.set(trace, given.get(trace).parts().stream().allMatch(points -> points.length < 4));
    }
  }

  private void add(int trace, double[] points, Set<LineSegment> known) {
    for (int from = 0, to = 2; to < points.length; to += 2) {
      LineSegment line =
          new LineSegment(points[from], points[from + 1], points[to], points[to + 1]);
      if (!(line.getLength() > shortest)) {
        clicked.set(trace);
        continue;
      }
      from = to;
      LineSegment key = new LineSegment(line);
      key.normalize();
      if (known.add(key)) {
        index.insert(new Envelope(line.p0, line.p1), parts.size());
        parts.add(new Part(trace, line));
      } else {
        overlapping.set(trace);
      }
    }
  }

  /** Returns every trace, with what is left of it, and warns once of all that was not kept. */
  public List<Shape.Fracture> traces(Consumer<String> warnings) {
    List<Shape.Fracture> traces =
        given.stream()
            .map(trace -> new Shape.Fracture(trace.label(), new ArrayList<>(1), trace.data(), 0))
            .toList();
    for (int i = 0; i < parts.size(); i++) {
      addUncovered(i, traces.get(parts.get(i).trace).parts());
    }
    String all =
        Stream.of(
                describe(
                    overlapping,
                    "a repeat or overlap of an earlier trace, whose attributes hold there"),
                describe(clicked, "a point that repeats the last"),
                describe(empty, "no line"))
            .flatMap(Optional::stream)
            .collect(Collectors.joining("; "));
    if (!all.isEmpty()) {
      warnings.accept("merged or left out: " + all);
    }
    return traces;
  }

  private Optional<String> describe(BitSet rows, String fault) {
    int count = rows.cardinality();
    return count == 0
        ? Optional.empty()
        : Optional.of(
            count
                + (count == 1 ? " trace with " : " traces with ")
                + fault
                + ": "
                + rows.stream()
                    .limit(NAMED)
                    .mapToObj(row -> given.get(row).label())
                    .collect(Collectors.joining(", "))
                + (count > NAMED ? " and more" : ""));
  }

  private void addUncovered(int part, List<double[]> kept) {
    LineSegment line = parts.get(part).line;
    Envelope around = new Envelope(line.p0, line.p1);
    around.expandBy(near);
    List<double[]> covered = new ArrayList<>(0);
    index.query(
        around,
        item -> {
          if (++pairs > MAX_PAIRS) {
            throw new InputException(
                "found over "
                    + MAX_PAIRS
                    + " pairs of segments that lie close together, expected a sparser map, or a smaller snap");
          }
          if ((Integer) item < part) {
            LineSegment earlier = parts.get((Integer) item).line;
            overlap(line, earlier, near)
                .or(() -> overlap(line, earlier, shortest / 2))
                .ifPresent(covered::add);
          }
        });
    if (covered.isEmpty()) {
      kept.add(new double[] {line.p0.x, line.p0.y, line.p1.x, line.p1.y});
      return;
    }
    overlapping.set(parts.get(part).trace);
    covered.sort(Comparator.comparingDouble(stretch -> stretch[0]));
    covered.add(new double[] {1, 1});
    double from = 0;
    for (double[] stretch : covered) {
      if ((stretch[0] - from) * line.getLength() > shortest) {
        Coordinate a = line.pointAlong(from);
        Coordinate b = stretch[0] == 1 ? line.p1 : line.pointAlong(stretch[0]);
        kept.add(new double[] {a.x, a.y, b.x, b.y});
      }
      from = Math.max(from, stretch[1]);
    }
  }

  /**
   * Two segments overlap between the ends of either that touch the other, if those lie apart along
   * both. Returns the stretch as shares of the first.
   */
  private static Optional<double[]> overlap(LineSegment line, LineSegment earlier, double near) {
    List<Coordinate> touching = new ArrayList<>(0);
    for (int end = 0; end < 4; end++) {
      Coordinate point = (end < 2 ? line : earlier).getCoordinate(end % 2);
      if ((end < 2 ? earlier : line).distance(point) <= near) {
        touching.add(point);
      }
    }
    if (touching.size() < 2) {
      return Optional.empty();
    }
    double[] own = stretch(line, touching);
    double[] other = stretch(earlier, touching);
    return Math.min(
                (own[1] - own[0]) * line.getLength(), (other[1] - other[0]) * earlier.getLength())
            > near
        ? Optional.of(own)
        : Optional.empty();
  }

  private static double[] stretch(LineSegment line, List<Coordinate> points) {
    DoubleSummaryStatistics shares =
        points.stream().mapToDouble(line::segmentFraction).summaryStatistics();
    return new double[] {shares.getMin(), shares.getMax()};
  }
}
