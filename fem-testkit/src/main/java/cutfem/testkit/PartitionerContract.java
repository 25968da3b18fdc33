package cutfem.testkit;

import cutfem.api.stabilization.ActiveMesh;
import cutfem.api.stabilization.Partitioner;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The invariants of a choice of stabilised faces. */
public abstract class PartitionerContract extends Contract {
  private static final int WIDTH = 4;

  /** For subclasses. */
  protected PartitionerContract() {}

  /** Returns the partitioner under test. */
  protected abstract Partitioner partitioner();

  /** Returns the fraction from which the partitioner calls a cell large. */
  protected abstract double largeFraction();

  /**
   * Generates the fractions of a grid of cells, four to a row; 0 is a hole, which makes islands.
   */
  @Provide
  protected final Arbitrary<List<Double>> fractions() {
    return Arbitraries.of(1.0, 0.0, 0.6, 0.3, 0.1, 1e-3, 1e-12).list().ofMinSize(1).ofMaxSize(40);
  }

  /**
   * The stabilised faces connect each cell to exactly one macro-element. That holds a large cell,
   * unless the cell lies on an island that has none.
   */
  @Property(seed = SEED, tries = 300)
  public void everyMacroElementHoldsALargeCell(@ForAll("fractions") List<Double> grid) {
    int[] cells = IntStream.range(0, grid.size()).filter(at -> grid.get(at) > 0).toArray();
    IntStream.Builder faceCells = IntStream.builder();
    for (int a = 0; a < cells.length; a++) {
      for (int b = a + 1; b < cells.length; b++) {
        if (cells[b] == cells[a] + WIDTH || (cells[b] == cells[a] + 1 && cells[b] % WIDTH > 0)) {
          faceCells.add(a).add(b);
        }
      }
    }
    ActiveMesh mesh =
        new ActiveMesh(
            Arrays.stream(cells).mapToDouble(grid::get).toArray(), faceCells.build().toArray());
    BitSet stabilized = partitioner().stabilizedFaces(mesh);
    require(
        stabilized.length() <= mesh.faceCount(),
        "only faces of the active mesh are stabilised",
        "Face " + (stabilized.length() - 1) + " does not exist");
    BitSet loose = reachingLargeCells(mesh, face -> true);
    loose.andNot(reachingLargeCells(mesh, stabilized::get));
    require(
        loose.isEmpty(),
        "each active cell lies in one connected macro-element that holds a large cell, islands aside",
        "No stabilised faces lead to a large cell from grid positions "
            + loose.stream().mapToObj(cell -> cells[cell]).toList());
  }

  private BitSet reachingLargeCells(ActiveMesh mesh, IntPredicate open) {
    BitSet reached = new BitSet();
    IntStream.range(0, mesh.cellCount())
        .filter(cell -> mesh.fractions()[cell] >= largeFraction())
        .forEach(reached::set);
    for (int round = 0; round < mesh.cellCount(); round++) {
      for (int face = 0; face < mesh.faceCount(); face++) {
        if (open.test(face) && reached.get(mesh.cell(face, 0)) != reached.get(mesh.cell(face, 1))) {
          reached.set(mesh.cell(face, 0));
          reached.set(mesh.cell(face, 1));
        }
      }
    }
    return reached;
  }
}
