package cutfem.api.stabilization;

/**
 * The cut cells of every region's active mesh and their neighbours, as a graph. A background cell
 * occurs once for each of its pieces, and no face joins two regions or crosses an interface.
 *
 * @param fractions the share of each cell that lies in its region; 1 only if the cell is not cut
 * @param faceCells the two cells of each face, one face after the other
 */
public record ActiveMesh(double[] fractions, int[] faceCells) {
  /** Returns the number of cells. */
  public int cellCount() {
    return fractions.length;
  }

  /** Returns the number of faces. */
  public int faceCount() {
    return faceCells.length / 2;
  }

  /** Returns a face's cell on side 0 or 1. */
  public int cell(int face, int side) {
    return faceCells[2 * face + side];
  }

  /** Tells whether an interface passes through the cell. */
  public boolean isCut(int cell) {
    return fractions[cell] < 1;
  }
}
