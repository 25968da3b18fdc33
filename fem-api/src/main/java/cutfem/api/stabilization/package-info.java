/** Ghost penalties, and the choice of the faces that carry them. */
@NullMarked
package cutfem.api.stabilization;

import org.jspecify.annotations.NullMarked;
