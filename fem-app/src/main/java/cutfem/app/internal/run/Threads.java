package cutfem.app.internal.run;

import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Parallel;
import cutfem.api.solver.SolveException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;

/** Sets how many threads {@link Parallel} loops use. */
public final class Threads {
  private static final int MOST = 1024;

  private Threads() {}

  public static int check(int count) {
    if (count < 1 || count > MOST) {
      throw new InputException("--threads: found " + count + ", expected 1 to " + MOST);
    }
    return count;
  }

  /** Does the work on a pool of this many threads, and throws what it throws. */
  public static <T> T using(int count, Supplier<T> work) {
    ForkJoinPool pool = new ForkJoinPool(count);
    try {
      return CompletableFuture.supplyAsync(work, pool).get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException exception
          ? exception
          : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SolveException("the run was interrupted");
    } finally {
      pool.shutdown();
    }
  }
}
