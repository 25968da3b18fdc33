package cutfem.results.internal.flow;

import cutfem.api.flow.Side;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.darcy.internal.solution.Solution;
import java.util.List;
import java.util.Objects;

/** A side of the solution, as plugins see it. */
class SideView implements Side {
  final Solution solution;
  final CutMesh cut;
  final int index;

  SideView(Solution solution, int index) {
    this.solution = solution;
    cut = solution.domain().cut();
    this.index = index;
  }

  @Override
  public Role role() {
    return cut.side(index).role();
  }

  @Override
  public int piece(int which) {
    return cut.side(index).piece(Objects.checkIndex(which, 2));
  }

  @Override
  public double outflow(int which) {
    return piece(which) < 0 ? 0 : solution.outflow(index, which);
  }

  @Override
  public int face() {
    return cut.side(index).face();
  }

  @Override
  public double measure() {
    return cut.fans().ofSide(index).bentMeasure();
  }

  @Override
  public double[] centre() {
    return Corners.centre(cut, cut.fans().ofSide(index));
  }

  @Override
  public double[] normal() {
    return cut.normal(index);
  }

  @Override
  public List<double[][]> simplices() {
    return solution.domain().parts(cut.fans().ofSide(index)).stream()
        .flatMap(part -> Corners.tiles(part).stream().map(tile -> Corners.positions(part, tile)))
        .toList();
  }

  @Override
  public boolean isStabilized() {
    return solution.isStabilized(index);
  }
}
