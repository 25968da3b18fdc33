package cutfem.app.internal.study;

import cutfem.api.flow.Flow;
import cutfem.api.plugin.Parallel;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.input.StudyPlan;
import cutfem.app.internal.run.ExitStatus;
import cutfem.app.internal.run.Session;
import cutfem.app.internal.run.Threads;
import cutfem.app.internal.yaml.Node;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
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

    /** Hears of the table as it grows, and at the end. */
    void publish(StudyTable table, boolean finished);
  }

  /** The table so far is published as often as takes this share of the time. */
  private static final double PUBLISHING = 0.01;

  private final CaseFile file;
  private final Session session;
  private final Path folder;
  private final StudyPlan plan;
  private final Journal journal;
  private final List<Path> entries;
  private final StudyTable table;
  private long nextPublication = System.nanoTime();

  /** Reads the plan, and refuses a folder that another study's shards are using. */
  public Study(CaseFile file, Session session, Path folder) {
    this.file = file;
    this.session = session;
    this.folder = folder;
    Node section =
        file.root().require("study", "a study, such as {vary: {mesh.cells: [[10, 10], [20, 20]]}}");
    plan = StudyPlan.read(section);
    if (plan.axes().isEmpty()) {
      throw section.refuse("vary, variants or samples, with something in it");
    }
    journal = new Journal(folder, session.plugins());
    entries = new ArrayList<>();
    for (int run = 0; run < plan.runCount(); run++) {
      entries.add(journal.entry(plan.caseOf(file, run), plan.map()));
    }
    table = new StudyTable(plan, new TreeMap<>());
    journal.isClaimed();
  }

  /** Keeps other studies out of the folder until this one is gathered. */
  public void claim() {
    journal.claim();
  }

  /** Runs one share of the rows, and writes nothing but those. */
  public StudyTable run(Shard shard, Publisher publisher, Progress progress) {
    claim();
    complete(resume(shard), publisher, progress, () -> {});
    return table;
  }

  /** Runs every row that is missing, and publishes them all. */
  public StudyTable run(Publisher publisher, Progress progress) {
    List<Integer> missing = resume(new Shard(0, 1));
    if (journal.isClaimed() && !missing.isEmpty()) {
      session
          .warnings()
          .accept(
              "the shards have left "
                  + missing.size()
                  + " of "
                  + plan.runCount()
                  + " rows missing, which run now: "
                  + table.names(missing));
    }
    try {
      complete(missing, publisher, progress, () -> publishSoFar(publisher));
    } finally {
      // A case so broken that nothing ran does not replace an earlier study.
      boolean finished = table.rows().size() == plan.runCount();
      if (!table.rows().values().stream().allMatch(Row::failed)
          || (finished && !Files.exists(folder.resolve("study.csv")))) {
        publisher.publish(table, finished);
      }
    }
    journal.release();
    if (table.rows().values().stream().noneMatch(Row::failed)) {
      journal.prune();
    }
    return table;
  }

  private void publishSoFar(Publisher publisher) {
    long start = System.nanoTime();
    if (start - nextPublication >= 0) {
      publisher.publish(table, false);
      nextPublication = start + (long) ((System.nanoTime() - start) / PUBLISHING);
    }
  }

  /** Loads a shard's stored rows, and returns its other runs. */
  private List<Integer> resume(Shard shard) {
    List<Integer> runs = IntStream.range(0, plan.runCount()).filter(shard::has).boxed().toList();
    runs.forEach(
        run ->
            journal
                .load(entries.get(run), plan.caseOf(file, run))
                .ifPresent(row -> table.rows().put(run, row)));
    if (!table.rows().isEmpty()) {
      session
          .notes()
          .accept(
              "resuming: "
                  + table.rows().size()
                  + " of "
                  + runs.size()
                  + " rows are already in "
                  + folder);
    }
    if (journal.released() > 0) {
      session
          .notes()
          .accept(
              journal.released()
                  + " rows are those of an earlier release; delete "
                  + folder.resolve("rows")
                  + " to run them again with this one");
    }
    return runs.stream().filter(run -> !table.rows().containsKey(run)).toList();
  }

  /**
   * Each combination's first run has all the threads, and shows how many of its samples fit side by
   * side.
   */
  private void complete(
      List<Integer> runs, Publisher publisher, Progress progress, Runnable stored) {
    Runner runner = new Runner(plan, session, publisher);
    for (List<Integer> samples :
        runs.stream()
            .collect(
                Collectors.groupingBy(
                    run -> run / Math.max(1, plan.samples()), TreeMap::new, Collectors.toList()))
            .values()) {
      add(samples.get(0), true, runner, progress, stored);
      int width =
          Math.min(
              samples.size() - 1,
              Runner.width(Objects.requireNonNull(table.rows().get(samples.get(0)))));
      Queue<Integer> waiting = new ConcurrentLinkedQueue<>(samples.subList(1, samples.size()));
      Parallel.forEach(
          width > 1 ? width : 0,
          lane ->
              Threads.using(
                  1,
                  () -> {
                    for (Integer run = waiting.poll(); run != null; run = waiting.poll()) {
                      add(run, false, runner, progress, stored);
                    }
                    return lane;
                  }));
      samples.stream()
          .filter(run -> !table.rows().containsKey(run))
          .toList()
          .forEach(run -> add(run, true, runner, progress, stored));
    }
  }

  /** A run that fails to solve beside others gets no row yet. */
  private void add(int run, boolean alone, Runner runner, Progress progress, Runnable stored) {
    CaseFile own = plan.caseOf(file, run);
    Set<Path> inputs = new TreeSet<>();
    progress.starting(run, plan.runCount());
    Row row = runner.attempt(own, inputs, alone);
    if (!row.failed()) {
      journal.store(entries.get(run), row, own, inputs);
    }
    synchronized (table) {
      if (alone || row.status() != ExitStatus.SOLVE_FAILED) {
        table.rows().put(run, row);
      }
      if (!row.failed()) {
        stored.run();
      }
    }
  }
}
