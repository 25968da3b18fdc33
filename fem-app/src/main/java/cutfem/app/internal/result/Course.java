package cutfem.app.internal.result;

import cutfem.api.flow.Analysis;
import cutfem.api.flow.Flow;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.util.Json;
import cutfem.darcy.internal.problem.Schedule;
import cutfem.results.internal.adapt.Round;
import cutfem.results.internal.flow.SolvedFlow;
import cutfem.results.internal.time.Stepper;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the solver went through: one steady flow, or the steps of a transient one.
 *
 * @param last the last mesh's or the last time's flow
 * @param history a row for each step, or none
 * @param saved the flows whose fields are to be written as a series
 * @param followers of the case's analyses
 */
public record Course(
    Round last,
    double time,
    NumberTable history,
    List<Flow> saved,
    List<? extends Analysis.Follower> followers) {
  public static Course steady(Round round, Setup setup) {
    return new Course(
        round,
        0,
        new NumberTable(List.of(), List.of()),
        List.of(),
        setup.analyses().stream()
            .<Analysis.Follower>map(chosen -> chosen.analysis()::analyse)
            .toList());
  }

  public static Course of(
      Stepper stepper, Schedule schedule, Setup setup, Probes probes, Stopwatch stopwatch) {
    List<Analysis.Follower> followers =
        setup.analyses().stream().map(chosen -> chosen.analysis().follow()).toList();
    NumberTable history = new NumberTable(new ArrayList<>(), new ArrayList<>());
    List<Flow> saved = new ArrayList<>();
    Round last =
        stepper.run(
            (step, solved) -> {
              Flow flow =
                  new SolvedFlow(
                      solved.solution(),
                      solved.conservation(),
                      Optional.empty(),
                      schedule.time(step),
                      setup.output().probes());
              Json.Members row = new Json.Members().put("time", flow.time());
              Summary.addFlow(solved, probes.sample(flow), row);
              Map<String, Double> figures = Summary.numbers(row);
              if (step == 1) {
                history.headings().addAll(figures.keySet());
              }
              history
                  .rows()
                  .add(figures.values().stream().mapToDouble(Double::doubleValue).toArray());
              if (setup.output().fields() && schedule.isSaved(step)) {
                saved.add(flow);
              }
              stopwatch.finished("errors");
              for (Analysis.Follower follower : followers) {
                follower.step(flow);
                stopwatch.finished("analyses");
              }
            });
    return new Course(last, schedule.end(), history, saved, followers);
  }
}
