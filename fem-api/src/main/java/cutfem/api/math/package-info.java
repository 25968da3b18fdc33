/** Arithmetic that plugins and fem share. */
@NullMarked
package cutfem.api.math;

import org.jspecify.annotations.NullMarked;
