/** Helpers of the application on meshes. Not for plugins: they may change. */
@NullMarked
package cutfem.api.internal.mesh;

import org.jspecify.annotations.NullMarked;
