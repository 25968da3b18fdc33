/** Runs cases from Java. Start with {@link cutfem.app.embed.Case}. */
@NullMarked
package cutfem.app.embed;

import org.jspecify.annotations.NullMarked;
