/** Meshes of triangles and tetrahedra, and quadrature on them. */
@NullMarked
package cutfem.api.mesh;

import org.jspecify.annotations.NullMarked;
