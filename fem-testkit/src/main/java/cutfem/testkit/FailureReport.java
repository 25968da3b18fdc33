package cutfem.testkit;

import java.util.List;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Puts the counterexample and the seed into a failure's own message, where build tools show it. */
final class FailureReport implements AroundPropertyHook {
  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) throws Throwable {
    PropertyExecutionResult result = property.execute();
    if (result.status() != PropertyExecutionResult.Status.FAILED || result.throwable().isEmpty()) {
      return result;
    }
    Throwable cause = result.throwable().orElseThrow();
    String invariant =
        cause instanceof AssertionError
            ? String.valueOf(cause.getMessage())
            : "Broken invariant: " + context.label() + ". The plugin threw " + cause + ".";
    return result.mapToFailed(
        new AssertionError(
            invariant
                + "\n  Shrunk counterexample: "
                + result.falsifiedParameters().orElse(List.of())
                + "\n  Seed: "
                + result.seed().orElse("none"),
            cause));
  }
}
