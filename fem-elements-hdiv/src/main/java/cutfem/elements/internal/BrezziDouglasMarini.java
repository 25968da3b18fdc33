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

/** BDM_k = P_k^d, with pressures of degree k - 1. */
public final class BrezziDouglasMarini extends Plugin<ElementPair> {
  static final Option<Integer> DEGREE =
      Option.integer("degree", "k, the degree of the velocity")
          .in(Range.atLeast(1).atMost(5))
          .orElse(1);

  public BrezziDouglasMarini() {
    super(ElementPair.class, "bdm", "Brezzi-Douglas-Marini BDM_k x Q_(k-1)", DEGREE);
  }

  @Override
  public ElementPair create(Options options) {
    int k = options.get(DEGREE);
    return d -> MixedElement.of(VectorPolynomial.upTo(d, k), k, nedelec(d, k - 2), k - 1);
  }

  /**
   * Returns P_r^d plus the rotations (x_j e_i - x_i e_j) P̃_r. For i < j, taking only monomials
   * without the variables before i leaves a basis.
   */
  private static List<VectorPolynomial> nedelec(int d, int r) {
    List<VectorPolynomial> basis = VectorPolynomial.upTo(d, r);
    for (int i = 0; i < d && r >= 0; i++) {
      for (int j = i + 1; j < d; j++) {
        VectorPolynomial rotation =
            VectorPolynomial.unit(d, i)
                .times(Polynomial.coordinate(d, j))
                .plus(VectorPolynomial.unit(d, j).times(Polynomial.coordinate(d, i).times(-1)));
        addMultiples(rotation, i, r, basis);
      }
    }
    return basis;
  }

  private static void addMultiples(
      VectorPolynomial field, int firstAxis, int degree, List<VectorPolynomial> basis) {
    int d = field.components().size();
    if (degree == 0) {
      basis.add(field);
      return;
    }
    for (int axis = firstAxis; axis < d; axis++) {
      addMultiples(field.times(Polynomial.coordinate(d, axis)), axis, degree - 1, basis);
    }
  }
}
