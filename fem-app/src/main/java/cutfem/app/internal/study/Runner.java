package cutfem.app.internal.study;

import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.input.Seeds;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.input.StudyPlan;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.result.Stopwatch;
import cutfem.app.internal.result.Summary;
import cutfem.app.internal.result.Upscaled;
import cutfem.app.internal.run.ExitStatus;
import cutfem.app.internal.run.Session;
import cutfem.app.internal.run.Simulation;
import cutfem.app.internal.util.Json;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;

/** Makes the rows of a study. */
final class Runner {
  /** Samples could each warn in other words, so only so many warnings are shown. */
  private static final int MOST_WARNINGS = 10;

  /** A run's heap for each of its unknowns, with networks and the estimate. */
  private static final double BYTES = 3000;

  private final StudyPlan plan;
  private final Session session;
  private final Study.Publisher publisher;
  private final Set<String> shown = new HashSet<>();

  Runner(StudyPlan plan, Session session, Study.Publisher publisher) {
    this.plan = plan;
    this.session = session;
    this.publisher = publisher;
  }

  /** Returns how many runs like one fit side by side. */
  static int width(Row like) {
    ForkJoinPool pool = ForkJoinTask.getPool();
    double fitting =
        Runtime.getRuntime().maxMemory()
            / (BYTES
                * like.figures().entrySet().stream()
                    .filter(figure -> figure.getKey().matches("unknowns|cells"))
                    .mapToDouble(figure -> Row.parse(figure.getValue()))
                    .max()
                    .orElse(Double.MAX_VALUE));
    return (int) Math.max(1, Math.min(fitting, pool == null ? 1 : pool.getParallelism()));
  }

  /**
   * Adds the files that it reads. Unless it has the memory to itself, a run that fails to solve is
   * not reported, since it may only lack room.
   */
  Row attempt(CaseFile file, Set<Path> inputs, boolean alone) {
    Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
    Map<String, String> figures =
        new LinkedHashMap<>(plan.samples() > 0 ? Seeds.of(file.root()) : Map.of());
    try {
      Simulation simulation =
          Simulation.of(
              file, plan.samples() > 0 ? session.with(warnings::add, session.team()) : session);
      Setup setup = simulation.get(Setup.class);
      String map = "";
      if (!setup.upscale().given()
          || !setup.problem().boundaries().isEmpty()
          || !setup.problem().wells().isEmpty()) {
        Outcome outcome = simulation.get(Outcome.class);
        figures.putAll(Row.figures(Summary.of(outcome), plan.samples() > 0));
        map = plan.map().isEmpty() ? "" : publisher.picture(outcome.flow(), plan.map());
      }
      if (setup.upscale().given()) {
        Upscaled upscaled = simulation.get(Upscaled.class);
        Row.figures(
                upscaled
                    .summary(simulation.get(Stopwatch.class))
                    .put(
                        "blocks",
                        new Json.Items(upscaled.blocks().stream().map(Upscaled::rows).toList())),
                true)
            .forEach(figures::putIfAbsent);
      }
      inputs.addAll(setup.inputs());
      if (plan.samples() > 0) {
        figures.put("warnings", Integer.toString(warnings.size()));
      }
      warnings.forEach(this::warn);
      return new Row(figures, map, ExitStatus.DONE, "");
    } catch (RuntimeException | OutOfMemoryError e) {
      if (alone || ExitStatus.of(e) != ExitStatus.SOLVE_FAILED) {
        session.failures().accept(e);
      }
      return new Row(
          plan.samples() > 0 ? Seeds.of(file.root()) : Map.of(),
          "",
          ExitStatus.of(e),
          ExitStatus.message(e));
    }
  }

  private synchronized void warn(String warning) {
    if (shown.size() <= MOST_WARNINGS && shown.add(warning)) {
      session
          .warnings()
          .accept(
              shown.size() <= MOST_WARNINGS
                  ? warning
                  : "further samples have warnings, which the column warnings of study.csv counts");
    }
  }
}
