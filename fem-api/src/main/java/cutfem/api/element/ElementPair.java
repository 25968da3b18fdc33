package cutfem.api.element;

import cutfem.api.plugin.InputException;

/** Extension point: the velocity and pressure spaces, chosen by {@code discretization.element}. */
@FunctionalInterface
public interface ElementPair {
  /**
   * Returns the pair on the reference triangle or tetrahedron, usually from {@link
   * MixedElement#of}.
   *
   * @throws InputException if the pair does not exist in this dimension
   */
  MixedElement element(int dimension);
}
