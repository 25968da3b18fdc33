package cutfem.transport.internal;

import cutfem.api.plugin.Parallel;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/** Parallel loops over volumes or links. */
final class Loops {
  static final int CHUNK = 4096;

  private Loops() {}

  static void each(int count, IntConsumer task) {
    Parallel.ranges(
        count,
        CHUNK,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            task.accept(i);
          }
        });
  }

  static double sum(int count, IntToDoubleFunction term) {
    return Parallel.sum(
        count,
        CHUNK,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += term.applyAsDouble(i);
          }
          return sum;
        });
  }
}
