package cutfem.api.plugin;

import cutfem.api.math.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Loops on the run's threads, whose number {@code --threads} sets.
 *
 * <p>Work is split in the same way for any number of threads, sums are taken in index order, and
 * the failure with the lowest index is the one thrown. So results do not depend on the threads.
 */
public final class Parallel {
  private Parallel() {}

  /** Work on a range of indices. */
  @FunctionalInterface
  public interface RangeTask {
    /** Works on {@code from <= i < to}. */
    void run(int from, int to);
  }

  /** A sum over a range of indices. */
  @FunctionalInterface
  public interface RangeSum {
    /** Returns the sum over {@code from <= i < to}. */
    double sum(int from, int to);
  }

  /** Runs the task for each index below {@code count}. */
  public static void forEach(int count, IntConsumer task) {
    withWorkers(count, () -> task);
  }

  /** Runs the task on consecutive ranges of {@code chunk} indices. */
  public static void ranges(int count, int chunk, RangeTask task) {
    forEach(chunks(count, chunk), i -> task.run(i * chunk, end(i, chunk, count)));
  }

  /** Adds up the task's results on consecutive ranges of {@code chunk} indices. */
  public static double sum(int count, int chunk, RangeSum task) {
    double[] parts = new double[chunks(count, chunk)];
    ranges(count, chunk, (from, to) -> parts[from / chunk] = task.sum(from, to));
    return Vectors.sum(parts);
  }

  /** Returns the function's value at each index below {@code count}. */
  public static <T> List<T> map(int count, IntFunction<T> function) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    ranges(
        count,
        1 + count / 256,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            results.set(i, function.apply(i));
          }
        });
    return results;
  }

  /** Like {@link #forEach}, but each thread makes its own task, which may hold scratch space. */
  public static void withWorkers(int count, Supplier<IntConsumer> worker) {
    ForkJoinPool pool = ForkJoinTask.getPool();
    int threads = pool == null ? Runtime.getRuntime().availableProcessors() : pool.getParallelism();
    Loop loop = new Loop(count, worker);
    List<ForkJoinTask<?>> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      helpers.add(ForkJoinTask.adapt(loop).fork());
    }
    loop.run();
    for (int i = helpers.size() - 1; i >= 0; i--) {
      helpers.get(i).join();
    }
    loop.rethrow();
  }

  private static int chunks(int count, int chunk) {
    return (int) (((long) count + chunk - 1) / chunk);
  }

  private static int end(int index, int chunk, int count) {
    return (int) Math.min(count, (index + 1L) * chunk);
  }

  private static final class Loop implements Runnable {
    private final int count;
    private final Supplier<IntConsumer> worker;
    private final AtomicInteger next = new AtomicInteger();
    private int failedAt = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    Loop(int count, Supplier<IntConsumer> worker) {
      this.count = count;
      this.worker = worker;
    }

    @Override
    public void run() {
      int index = next.getAndIncrement();
      if (index >= count) {
        return;
      }
      try {
        IntConsumer task = worker.get();
        for (; index < count; index = next.getAndIncrement()) {
          task.accept(index);
        }
      } catch (RuntimeException | Error e) {
        fail(index, e);
      }
    }

    private synchronized void fail(int index, Throwable thrown) {
      next.set(count);
      if (index < failedAt) {
        failedAt = index;
        failure = thrown;
      }
    }

    synchronized void rethrow() {
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      if (failure instanceof Error error) {
        throw error;
      }
    }
  }
}
