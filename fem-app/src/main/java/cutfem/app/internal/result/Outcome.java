package cutfem.app.internal.result;

import cutfem.app.internal.darcy.Solution;
import cutfem.app.internal.domain.Domain;
import cutfem.app.internal.hybrid.HybridSolution;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.util.Stopwatch;
import java.util.List;
import java.util.Map;

/**
 * All that a run computed.
 *
 * @param conditionNumbers by their keys in the summary
 */
public record Outcome(
    Setup setup,
    HybridSolution solved,
    ErrorNorms errors,
    Map<String, List<Sample>> probes,
    Map<String, ConditionNumber> conditionNumbers,
    Stopwatch stopwatch) {
  public Solution solution() {
    return solved.solution();
  }

  public Domain domain() {
    return solution().domain();
  }
}
