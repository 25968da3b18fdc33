package cutfem.testkit;

import java.util.List;
import java.util.function.Supplier;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;

/** What all contracts share: few, seeded tries, and failures that explain themselves. */
@PropertyDefaults(tries = 25)
@AddLifecycleHook(value = FailureReport.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
public abstract class Contract {
  static final String SEED = "20231003";

  Contract() {}

  /** Returns the dimensions that the plugin supports: 2 and 3, unless this is overridden. */
  protected List<Integer> dimensions() {
    return List.of(2, 3);
  }

  /** Generates distorted, stretched and mirrored cells. */
  @Provide
  protected final Arbitrary<RandomCell> cells() {
    return RandomCell.arbitrary(dimensions());
  }

  static void require(boolean holds, String invariant, String evidence) {
    if (!holds) {
      throw new AssertionError("Broken invariant: " + invariant + ". " + evidence + ".");
    }
  }

  static void requireClose(
      double found, double expected, double tolerance, String invariant, Supplier<String> what) {
    if (!(Math.abs(found - expected) <= tolerance)) {
      require(false, invariant, what.get() + " is " + found + ", expected " + expected);
    }
  }
}
