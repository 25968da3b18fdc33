package cutfem.elements.internal;

import cutfem.api.element.ElementPair;
import cutfem.api.element.MixedElement;
import cutfem.api.element.Polynomial;
import cutfem.api.element.VectorPolynomial;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;
import java.util.List;

/** RT_k = P_k^d + x P̃_k, with pressures of degree k. */
public final class RaviartThomas extends Plugin<ElementPair> {
  static final Option<Integer> DEGREE =
      Option.integer("degree", "k, the degree of the pressure and of the normal velocity")
          .in(Range.atLeast(0).atMost(5))
          .orElse(0);

  public RaviartThomas() {
    super(ElementPair.class, "rt", "Raviart-Thomas RT_k x Q_k", DEGREE);
  }

  @Override
  public ElementPair create(Options options) {
    int k = options.get(DEGREE);
    return d -> {
      List<VectorPolynomial> span = VectorPolynomial.upTo(d, k);
      for (Polynomial p : Polynomial.homogeneous(d, k)) {
        span.add(VectorPolynomial.position(d).times(p));
      }
      return MixedElement.of(span, k, VectorPolynomial.upTo(d, k - 1), k);
    };
  }
}
