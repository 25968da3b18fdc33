/** Velocity and pressure spaces: polynomials, the dual basis and the Piola map. */
@NullMarked
package cutfem.api.element;

import org.jspecify.annotations.NullMarked;
