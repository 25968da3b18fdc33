package cutfem.api.field;

import java.util.List;

/** Extension point: a permeability, chosen by {@code regions.<name>.permeability}. */
@FunctionalInterface
public interface CoefficientField {
  /**
   * Returns the tensor's entries: one if it is isotropic, d if it is diagonal, or all d * d by
   * rows. The caller checks that it is symmetric and positive definite.
   *
   * @throws cutfem.api.plugin.InputException if the field does not suit the dimension
   */
  List<ScalarField> entries(int dimension);
}
