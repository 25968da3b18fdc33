package cutfem.darcy.internal.flow;

import cutfem.api.flow.Piece;
import cutfem.api.flow.Subcell;
import cutfem.api.mesh.Simplex;
import cutfem.darcy.internal.errors.ErrorNorms;
import cutfem.darcy.internal.forms.Solution;
import java.util.ArrayList;
import java.util.List;

/** A piece of the solution, as plugins see it. */
record PieceView(Solution solution, int piece) implements Piece {
  @Override
  public int cell() {
    return solution.domain().pieces().cell(piece);
  }

  @Override
  public int region() {
    return solution.domain().regionIndex(piece);
  }

  @Override
  public double measure() {
    return solution.domain().pieces().measure(piece);
  }

  @Override
  public double source() {
    return solution.problem().source(piece)
        + solution.problem().sealedParts().sourceCorrection(piece) * measure();
  }

  @Override
  public int macroElement() {
    return solution.problem().macroElements().blockOf(piece);
  }

  @Override
  public List<Subcell> subcells() {
    Simplex cell = solution.domain().cut().simplex(piece);
    List<Subcell> subcells = new ArrayList<>();
    for (double[][] corners : solution.domain().pieces().get(piece).shape().simplices()) {
      Corners.orient(corners, cell);
      subcells.add(new SubcellView(solution, piece, cell, corners));
    }
    return subcells;
  }

  private record SubcellView(Solution solution, int piece, Simplex cell, double[][] inCell)
      implements Subcell {
    @Override
    public double[][] corners() {
      return Corners.positions(cell, inCell);
    }

    @Override
    public double measure() {
      return cell.measure(inCell);
    }

    @Override
    public double[] pressure(double[][] points) {
      return solution.pressure(piece, Corners.inCell(inCell, points));
    }

    @Override
    public double[][] velocity(double[][] points) {
      return solution.velocity(piece, cell, Corners.inCell(inCell, points));
    }

    @Override
    public double[] divergenceError(double[][] points) {
      return ErrorNorms.divergenceError(solution, piece, Corners.inCell(inCell, points));
    }
  }
}
