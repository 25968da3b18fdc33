package cutfem.solvers.internal.amg;

import cutfem.api.math.Vectors;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SparseMatrix;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.plugins.PluginRegistry;
import cutfem.app.internal.run.Session;
import cutfem.app.internal.run.Simulation;
import cutfem.darcy.internal.hybrid.DiscreteProblem;
import cutfem.darcy.internal.hybrid.HybridSystem;
import cutfem.solvers.internal.scaling.Equilibration;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Prints the median milliseconds of one multigrid cycle, and the gigabytes that it must move. */
public final class Cycle {
  /** The sweeps and transfers pass over 16 vectors of doubles, and 12 of row starts and marks. */
  private static final int BYTES_PER_ROW = 16 * 8 + 12 * 4;

  private Cycle() {}

  /** Takes a case, and its cells. */
  public static void main(String[] arguments) {
    CaseFile file = CaseFile.read(Path.of(arguments[0])).set("mesh.cells", arguments[1], "set");
    Session session = new Session(PluginRegistry.of(List.of()), warning -> {});
    LinearSystem whole =
        new HybridSystem(Simulation.of(file, session).get(DiscreteProblem.class)).assemble();
    LinearSystem system = new Reduction(whole, Equilibration.of(whole.matrix())).system();
    Multigrid.Cycle cycle = Multigrid.of(system, Equilibration.of(system.matrix()), 0);
    double[] b = Vectors.filled(system.matrix().size(), 1);
    double[] x = new double[b.length];
    double[] times = new double[41];
    for (int i = 0; i < times.length; i++) {
      long start = System.nanoTime();
      cycle.apply(b, x);
      times[i] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(times);
    System.out.println(
        times[times.length / 2]
            + " "
            + bytes(system.matrix(), system.nearNullVector().orElseThrow(), 0) / 1e9);
  }

  /**
   * A level reads its matrix twice, and each transfer once. Below the second, levels fit in the
   * cache.
   */
  private static double bytes(SparseMatrix a, double[] nearNull, int depth) {
    Aggregation aggregation =
        new Aggregation(a, nearNull, Equilibration.of(a), Multigrid.threshold(depth));
    SparseMatrix p = aggregation.prolongator();
    int size = aggregation.count();
    double own =
        2 * 12.0 * (a.values().length + p.values().length) + (double) BYTES_PER_ROW * a.size();
    return depth > 0
        ? own
        : own
            + bytes(
                RowBuilder.product(RowBuilder.transpose(p, size), a, p, size),
                Vectors.filled(size, 1),
                1);
  }
}
