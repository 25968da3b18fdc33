/** Where interfaces lie, and the convex parts into which they cut cells. */
@NullMarked
package cutfem.api.geometry;

import org.jspecify.annotations.NullMarked;
