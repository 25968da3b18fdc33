package cutfem.cut.internal.geometry;

import cutfem.api.geometry.Polytope;
import cutfem.api.geometry.Shape;
import cutfem.api.internal.Vectors;
import cutfem.api.internal.mesh.Box;
import cutfem.api.mesh.Mesh;
import java.util.stream.IntStream;

/**
 * A straight fracture in 2D. It cuts a piece along its whole line, even if it ends inside it.
 * Positions along the line are measured from its start.
 */
public final class SegmentSheet implements Sheet {
  private final int owner;
  private final int row;
  private final String label;
  private final Mesh mesh;
  private final double[] start;
  private final double[] tangent;
  private final double length;
  private final double tolerance;
  private final double snap;

  SegmentSheet(
      int owner, int row, Shape.Segment segment, Mesh mesh, double tolerance, double snap) {
    this.owner = owner;
    this.row = row;
    this.label = segment.label();
    this.mesh = mesh;
    this.start = segment.from();
    double[] chord = Vectors.minus(segment.to(), start);
    length = Vectors.norm(chord);
    tangent = Vectors.times(1 / length, chord);
    this.tolerance = tolerance;
    this.snap = snap;
  }

  @Override
  public int owner() {
    return owner;
  }

  @Override
  public int row() {
    return row;
  }

  public String label() {
    return label;
  }

  public double length() {
    return length;
  }

  /** Returns the distance within which it touches other things. */
  public double tolerance() {
    return tolerance;
  }

  public double[] tangent() {
    return tangent;
  }

  public double[] position(double along) {
    return new double[] {start[0] + along * tangent[0], start[1] + along * tangent[1]};
  }

  public double along(double[] position) {
    return (position[0] - start[0]) * tangent[0] + (position[1] - start[1]) * tangent[1];
  }

  double beside(double x, double y) {
    return (y - start[1]) * tangent[0] - (x - start[0]) * tangent[1];
  }

  public double distance(double[] position) {
    double along = along(position);
    return Math.hypot(
        beside(position[0], position[1]), along - Math.max(0, Math.min(length, along)));
  }

  @Override
  public double[] on(int cell) {
    double[] values = new double[3];
    for (int i = 0; i < 3; i++) {
      double distance =
          beside(
              mesh.coordinate(mesh.vertex(cell, i), 0), mesh.coordinate(mesh.vertex(cell, i), 1));
      values[i] = Math.abs(distance) <= snap ? 0 : distance;
    }
    return values;
  }

  /** Returns the position along the line less an offset, at a cell's vertices. */
  double[] alongOn(int cell, double offset) {
    double[] values = new double[3];
    for (int i = 0; i < 3; i++) {
      values[i] = along(mesh.position(mesh.vertex(cell, i))) - offset;
    }
    return values;
  }

  /** Returns where a part of the line starts and ends. */
  public double[] span(Polytope chord, int cell) {
    double[] along = alongOn(cell, 0);
    double[][] ends = chord.corners();
    double first = Vectors.dot(along, ends[0]);
    double last = Vectors.dot(along, ends[ends.length - 1]);
    return new double[] {Math.min(first, last), Math.max(first, last)};
  }

  /**
   * Returns the share of a part of the line that the fracture covers: 0 or 1 within the tolerance.
   */
  double coverage(Polytope chord, int cell) {
    double[] span = span(chord, cell);
    if (span[0] >= -tolerance && span[1] <= length + tolerance) {
      return 1;
    }
    double covered = Math.min(span[1], length) - Math.max(span[0], 0);
    return covered > tolerance ? covered / (span[1] - span[0]) : 0;
  }

  @Override
  public double coverageIn(Polytope shape, int cell) {
    double[] function = on(cell);
    return shape
        .clip(function)
        .flatMap(half -> half.side(function))
        .map(chord -> coverage(chord, cell))
        .orElse(0.0);
  }

  /** Returns the cells that the line meets near the fracture, ascending. */
  int[] cells(CellIndex index) {
    Box bounds = index.bounds();
    double centre = along(bounds.min());
    double from = Math.max(0, centre - bounds.diagonal());
    double to = Math.min(length, centre + bounds.diagonal());
    int steps = (int) Math.ceil((to - from) / (3 * index.binWidth()));
    IntStream.Builder met = IntStream.builder();
    for (int step = 0; step < steps; step++) {
      index.forEachNear(
          position(from + (to - from) * step / steps),
          position(from + (to - from) * (step + 1) / steps),
          2 * tolerance,
          cell -> {
            double[] v = on(cell);
            if (Math.min(v[0], Math.min(v[1], v[2])) <= 0
                && Math.max(v[0], Math.max(v[1], v[2])) >= 0) {
              met.add(cell);
            }
          });
    }
    return met.build().sorted().distinct().toArray();
  }
}
