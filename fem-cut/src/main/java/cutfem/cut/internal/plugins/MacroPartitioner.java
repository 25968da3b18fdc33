package cutfem.cut.internal.plugins;

import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;
import cutfem.api.stabilization.ActiveMesh;
import cutfem.api.stabilization.Partitioner;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Attaches each small cell, through one face, to the nearest large cell. */
public final class MacroPartitioner extends Plugin<Partitioner> {
  static final Option<Double> DELTA =
      Option.number("delta", "a cell is large if at least this share of it lies in the region")
          .in(Range.above(0).atMost(1))
          .orElse(0.25);

  /** Fractions that agree to this many parts tie, so that round-off does not pick the partition. */
  private static final double RESOLUTION = 1e7;

  public MacroPartitioner() {
    super(Partitioner.class, "macro", "Only the faces that tie small cells to large ones", DELTA);
  }

  @Override
  public Partitioner create(Options options) {
    double delta = options.get(DELTA);
    return mesh -> new Growth(mesh).partition(delta);
  }

  private static final class Growth {
    private final ActiveMesh mesh;
    private final int[] firstSide;
    private final int[] nextSide;
    private final int[] attachedBy;
    private final boolean[] attached;
    private final BitSet stabilized = new BitSet();

    /** A side is 2 face + (0 or 1); each cell's sides form a linked list. */
    Growth(ActiveMesh mesh) {
      this.mesh = mesh;
      firstSide = new int[mesh.cellCount()];
      nextSide = new int[2 * mesh.faceCount()];
      attachedBy = new int[mesh.cellCount()];
      attached = new boolean[mesh.cellCount()];
      Arrays.fill(firstSide, -1);
      Arrays.fill(attachedBy, -1);
      for (int side = nextSide.length - 1; side >= 0; side--) {
        nextSide[side] = firstSide[mesh.faceCells()[side]];
        firstSide[mesh.faceCells()[side]] = side;
      }
    }

    BitSet partition(double delta) {
      double large = delta < 1 ? delta * (1 - 1 / RESOLUTION) : 1;
      grow(
          IntStream.range(0, attached.length)
              .filter(cell -> mesh.fractions()[cell] >= large)
              .toArray());
      List<Integer> islands =
          IntStream.range(0, attached.length)
              .filter(cell -> !attached[cell])
              .boxed()
              .sorted(Comparator.comparingDouble(cell -> -fullness(cell)))
              .toList();
      for (int cell : islands) {
        if (!attached[cell]) {
          grow(new int[] {cell});
        }
      }
      return stabilized;
    }

    private void grow(int[] roots) {
      int[] round = roots;
      while (round.length > 0) {
        for (int cell : round) {
          attached[cell] = true;
          if (attachedBy[cell] >= 0) {
            stabilized.set(attachedBy[cell] / 2);
          }
        }
        IntStream.Builder next = IntStream.builder();
        for (int cell : round) {
          for (int side = firstSide[cell]; side >= 0; side = nextSide[side]) {
            int small = mesh.faceCells()[side ^ 1];
            if (attached[small]) {
              continue;
            }
            if (attachedBy[small] < 0) {
              next.add(small);
              attachedBy[small] = side;
            } else if (fullness(cell) > fullness(mesh.faceCells()[attachedBy[small]])) {
              attachedBy[small] = side;
            }
          }
        }
        round = next.build().sorted().toArray();
      }
    }

    private double fullness(int cell) {
      return Math.rint(RESOLUTION * Math.log(mesh.fractions()[cell]));
    }
  }
}
