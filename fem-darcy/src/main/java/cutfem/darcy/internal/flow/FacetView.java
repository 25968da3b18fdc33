package cutfem.darcy.internal.flow;

import cutfem.api.flow.Side;
import cutfem.cut.internal.geometry.Facet;
import cutfem.darcy.internal.forms.Solution;
import java.util.List;
import java.util.Objects;

/** A side that is a facet of the cut mesh. It is open unless it is an {@link InterfaceView}. */
class FacetView implements Side {
  final Solution solution;
  final int index;
  final Facet facet;

  FacetView(Solution solution, int index) {
    this.solution = solution;
    this.index = index;
    facet = solution.domain().cut().facets().get(index);
  }

  static Side of(Solution solution, int index) {
    return solution.domain().cut().facets().get(index).role() == Facet.Role.INTERFACE
        ? new InterfaceView(solution, index)
        : new FacetView(solution, index);
  }

  @Override
  public Role role() {
    return facet.role() == Facet.Role.INTERFACE ? Role.INTERFACE : Role.OPEN;
  }

  @Override
  public int piece(int which) {
    return facet.piece(Objects.checkIndex(which, 2));
  }

  @Override
  public double outflow(int which) {
    return solution
        .problem()
        .facetMoments(index)
        .outflow(which, solution.velocityCoefficients(piece(which)));
  }

  @Override
  public int face() {
    return facet.face();
  }

  @Override
  public double measure() {
    return facet.measure();
  }

  @Override
  public double[] normal() {
    return facet.normal().clone();
  }

  @Override
  public List<double[][]> simplices() {
    return Corners.simplices(solution.domain().cut().simplex(facet.a()), facet.part());
  }

  @Override
  public boolean isStabilized() {
    return false;
  }
}
