package cutfem.app.internal.formula;

import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import java.util.Arrays;

/**
 * A formula in t.
 *
 * @param placed whether it depends on the position too
 */
record TimedProgram(Program program, boolean placed) implements ScalarField {
  @Override
  public boolean changes() {
    return true;
  }

  @Override
  public void evaluate(double[][] coordinates, int count, double[] values) {
    throw new IllegalStateException("a formula in t needs a time");
  }

  @Override
  public ScalarField atTime(double time) {
    ScalarField frozen =
        (coordinates, count, values) -> {
          double[][] all = Arrays.copyOf(coordinates, Formulas.TIME + 1);
          all[Formulas.TIME] = Vectors.filled(count, time);
          program.evaluate(all, count, values);
        };
    return placed ? frozen : ScalarField.of(frozen.at(0.0));
  }
}
