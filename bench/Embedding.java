import cutfem.app.embed.Case;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;

/**
 * Runs a small case 2,000 times in one JVM, as an optimiser would, and prints what stays behind.
 */
public final class Embedding {
  private Embedding() {}

  /** Takes a case with the definition R, and a plugin jar with the element bdfm. */
  public static void main(String[] arguments) {
    long start = System.nanoTime();
    for (int run = 1; run <= 2000; run++) {
      Case.load(Path.of(arguments[0]))
          .withPlugins(Path.of(arguments[1]))
          .set("discretization.element", "bdfm")
          .set("mesh.cells", "[12, 12]")
          .set("definitions.R", "0.3 + " + run + "e-5")
          .run()
          .pressure(0.5, 0.5);
      if (run % 400 == 0) {
        double milliseconds = (System.nanoTime() - start) / 400e6;
        System.gc();
        System.out.printf(
            "after %4d runs: %.1f MiB of heap, %d threads, %d classes loaded in all; %.1f ms a run%n",
            run,
            ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1048576.0,
            Thread.activeCount(),
            ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount(),
            milliseconds);
        start = System.nanoTime();
      }
    }
  }
}
