package cutfem.darcy.internal.flow;

import cutfem.api.flow.FractureElement;
import cutfem.api.internal.Vectors;
import cutfem.cut.internal.fracture.FractureMesh;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.darcy.internal.forms.FacetMoments;
import cutfem.darcy.internal.forms.FractureFlow;
import cutfem.darcy.internal.forms.Solution;
import java.util.ArrayList;
import java.util.List;

/** An element of a fracture, and the facets that lie on it. */
record FractureView(Solution solution, int index, int[] facets) implements FractureElement {
  private record EndView(int node, double[] position, double outflow, int boundaryFace)
      implements End {
    @Override
    public double[] centre() {
      return position.clone();
    }
  }

  private FractureFlow fractures() {
    return solution.interfaces().network().fractures();
  }

  private FractureMesh.Element element() {
    return fractures().mesh().elements().get(index);
  }

  @Override
  public int interfaceIndex() {
    return element().sheet().owner();
  }

  @Override
  public double measure() {
    return element().measure();
  }

  @Override
  public double[] centre() {
    return element().centre().clone();
  }

  @Override
  public double aperture() {
    return fractures().field(index).aperture();
  }

  @Override
  public double pressure() {
    return fractures().field(index).pressure().value().at(solution.interfaces().values(), true);
  }

  @Override
  public double source() {
    return fractures().field(index).source();
  }

  @Override
  public List<End> ends() {
    CutMesh cut = solution.domain().cut();
    double[] inflow = new double[cut.mesh().dimension()];
    for (int facet : facets) {
      FacetMoments moments = solution.problem().facetMoments(facet);
      Vectors.add(
          inflow,
          1,
          solution
              .interfaces()
              .exchangeMoment(
                  facet,
                  moments,
                  cut.simplex(cut.facets().get(facet).a()).position(moments.centroid())));
    }
    double[] outflows = fractures().outflows(index, solution.interfaces().flows(), inflow);
    List<End> ends = new ArrayList<>();
    for (FractureMesh.Ridge ridge : element().ridges()) {
      List<Integer> links = fractures().mesh().boundaryLinks(ridge.node());
      ends.add(
          new EndView(
              ridge.node(),
              ridge.centre(),
              outflows[ends.size()],
              links.isEmpty() ? -1 : cut.links().get(links.get(0)).face()));
    }
    return ends;
  }
}
