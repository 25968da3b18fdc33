package cutfem.darcy.internal.flow;

import cutfem.api.flow.InterfaceSide;
import cutfem.api.flow.Subfacet;
import cutfem.darcy.internal.forms.Solution;
import java.util.List;

/** A facet that an interface covers. */
final class InterfaceView extends FacetView implements InterfaceSide {
  InterfaceView(Solution solution, int index) {
    super(solution, index);
  }

  @Override
  public int interfaceIndex() {
    return facet.sheet().owner();
  }

  @Override
  public int row() {
    return facet.sheet().row();
  }

  @Override
  public int fractureElement() {
    return solution.interfaces().network().fractures().mesh().elementOf(index);
  }

  @Override
  public List<Subfacet> subfacets() {
    return facet.coveredSimplices().stream()
        .<Subfacet>map(corners -> new SubfacetView(solution, index, corners))
        .toList();
  }
}
