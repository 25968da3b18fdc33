package cutfem.darcy.internal.forms;

import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.fracture.FractureMesh;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Facet;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.MacroElements;
import cutfem.darcy.internal.domain.PieceIntegrals;
import cutfem.darcy.internal.problem.Region;
import java.util.List;
import java.util.function.Consumer;

/**
 * All that both the hybridised and the saddle-point assembly start from. Making one validates a
 * case.
 */
public final class DiscreteProblem {
  private final Domain domain;
  private final MacroElements macroElements;
  private final List<LinkMoments> linkMoments;
  private final List<FacetMoments> facetMoments;
  private final double[] sources;
  private final FractureMesh fractures;
  private final InterfaceNetwork network;
  private final SealedParts sealedParts;

  public DiscreteProblem(Domain domain, Consumer<String> warnings) {
    this.domain = domain;
    List<Facet> facets = domain.cut().facets();
    macroElements = new MacroElements(domain);
    linkMoments = Parallel.map(domain.cut().links().size(), link -> LinkMoments.of(domain, link));
    facetMoments = Parallel.map(facets.size(), facet -> FacetMoments.of(domain, facets.get(facet)));
    sources = PieceIntegrals.of(domain, Region::source);
    fractures = new FractureMesh(domain.cut(), facet -> domain.terms(facet).conducts());
    network = new InterfaceNetwork(domain, fractures, facetMoments, true);
    sealedParts =
        new SealedParts(domain, sources, linkMoments, network.fractures().supplies(), warnings);
  }

  public Domain domain() {
    return domain;
  }

  public MacroElements macroElements() {
    return macroElements;
  }

  /** Takes an index in {@link CutMesh#links()}. */
  public LinkMoments linkMoments(int link) {
    return linkMoments.get(link);
  }

  public FacetMoments facetMoments(int facet) {
    return facetMoments.get(facet);
  }

  /** Returns the integral of the source over a piece. */
  public double source(int piece) {
    return sources[piece];
  }

  public SealedParts sealedParts() {
    return sealedParts;
  }

  public InterfaceNetwork network() {
    return network;
  }

  InterfaceNetwork networkWithoutPlainFacets() {
    return new InterfaceNetwork(domain, fractures, facetMoments, false);
  }
}
