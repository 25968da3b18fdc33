package cutfem.app.internal.input;

import cutfem.api.element.MixedElement;
import cutfem.api.mesh.MeshSource;
import cutfem.api.plugin.Numbers;
import cutfem.api.solver.SolveException;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.darcy.internal.domain.Domain;
import java.util.Locale;

/**
 * The least heap that a run needs: the mesh, the matrix twice over and the multigrid levels.
 *
 * @param compositeBytes what composite pieces take besides
 */
public record MemoryEstimate(double cells, double entries, double compositeBytes) {
  private static final double GIB = 1 << 30;

  /** Cut cells, and garbage between collections, take about this much more. */
  private static final double MARGIN = 1.5;

  /** Before the mesh is made, counts whole cells. */
  public MemoryEstimate(MeshSource.Size size, MixedElement element) {
    this(
        size.cells(),
        size.cells() * Math.pow((size.dimension() + 1.0) * element.faceMomentCount(), 2),
        0);
  }

  /**
   * A composite piece couples the moments of all its sides, keeps half that matrix, and makes the
   * solver reorder it. Above the lowest order each side keeps a basis.
   */
  public static MemoryEstimate ofComposite(Domain domain) {
    CutMesh cut = domain.cut();
    int moments = domain.element().faceMomentCount();
    double entries = 0;
    double more = cut.sides().size() * (moments == 1 ? 100.0 : 600.0);
    for (int piece = 0; piece < cut.pieces().count(); piece++) {
      double ports =
          moments * (cut.isBare(piece) ? domain.dimension() + 1 : cut.sidesOf(piece).length);
      entries += ports * ports;
      more += cut.isBare(piece) ? 0 : 200 + 44 * ports * ports;
    }
    return new MemoryEstimate(cut.mesh().cellCount(), entries, more);
  }

  private double bytes() {
    return 100 * cells + 24 * entries + compositeBytes;
  }

  /** Stops a run that cannot fit, before it assembles anything. */
  public void refuseIfTooLarge() {
    if (bytes() > Runtime.getRuntime().maxMemory()) {
      throw exhausted();
    }
    if (entries > Integer.MAX_VALUE) {
      throw new SolveException(
          "a mesh of "
              + Numbers.text(cells)
              + " cells has over 2^31 matrix entries, which is more than an array can hold");
    }
  }

  public SolveException exhausted() {
    double limit = Runtime.getRuntime().maxMemory();
    return new SolveException(
        String.format(
            Locale.ROOT,
            "%,.0f cells need %s %.2f GiB of memory, but the limit is %.2f GiB; FEM_OPTS=-Xmx<size> sets it",
            cells,
            bytes() > limit ? "about" : "at least",
            MARGIN * Math.max(bytes(), limit / 1.4) / GIB,
            limit / GIB));
  }
}
