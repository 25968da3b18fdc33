/** How a plugin declares itself, takes its options, refuses input and shares the run's threads. */
@NullMarked
package cutfem.api.plugin;

import org.jspecify.annotations.NullMarked;
