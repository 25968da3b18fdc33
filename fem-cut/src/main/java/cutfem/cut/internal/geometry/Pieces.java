package cutfem.cut.internal.geometry;

import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The convex parts of the cells. A cell's first piece has the cell's number, and the others are
 * numbered after the cells.
 */
public final class Pieces {
  private final Mesh mesh;
  private final BitSet cut;

  /**
   * The cell of each piece beyond the first, ascending, and where each cut cell's run of them
   * starts.
   */
  private final int[] extraCells;

  private final int[] firstExtra;

  /** By piece, its polytope in the complex; only for the cells that are in it. */
  final int[] polytopes;

  Pieces(Mesh mesh, BitSet cut, int[] extraCells, int[] polytopes) {
    this.mesh = mesh;
    this.cut = cut;
    this.extraCells = extraCells;
    this.polytopes = polytopes;
    firstExtra = new int[mesh.cellCount()];
    for (int extra = extraCells.length - 1; extra >= 0; extra--) {
      firstExtra[extraCells[extra]] = extra;
    }
  }

  static Pieces of(Mesh mesh, Complex complex) {
    BitSet cut = new BitSet();
    IntList cells = new IntList();
    IntList extras = new IntList();
    int[] first = new int[mesh.cellCount()];
    for (int cell = 0; cell < first.length; cell++) {
      if (complex.hasCell(cell)) {
        IntList parts = complex.parts(mesh.dimension(), complex.cell(cell), new IntList());
        first[cell] = parts.get(0);
        cut.set(cell, parts.size() > 1);
        for (int i = 1; i < parts.size(); i++) {
          cells.add(cell);
          extras.add(parts.get(i));
        }
      }
    }
    int[] polytopes = Arrays.copyOf(first, first.length + extras.size());
    System.arraycopy(extras.toArray(), 0, polytopes, first.length, extras.size());
    return new Pieces(mesh, cut, cells.toArray(), polytopes);
  }

  public int count() {
    return firstExtra.length + extraCells.length;
  }

  public int cell(int piece) {
    return piece < firstExtra.length ? piece : extraCells[piece - firstExtra.length];
  }

  public boolean isWhole(int piece) {
    return piece < firstExtra.length && !cut.get(piece);
  }

  public int cutCellCount() {
    return cut.cardinality();
  }

  /** Returns the pieces that are not whole cells, ascending. */
  public int[] cutPieces() {
    return IntStream.concat(cut.stream(), IntStream.range(mesh.cellCount(), count())).toArray();
  }

  public int[] in(int cell) {
    int extras = 0;
    while (cut.get(cell)
        && firstExtra[cell] + extras < extraCells.length
        && extraCells[firstExtra[cell] + extras] == cell) {
      extras++;
    }
    int[] pieces = new int[1 + extras];
    for (int i = 0; i < pieces.length; i++) {
      pieces[i] = i == 0 ? cell : firstExtra.length + firstExtra[cell] + i - 1;
    }
    return pieces;
  }
}
