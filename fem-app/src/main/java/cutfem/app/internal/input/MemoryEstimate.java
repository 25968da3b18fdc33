package cutfem.app.internal.input;

import cutfem.api.element.MixedElement;
import cutfem.api.mesh.MeshSource;
import cutfem.api.plugin.Numbers;
import cutfem.api.solver.SolveException;
import java.util.Locale;

/** The least heap that a run needs: the mesh, the matrix twice over and the multigrid levels. */
public record MemoryEstimate(MeshSource.Size size, MixedElement element) {
  private static final double GIB = 1 << 30;

  /** Cut cells, and garbage between collections, take about this much more. */
  private static final double MARGIN = 1.5;

  private double entries() {
    return size.cells() * Math.pow((size.dimension() + 1.0) * element.faceMomentCount(), 2);
  }

  private double bytes() {
    return 100 * size.cells() + 24 * entries();
  }

  /** Stops a run that cannot fit, before it has built anything. */
  public void refuseIfTooLarge() {
    if (bytes() > Runtime.getRuntime().maxMemory()) {
      throw exhausted();
    }
    if (entries() > Integer.MAX_VALUE) {
      throw new SolveException(
          "a mesh of "
              + Numbers.text(size.cells())
              + " cells has over 2^31 matrix entries, which is more than an array can hold");
    }
  }

  public SolveException exhausted() {
    double limit = Runtime.getRuntime().maxMemory();
    return new SolveException(
        String.format(
            Locale.ROOT,
            "%,.0f cells need %s %.2f GiB of memory, but the limit is %.2f GiB; FEM_OPTS=-Xmx<size> sets it",
            size.cells(),
            bytes() > limit ? "about" : "at least",
            MARGIN * Math.max(bytes(), limit / 1.4) / GIB,
            limit / GIB));
  }
}
