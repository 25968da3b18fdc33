/** Sparse symmetric systems and their solvers. */
@NullMarked
package cutfem.api.solver;

import org.jspecify.annotations.NullMarked;
