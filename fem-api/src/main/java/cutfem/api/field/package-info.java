/** Functions of position, evaluated in batches. */
@NullMarked
package cutfem.api.field;

import org.jspecify.annotations.NullMarked;
