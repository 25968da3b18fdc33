package cutfem.app.internal.result;

import cutfem.api.internal.Vectors;
import cutfem.app.internal.darcy.Solution;
import cutfem.app.internal.geometry.Locator;
import java.util.Arrays;

/** The solution at a probe's point. Outside the mesh its values are not numbers. */
public record Sample(double[] point, double pressure, double[] velocity) {
  public static Sample of(Solution solution, double[] point, Locator.Location location) {
    Solution.Values values = solution.at(location.piece(), new double[][] {location.point()});
    return new Sample(
        point,
        values.pressure()[0],
        Arrays.stream(values.velocity()).mapToDouble(axis -> axis[0]).toArray());
  }

  static Sample outside(double[] point) {
    return new Sample(point, Double.NaN, Vectors.times(Double.NaN, point));
  }
}
