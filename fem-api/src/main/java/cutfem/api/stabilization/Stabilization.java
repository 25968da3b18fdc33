package cutfem.api.stabilization;

import cutfem.api.element.MixedElement;
import cutfem.api.plugin.InputException;

/** Extension point: a ghost penalty, listed in {@code discretization.stabilization}. */
@FunctionalInterface
public interface Stabilization {
  /**
   * Adds the form on one face to the symmetric saddle-point matrix {@code [[A, Bᵀ], [B, -C]]},
   * where {@code B = -(div u, q)}. The form vanishes on polynomials that span both cells, and keeps
   * A and C positive semi-definite.
   */
  void addTo(GhostFace face);

  /**
   * Checks the form against the element before anything is assembled.
   *
   * @throws InputException if they do not fit
   */
  default void check(MixedElement element) {}
}
