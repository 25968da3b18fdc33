package cutfem.app.internal.result;

import cutfem.api.flow.Flow;
import cutfem.api.flow.Sample;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.hybrid.HybridSolution;
import cutfem.darcy.internal.solution.Solution;
import cutfem.results.internal.adapt.Round;
import cutfem.results.internal.errors.ErrorNorms;
import java.util.List;
import java.util.Map;

/**
 * The stages whose figures make up a run's summary.
 *
 * @param adaptive whether the case asks for refinement
 * @param probes their samples, by name
 */
public record Outcome(
    Course course,
    boolean adaptive,
    Flow flow,
    ErrorNorms errors,
    Map<String, List<Sample>> probes,
    AnalysisResults analyses,
    ConditionNumbers conditionNumbers,
    Stopwatch stopwatch) {
  public Round round() {
    return course.last();
  }

  public HybridSolution solved() {
    return round().solved();
  }

  public Solution solution() {
    return solved().solution();
  }

  public Domain domain() {
    return solution().domain();
  }
}
