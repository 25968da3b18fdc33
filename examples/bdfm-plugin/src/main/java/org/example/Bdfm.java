package org.example;

import cutfem.api.element.ElementPair;
import cutfem.api.element.MixedElement;
import cutfem.api.element.Polynomial;
import cutfem.api.element.VectorPolynomial;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import java.util.List;

/**
 * BDFM_2 x Q_1: the quadratic fields on a triangle whose normal component is linear on each edge.
 */
public final class Bdfm extends Plugin<ElementPair> {
  public Bdfm() {
    super(ElementPair.class, "bdfm", "Brezzi-Douglas-Fortin-Marini BDFM_2 x Q_1 on triangles");
  }

  @Override
  public ElementPair create(Options options) {
    return dimension -> {
      if (dimension != 2) {
        throw new InputException("found a 3D mesh, expected triangles for bdfm");
      }
      List<VectorPolynomial> span = VectorPolynomial.upTo(2, 1);
      span.add(bubble(0, 1, VectorPolynomial.constant(1, 0)));
      span.add(bubble(0, 2, VectorPolynomial.constant(0, 1)));
      span.add(bubble(1, 2, VectorPolynomial.constant(-1, 1)));

      List<VectorPolynomial> interiorMoments = VectorPolynomial.upTo(2, 0);
      Polynomial x = Polynomial.coordinate(2, 0);
      Polynomial y = Polynomial.coordinate(2, 1);
      interiorMoments.add(new VectorPolynomial(List.of(y.times(-1), x)));

      return MixedElement.of(span, /* faceDegree= */ 1, interiorMoments, /* pressureDegree= */ 1);
    };
  }

  /** Runs along the edge from vertex i to vertex j, and is zero on the other two. */
  private static VectorPolynomial bubble(int i, int j, VectorPolynomial tangent) {
    return tangent.times(Polynomial.barycentric(2, i)).times(Polynomial.barycentric(2, j));
  }
}
