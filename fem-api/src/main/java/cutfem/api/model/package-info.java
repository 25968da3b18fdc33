/** What happens to the flow at an interface. */
@NullMarked
package cutfem.api.model;

import org.jspecify.annotations.NullMarked;
