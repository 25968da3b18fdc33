package cutfem.app.internal.study;

import cutfem.api.flow.Flow;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.input.StudyPlan;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.run.ExitStatus;
import cutfem.app.internal.run.Session;
import cutfem.app.internal.run.Simulation;
import cutfem.app.internal.yaml.Node;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Runs a study. Every finished row is stored at once, and is not run again while it is current. */
public final class Study {
  /** Hears of each run before it starts. */
  public interface Progress {
    void starting(int run, int runCount);
  }

  /** Shows a study to its reader. */
  public interface Publisher {
    /** Draws a field of one run, to keep in its row. */
    String picture(Flow flow, String field);

    /** Hears of the table after each new row, and at the end. */
    void publish(StudyTable table, boolean finished);
  }

  private Study() {}

  public static StudyTable run(
      CaseFile file, Session session, Path folder, Publisher publisher, Progress progress) {
    Node section =
        file.root().require("study", "a study, such as {vary: {mesh.cells: [[10, 10], [20, 20]]}}");
    StudyPlan plan = StudyPlan.read(section);
    if (plan.axes().isEmpty()) {
      throw section.refuse("vary or variants, with something in it");
    }
    List<CaseFile> cases =
        IntStream.range(0, plan.runCount()).mapToObj(run -> plan.caseOf(file, run)).toList();
    Journal journal = new Journal(folder, session.plugins());
    List<Path> entries = cases.stream().map(one -> journal.entry(one, plan.map())).toList();
    StudyTable table = new StudyTable(plan, new TreeMap<>());
    for (int run = 0; run < cases.size(); run++) {
      int stored = run;
      journal
          .load(entries.get(run), cases.get(run))
          .ifPresent(row -> table.rows().put(stored, row));
    }
    if (!table.rows().isEmpty()) {
      session
          .notes()
          .accept(
              "resuming: "
                  + table.rows().size()
                  + " of "
                  + cases.size()
                  + " rows are already in "
                  + folder);
    }
    for (int run = 0; run < cases.size(); run++) {
      if (!table.rows().containsKey(run)) {
        progress.starting(run, cases.size());
        Set<Path> inputs = new TreeSet<>();
        Row row = attempt(cases.get(run), inputs, session, plan.map(), publisher);
        table.rows().put(run, row);
        if (!row.failed()) {
          journal.store(entries.get(run), row, cases.get(run), inputs);
          publisher.publish(table, false);
        }
      }
    }
    // A case so broken that nothing ran does not replace an earlier study.
    if (!table.rows().values().stream().allMatch(Row::failed)
        || !Files.exists(folder.resolve("study.csv"))) {
      publisher.publish(table, true);
    }
    if (table.rows().values().stream().noneMatch(Row::failed)) {
      journal.prune();
    }
    return table;
  }

  private static Row attempt(
      CaseFile file, Set<Path> inputs, Session session, String map, Publisher publisher) {
    try {
      Simulation simulation = Simulation.of(file, session);
      Outcome outcome = simulation.get(Outcome.class);
      inputs.addAll(simulation.get(Setup.class).inputs());
      return Row.of(outcome, map.isEmpty() ? "" : publisher.picture(outcome.flow(), map));
    } catch (RuntimeException | OutOfMemoryError e) {
      session.failures().accept(e);
      return new Row(Map.of(), "", ExitStatus.of(e), ExitStatus.message(e));
    }
  }
}
