package cutfem.app.internal.darcy;

import cutfem.api.model.InterfaceLaw;
import cutfem.app.internal.geometry.Facet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The interface conditions as conductors between pressure moments. With the traces p₁ and p₂, each
 * facet has the flows {@code {u·n} = [p] / η} and {@code [u·n] = ({p} - p̂) / (ξ η)}.
 */
public final class InterfaceNetwork {
  private final Unknowns unknowns = new Unknowns();
  private final List<Conductor> conductors = new ArrayList<>();

  /** [2 facet + side][moment]; empty for a facet that is left out. */
  private final Combination[][] traces;

  /** Leaves out the facets that the caller integrates itself. */
  InterfaceNetwork(DiscreteProblem problem, Predicate<Facet> included) {
    List<Facet> facets = problem.domain().cut().facets();
    traces = new Combination[2 * facets.size()][0];
    for (int f = 0; f < facets.size(); f++) {
      if (included.test(facets.get(f))) {
        add(problem, f);
      }
    }
  }

  private void add(DiscreteProblem problem, int f) {
    Facet facet = problem.domain().cut().facets().get(f);
    FacetMoments moments = problem.facetMoments(f);
    InterfaceLaw.PrescribedPressure law =
        (InterfaceLaw.PrescribedPressure) problem.domain().law(facet);
    int count = moments.unit().length;
    double conductance = facet.measure() / moments.resistance();
    Combination[] first = new Combination[count];
    Combination[] second = new Combination[count];
    traces[2 * f] = first;
    traces[2 * f + 1] = second;
    for (int a = 0; a < count; a++) {
      Combination given = Combination.known(moments.pressure()[a]);
      first[a] = second[a] = given;
      if (moments.resistance() > 0) {
        first[a] = given.plus(1, unknowns.add(moments.unit()[a], facet.a()));
        second[a] = given.plus(1, unknowns.add(moments.unit()[a], facet.b()));
        conductors.add(new Conductor(conductance, first[a].plus(-1, second[a])));
        conductors.add(
            new Conductor(
                conductance / (4 * law.xi()), first[a].plus(1, second[a]).plus(-2, given)));
      }
    }
  }

  public Unknowns unknowns() {
    return unknowns;
  }

  public List<Conductor> conductors() {
    return conductors;
  }

  /** Returns the moments of the pressure on one side of a facet. */
  public Combination[] traces(int facet, int side) {
    return traces[2 * facet + side];
  }
}
