/** Helpers of the API's own classes and of the application. Not for plugins: they may change. */
@NullMarked
package cutfem.api.internal;

import org.jspecify.annotations.NullMarked;
