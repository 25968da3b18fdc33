package cutfem.darcy.internal.composite;

import cutfem.api.element.Polynomial;
import cutfem.api.element.VectorPolynomial;
import cutfem.api.internal.Lattice;
import cutfem.api.math.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Fields on the reference simplex that have a given divergence, less its mean, and no outflow. They
 * are A∇w with A_ab = x_a δ_ab - x_a x_b, since the orthogonal polynomials of degree n have div A∇w
 * = -n (n + d) w.
 *
 * @param nodes barycentric points, at which a polynomial of the degree is given
 * @param weights those of its mean
 * @param fields by node, the field for its Lagrange polynomial
 */
record Bubbles(double[][] nodes, double[] weights, List<VectorPolynomial> fields) {
  private static final Map<Integer, Bubbles> KNOWN = new ConcurrentHashMap<>();

  static Bubbles of(int d, int degree) {
    return KNOWN.computeIfAbsent(4 * degree + d, key -> make(d, degree));
  }

  private static Bubbles make(int d, int degree) {
    List<int[]> lattice = Lattice.nodes(d, degree);
    double[] weights = new double[lattice.size()];
    List<VectorPolynomial> fields = new ArrayList<>();
    for (int[] node : lattice) {
      Polynomial rest = Polynomial.constant(d, 1);
      for (int i = 0; i <= d; i++) {
        for (int j = 0; j < node[i]; j++) {
          rest =
              rest.times(
                  Polynomial.barycentric(d, i)
                      .times(degree)
                      .plus(Polynomial.constant(d, -j))
                      .times(1.0 / (j + 1)));
        }
      }
      VectorPolynomial field = VectorPolynomial.constant(new double[d]);
      // Each step takes away the highest degree that is left.
      for (int n = degree; n > 0; n--) {
        VectorPolynomial step = flow(rest.times(-1.0 / (n * (n + d))));
        field = field.plus(step);
        rest = rest.plus(step.divergence().times(-1));
      }
      weights[fields.size()] = rest.at(new double[][] {Vectors.filled(d + 1, 1.0 / (d + 1))})[0];
      fields.add(field);
    }
    return new Bubbles(Lattice.points(d, degree), weights, fields);
  }

  private static VectorPolynomial flow(Polynomial w) {
    int d = w.dimension();
    Polynomial radial =
        IntStream.range(0, d)
            .mapToObj(a -> Polynomial.barycentric(d, a + 1).times(w.derivative(a)))
            .reduce(Polynomial::plus)
            .orElseThrow()
            .times(-1);
    return new VectorPolynomial(
        IntStream.range(0, d)
            .mapToObj(a -> Polynomial.barycentric(d, a + 1).times(w.derivative(a).plus(radial)))
            .toList());
  }

  VectorPolynomial withDivergence(double[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(node -> fields.get(node).times(values[node]))
        .reduce(VectorPolynomial::plus)
        .orElseThrow();
  }
}
