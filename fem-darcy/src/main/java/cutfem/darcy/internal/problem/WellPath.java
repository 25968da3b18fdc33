package cutfem.darcy.internal.problem;

import cutfem.api.math.Vectors;
import cutfem.cut.internal.mesh.Frame;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A well's axis: a polyline in 3D, and in 2D a point that stands for a unit length across the
 * plane.
 */
public final class WellPath {
  /**
   * The point of the axis that is nearest to a position.
   *
   * @param beyond whether the position lies past one of the two ends
   */
  public record Foot(double along, double distance, boolean beyond) {}

  private final List<double[]> points;

  /** By point, its distance along the path. */
  private final double[] starts;

  /** Successive points differ. */
  public WellPath(List<double[]> points) {
    this.points = points;
    starts = new double[points.size()];
    for (int i = 1; i < starts.length; i++) {
      starts[i] = starts[i - 1] + Vectors.distance(points.get(i), points.get(i - 1));
    }
  }

  public boolean isPoint() {
    return starts.length == 1;
  }

  public List<double[]> points() {
    return points;
  }

  public double length() {
    return isPoint() ? 1 : starts[starts.length - 1];
  }

  private int leg(double along) {
    int found = Arrays.binarySearch(starts, along);
    return Math.max(0, Math.min(starts.length - 2, found < 0 ? -found - 2 : found));
  }

  public double[] at(double along) {
    int i = leg(along);
    return isPoint()
        ? points.get(0)
        : Vectors.between(
            points.get(i), points.get(i + 1), (along - starts[i]) / (starts[i + 1] - starts[i]));
  }

  /** Returns a unit vector in space. */
  public double[] tangent(double along) {
    return isPoint()
        ? Vectors.axis(3, 2)
        : Vectors.unit(Vectors.minus(points.get(leg(along) + 1), points.get(leg(along))));
  }

  public Foot nearest(double[] x) {
    Foot best = new Foot(0, Frame.length(points.get(0), x), !isPoint());
    for (int i = 0; i + 1 < starts.length; i++) {
      double[] a = points.get(i);
      double[] b = points.get(i + 1);
      double length = starts[i + 1] - starts[i];
      double along =
          ((x[0] - a[0]) * (b[0] - a[0])
                  + (x[1] - a[1]) * (b[1] - a[1])
                  + (x[2] - a[2]) * (b[2] - a[2]))
              / length;
      double within = Math.max(0, Math.min(length, along));
      double distance = Frame.length(Vectors.between(a, b, within / length), x);
      if (distance <= best.distance) {
        best =
            new Foot(
                starts[i] + within,
                distance,
                (i == 0 && along < 0) || (i + 2 == starts.length && along > length));
      }
    }
    return best;
  }

  /**
   * Returns where the axis comes nearest to a simplex. The distance from a convex set is convex
   * along each leg.
   */
  public Foot nearest(Frame simplex, double[] origin) {
    DoubleUnaryOperator distance =
        along -> {
          double[] x = Vectors.minus(at(along), origin);
          return Frame.length(simplex.nearest(x), x);
        };
    Foot centre = nearest(Vectors.plus(origin, simplex.corners()[0]));
    double size = Arrays.stream(simplex.edges()).mapToDouble(Vectors::norm).max().orElseThrow();
    double low = Math.max(0, centre.along - 2 * size);
    double high = isPoint() ? 0 : Math.min(length(), centre.along + 2 * size);
    for (int step = 0; step < 60 && high > low; step++) {
      double third = (high - low) / 3;
      boolean earlier = distance.applyAsDouble(low + third) < distance.applyAsDouble(high - third);
      low += earlier ? 0 : third;
      high -= earlier ? third : 0;
    }
    return new Foot(low, distance.applyAsDouble(low), false);
  }
}
