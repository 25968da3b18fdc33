package cutfem.networks.internal.polygons;

import java.util.stream.IntStream;

/** A circular fracture. Its normal may have any length but zero. */
public record Disc(Vector centre, Vector normal, double radius) {
  /** Takes degrees: the dip below the level, and its direction clockwise from north, which is y. */
  public static Vector normal(double dip, double direction) {
    double tilt = Math.toRadians(dip);
    double turn = Math.toRadians(direction);
    return new Vector(
        StrictMath.sin(tilt) * StrictMath.sin(turn),
        StrictMath.sin(tilt) * StrictMath.cos(turn),
        StrictMath.cos(tilt));
  }

  /**
   * Returns the distance of a regular polygon's corners from its centre, if it has the area of the
   * unit disc.
   */
  public static double stretch(int sides) {
    double angle = 2 * Math.PI / sides;
    return Math.sqrt(angle / StrictMath.sin(angle));
  }

  /** Returns the regular polygon of the same area, as x, y, z repeated. */
  public double[] polygon(int sides) {
    Plane plane = Plane.of(centre, normal);
    double far = radius * stretch(sides);
    return Vector.flat(
        IntStream.range(0, sides)
            .mapToDouble(i -> 2 * Math.PI * (i + 0.5) / sides)
            .mapToObj(angle -> plane.at(far * StrictMath.cos(angle), far * StrictMath.sin(angle))));
  }
}
