/** The solved flow, and the analyses that read it. */
@NullMarked
package cutfem.api.flow;

import org.jspecify.annotations.NullMarked;
