package cutfem.app.internal.input;

import cutfem.api.field.ScalarField;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Range;
import cutfem.app.internal.yaml.Place;

/** A formula that refuses, with its place and the point, a value out of range. */
record CheckedField(ScalarField formula, Range range, Place place) implements ScalarField {
  @Override
  public void evaluate(double[][] coordinates, int count, double[] values) {
    formula.evaluate(coordinates, count, values);
    for (int i = 0; i < count; i++) {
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

  static String expected(Range range) {
    return range.toString().isEmpty()
        ? "a finite number"
        : "a number " + range.toString().replaceFirst("^at ", "of at ");
  }
}
