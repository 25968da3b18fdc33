/** How the numerics point at input that they did not read. Not for plugins. */
@NullMarked
package cutfem.api.internal.input;

import org.jspecify.annotations.NullMarked;
