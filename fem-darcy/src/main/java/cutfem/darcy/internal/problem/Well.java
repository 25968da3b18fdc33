package cutfem.darcy.internal.problem;

import cutfem.api.field.ScalarField;
import cutfem.api.internal.input.Origin;
import java.util.function.UnaryOperator;

/**
 * A bore that is far thinner than a cell.
 *
 * @param value its flow into the rock, or its pressure at the path's first point
 * @param zone the radius over which its inflow is spread, or 0 until that is chosen
 */
public record Well(
    String name,
    Origin origin,
    WellPath path,
    double radius,
    double skin,
    boolean byRate,
    ScalarField value,
    double zone) {
  public double given() {
    return value.constant().orElseThrow();
  }

  /** Returns the radius of a bore without skin that draws as much. */
  public double effectiveRadius() {
    return radius * Math.exp(-skin);
  }

  public Well withZone(double chosen) {
    return new Well(name, origin, path, radius, skin, byRate, value, chosen);
  }

  Well map(UnaryOperator<ScalarField> change) {
    return new Well(name, origin, path, radius, skin, byRate, change.apply(value), zone);
  }
}
