package cutfem.app.internal.cluster;

import cutfem.api.solver.Cluster;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.SolveException;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * This process among those that mpirun has started. Before each step that needs them all they tell
 * each other whether they have failed, so a failure on one ends all.
 */
public final class Team {
  /** Another process has failed, and says why. */
  public static final class PeerFailure extends RuntimeException {
    private static final long serialVersionUID = 1;
    public final int status;

    PeerFailure(int status) {
      this.status = status;
    }
  }

  /** A process that has failed waits so long for the others, which may be stuck within a step. */
  private static final int PATIENCE_SECONDS = 60;

  private final OptionalInt launched;
  private @Nullable Cluster cluster;

  private Team(OptionalInt launched) {
    this.launched = launched;
  }

  /** Returns a team that never joins others. */
  public static Team alone() {
    return new Team(OptionalInt.empty());
  }

  /** Open MPI, MPICH and srun each name the rank in their own way. */
  public static Team ofLauncher() {
    return new Team(
        Stream.of("OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK")
            .map(System::getenv)
            .filter(rank -> rank != null && rank.matches("\\d{1,9}"))
            .mapToInt(Integer::parseInt)
            .findFirst());
  }

  public boolean isLaunched() {
    return launched.isPresent();
  }

  /** Tells whether the run is shared, which takes a launcher and a solver that can. */
  public boolean join(LinearSolver solver) {
    cluster = isLaunched() ? solver.cluster().orElse(null) : null;
    return isJoined();
  }

  public boolean isJoined() {
    return cluster != null;
  }

  public int rank() {
    return cluster == null ? launched.orElse(0) : cluster.rank();
  }

  public int size() {
    return cluster == null ? 1 : cluster.size();
  }

  private double[] tell(int status, int count) {
    return Objects.requireNonNull(cluster)
        .exchange(new double[] {status, count}, IntStream.range(0, 2 * size()).toArray());
  }

  /**
   * Meets the others with some count. Returns where each one's start among all, and then their sum.
   */
  int[] meet(int count) {
    double[] told = tell(0, count);
    int[] starts = new int[size() + 1];
    for (int rank = 0; rank < size(); rank++) {
      if (told[2 * rank] != 0) {
        throw new PeerFailure((int) told[2 * rank]);
      }
      if (starts[rank] + told[2 * rank + 1] > Integer.MAX_VALUE) {
        throw new SolveException(
            "the linear system has over 2^31 rows, which is more than PETSc's integers can count");
      }
      starts[rank + 1] = starts[rank] + (int) told[2 * rank + 1];
    }
    return starts;
  }

  /** Returns the cluster for one step, once all have come to it. */
  Cluster ready() {
    meet(0);
    return Objects.requireNonNull(cluster);
  }

  /** Offers values, and returns those of some processes. */
  List<double[]> gather(double[] own, int[] ranks) {
    int[] starts = meet(own.length);
    DoubleBuffer all =
        DoubleBuffer.wrap(
            Objects.requireNonNull(cluster)
                .exchange(
                    own,
                    Arrays.stream(ranks)
                        .flatMap(rank -> IntStream.range(starts[rank], starts[rank + 1]))
                        .toArray()));
    List<double[]> lists =
        Arrays.stream(ranks).mapToObj(rank -> new double[starts[rank + 1] - starts[rank]]).toList();
    lists.forEach(all::get);
    return lists;
  }

  /** Returns every process's lines to the first, and none to the others. */
  public List<String> collect(Collection<String> lines) {
    return gather(
            String.join("\n", lines).chars().asDoubleStream().toArray(),
            IntStream.range(0, rank() == 0 ? size() : 0).toArray())
        .stream()
        .flatMap(
            text ->
                Arrays.stream(text)
                    .mapToObj(c -> String.valueOf((char) c))
                    .collect(Collectors.joining())
                    .lines())
        .toList();
  }

  /** Tells the others of a failure, has the first process that failed report it, and leaves. */
  public void fail(int status, Runnable report) {
    if (cluster == null) {
      // All have met the same fault, most likely, and the launcher ends the others once the first
      // has said so.
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(rank() == 0 ? 0 : 10));
      report.run();
      return;
    }
    double[] told =
        CompletableFuture.supplyAsync(() -> tell(status, 0), task -> new Thread(task).start())
            .completeOnTimeout(new double[0], PATIENCE_SECONDS, TimeUnit.SECONDS)
            .join();
    if (told.length == 0 || IntStream.range(0, rank()).allMatch(rank -> told[2 * rank] == 0)) {
      report.run();
    }
    if (told.length > 0) {
      leave();
    }
  }

  public void leave() {
    if (cluster != null) {
      cluster.close();
    }
  }
}
