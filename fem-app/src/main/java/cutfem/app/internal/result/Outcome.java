package cutfem.app.internal.result;

import cutfem.api.flow.Flow;
import cutfem.api.flow.Sample;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.errors.ErrorNorms;
import cutfem.darcy.internal.forms.Solution;
import cutfem.darcy.internal.hybrid.HybridSolution;
import java.util.List;
import java.util.Map;

/**
 * The stages whose figures make up a run's summary.
 *
 * @param probes their samples, by name
 */
public record Outcome(
    HybridSolution solved,
    Flow flow,
    ErrorNorms errors,
    Map<String, List<Sample>> probes,
    AnalysisResults analyses,
    ConditionNumbers conditionNumbers,
    Stopwatch stopwatch) {
  public Solution solution() {
    return solved.solution();
  }

  public Domain domain() {
    return solution().domain();
  }
}
