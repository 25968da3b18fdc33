package cutfem.darcy.internal.hybrid;

import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Sources;

/**
 * A domain with its data in moments: all that the hybridised and the plain assembly start from.
 * Making one validates a case.
 */
public interface DiscreteProblem {
  Domain domain();

  Sources sources();

  /** Numbers the multipliers, and eliminates the pieces that are not regular cells. */
  Skeleton skeleton();

  SaddlePointSystem plainSystem();
}
