package cutfem.darcy.internal.problem;

import cutfem.api.field.ScalarField;
import cutfem.api.internal.input.Origin;
import java.util.Optional;

/**
 * The steps of a transient flow, which starts at the time 0.
 *
 * @param initial the pressure then, or nothing for that of the steady flow
 * @param saves how many times fields are written
 */
public record Schedule(
    Origin origin, double end, int steps, Optional<ScalarField> initial, int saves) {
  public double time(double step) {
    return end * (step / steps);
  }

  public boolean isSaved(int step) {
    return (long) step * saves / steps > (step - 1L) * saves / steps;
  }
}
