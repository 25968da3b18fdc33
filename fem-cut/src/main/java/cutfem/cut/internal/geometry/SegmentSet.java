package cutfem.cut.internal.geometry;

import cutfem.api.internal.mesh.Box;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Numbers;
import cutfem.cut.internal.mesh.CellIndex;
import cutfem.cut.internal.mesh.Frame;
import cutfem.cut.internal.mesh.Meshes;
import cutfem.cut.internal.util.Buckets;
import cutfem.cut.internal.util.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.stream.Stream;

/**
 * All the segments of a case. Positions start from the lowest corner of the mesh's box, and segment
 * s has the ends 2s and 2s + 1.
 */
final class SegmentSet {
  final Mesh mesh;
  final Box box;
  private final CellIndex index;
  private final List<Source> sources = new ArrayList<>();
  private final List<double[]> ends = new ArrayList<>();

  /** The ends at which a fracture goes on. */
  private final BitSet bends = new BitSet();

  /** By end, a distance along its fracture. */
  private final double[] travelled;

  SegmentSet(Mesh mesh, Box box, List<Source> all, CellIndex index) {
    this.mesh = mesh;
    this.box = box;
    this.index = index;
    all.forEach(source -> source.parts().forEach(segment -> add(source, segment)));
    travelled = new double[ends.size()];
    for (int end = 1; end < travelled.length; end++) {
      double step = Vectors.distance(end(end - 1), end(end));
      boolean goesOn =
          end % 2 == 1
              || (step <= source(end / 2).tolerance() && isOneFracture(end / 2, end / 2 - 1));
      travelled[end] = travelled[end - 1] + (goesOn ? step : box.diagonal());
      if (goesOn && end % 2 == 0) {
        bends.set(end - 1, end + 1);
      }
    }
  }

  /** Keeps the part of a segment around the box, if it has one. */
  private void add(Source source, double[] segment) {

    Frame whole =
        new Frame(
            Vectors.minus(Arrays.copyOf(segment, 2), box.min()),
            Vectors.minus(Arrays.copyOfRange(segment, 2, 4), box.min()));
    if (!(whole.measure() > 0 && whole.measure() < 1e6 * box.diagonal())) {
      throw source
          .surface()
          .origin()
          .refuse(
              "a segment of length " + Numbers.text(whole.measure()) + " in " + source.label(),
              "one with a length, and shorter than a million domains");
    }
    double from = 0;
    double to = 1;
    double margin =
        box.diagonal() / 10 + 10 * Math.max(source.tolerance(), source.surface().snap());
    for (int axis = 0; axis < 2; axis++) {
      double low = (-margin - whole.corners()[0][axis]) / whole.edges()[0][axis];
      double high = (box.extent(axis) + margin - whole.corners()[0][axis]) / whole.edges()[0][axis];
      from = Math.max(from, Math.min(low, high));
      to = Math.min(to, Math.max(low, high));
    }
    if ((to - from) * whole.measure() > 2 * source.tolerance()) {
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

  void move(int end, double[] position) {
    ends.set(end, position);
  }

  boolean isBend(int end) {
    return bends.get(end);
  }

  boolean isOneFracture(int a, int b) {
    return source(a).isSame(source(b));
  }

  /** Tells whether an end's own fracture leads to a segment within a distance. */
  boolean leadsTo(int end, int segment, double distance) {
    return isOneFracture(end / 2, segment)
        && Math.abs(travelled[end] - travelled[2 * segment + (2 * segment < end ? 1 : 0)])
            <= distance;
  }

  static double distance(Frame line, double[] position) {
    return Vectors.distance(line.nearest(position), position);
  }

  int[] cellsNear(double[] position, double radius) {
    return index.near(Vectors.plus(box.min(), position), radius, 0);
  }

  /** Sorts the ends into a grid, and walks each segment through that. */
  List<IntList> nearEnds(double radius) {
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
  static double beside(Frame line, double[] position) {
    double[] start = line.corners()[0];
    return ((position[1] - start[1]) * line.edges()[0][0]
            - (position[0] - start[0]) * line.edges()[0][1])
        / line.measure();
  }

  List<Frame> walls(int[] cells) {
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

  Sheet sheet(int number, double margin) {
    Frame segment = segment(number);
    double[] tangent = Vectors.times(1 / segment.measure(), segment.edges()[0]);
    return new FlatSheet(
        source(number).owner(),
        source(number).row(),
        mesh,
        box.min(),
        new Sheet.HalfSpace(segment.corners()[0], new double[] {-tangent[1], tangent[0]}),
        List.of(
            new Sheet.HalfSpace(segment.corners()[0], tangent),
            new Sheet.HalfSpace(segment.corners()[1], Vectors.times(-1, tangent))),
        segment.corners(),
        index,
        margin);
  }
}
