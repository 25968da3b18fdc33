package cutfem.app.internal.input;

import cutfem.api.field.ScalarField;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Range;
import cutfem.app.internal.yaml.Place;

/** A formula that refuses, with its place and the point, a value out of range. */
record CheckedField(ScalarField formula, Range range, Place place) implements ScalarField {
  @Override
  public void evaluate(double[][] coordinates, int count, double[] values) {
    if (changes()) {
      throw untimed(place);
    }
    formula.evaluate(coordinates, count, values);
    for (int i = nextDoubt(values, 0, count); i < count; i = nextDoubt(values, i + 1, count)) {
      if (!range.contains(values[i])) {
        double[] point = new double[coordinates.length];
        for (int axis = 0; axis < point.length; axis++) {
          point[axis] = coordinates[axis][i];
        }
        throw place.refuse(
            Numbers.text(values[i]) + " at " + Numbers.point(point), expected(range));
      }
    }
  }

  /** Skips the values that lie strictly within the range. */
  private int nextDoubt(double[] values, int from, int to) {
    double min = range.min();
    double max = range.max();
    int i = from;
    while (i < to && values[i] > min && values[i] < max) {
      i++;
    }
    return i;
  }

  @Override
  public boolean changes() {
    return formula.changes();
  }

  @Override
  public ScalarField atTime(double time) {
    return changes()
        ? of(formula.atTime(time), range, place, " at the time " + Numbers.text(time))
        : this;
  }

  /** Checks a constant at once, and any other formula wherever it is evaluated. */
  static ScalarField of(ScalarField formula, Range range, Place place, String when) {
    if (formula.constant().isEmpty()) {
      return new CheckedField(formula, range, place);
    }
    if (!range.contains(formula.constant().orElseThrow())) {
      throw place.refuse(Numbers.text(formula.constant().orElseThrow()) + when, expected(range));
    }
    return formula;
  }

  static InputException untimed(Place place) {
    return place.refuse(
        "a formula that depends on t",
        "one that does not; in a case with time, only pressures, fluxes, rates, sources, forces and exact solutions may change");
  }

  private static String expected(Range range) {
    return range.toString().isEmpty()
        ? "a finite number"
        : "a number " + range.toString().replaceFirst("^at ", "of at ");
  }
}
