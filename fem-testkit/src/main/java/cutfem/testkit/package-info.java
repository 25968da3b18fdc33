/**
 * jqwik contracts for plugins. A test extends one and supplies the plugin; a failure names the
 * invariant, the shrunk counterexample and the seed.
 */
@NullMarked
package cutfem.testkit;

import org.jspecify.annotations.NullMarked;
