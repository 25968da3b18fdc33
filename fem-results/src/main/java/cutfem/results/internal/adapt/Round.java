package cutfem.results.internal.adapt;

import cutfem.darcy.internal.hybrid.DiscreteProblem;
import cutfem.darcy.internal.hybrid.HybridSolution;
import cutfem.results.internal.estimate.Estimate;
import java.util.Optional;

/**
 * One mesh's problem and solution.
 *
 * @param refinements how many rounds came before it
 */
public record Round(
    DiscreteProblem problem, HybridSolution solved, Optional<Estimate> estimate, int refinements) {}
