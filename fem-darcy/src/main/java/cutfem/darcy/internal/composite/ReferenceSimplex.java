package cutfem.darcy.internal.composite;

import cutfem.api.element.MixedElement;
import cutfem.api.element.Polynomial;
import cutfem.api.element.VectorPolynomial;
import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.cut.internal.mesh.Frame;
import cutfem.darcy.internal.algebra.Cholesky;
import cutfem.darcy.internal.algebra.NullSpace;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Part;
import cutfem.darcy.internal.problem.Discretization;
import cutfem.darcy.internal.problem.Resistivity;
import java.util.Arrays;
import java.util.List;

/**
 * An element in the basis that is dual to its moments: first the bubbles, which have neither flux
 * nor divergence; then the moments of the flux through each face; then those of the divergence but
 * its mean.
 *
 * @param basis [function of this basis][the element's own function]
 * @param velocity [point][function][reference axis], at the rule's points
 * @param mass [point][r, s ≤ r][i, j ≤ i], the factor of (Jᵀ η J)_rs / det J in (η u, v). After the
 *     points comes their sum, for constant η
 */
record ReferenceSimplex(
    MixedElement element,
    int bubbles,
    double[][] basis,
    QuadratureRule rule,
    double[][][] velocity,
    double[][][] mass) {
  /** A simplex is taken to be this large at least, so that a degenerate one is stiff but finite. */
  private static final double FLATTEST = 1e-14;

  /** Returns RT_k in any dimension, which is what fractures take. */
  static MixedElement raviartThomas(int n, int k) {
    List<VectorPolynomial> span = VectorPolynomial.upTo(n, k);
    Polynomial.homogeneous(n, k).forEach(p -> span.add(VectorPolynomial.position(n).times(p)));
    return MixedElement.of(span, k, VectorPolynomial.upTo(n, k - 1), k);
  }

  static ReferenceSimplex of(MixedElement element, Discretization discretization) {
    int n = element.dimension();
    int nu = element.velocityCount();
    QuadratureRule plain = discretization.rule(n, 2 * element.velocityDegree() + 2);
    QuadratureRule rule =
        new QuadratureRule(plain.points(), Vectors.times(1.0 / (n == 3 ? 6 : n), plain.weights()));
    double[][] q = Tables.weighted(element.pressure(rule.points()), rule);
    double[][] divergence = element.divergence(rule.points());
    int faces = (n + 1) * element.faceMomentCount();
    double[][] moments = new double[faces + q.length - 1][];
    Arrays.setAll(
        moments,
        k ->
            k < faces
                ? Vectors.axis(nu, k)
                : Arrays.stream(divergence)
                    .mapToDouble(row -> Vectors.dot(row, q[k - faces + 1]))
                    .toArray());
    double[][] basis = NullSpace.split(moments);
    double[][] table = element.velocity(rule.points());
    double[][][] velocity = new double[rule.size()][nu][n];
    for (int i = 0; i < nu; i++) {
      double[] values = Tables.combine(table, basis[i], 0);
      for (int at = 0; at < values.length; at++) {
        velocity[at % rule.size()][i][at / rule.size()] = values[at];
      }
    }
    return new ReferenceSimplex(
        element, nu - moments.length, basis, rule, velocity, Tables.products(velocity, rule));
  }

  /** Returns the factors of (η u, v) on a simplex. */
  Cholesky energy(Part part, Resistivity resistivity) {
    Frame frame = part.frame();
    double[][] edges = frame.edges();

    double[][] eta = resistivity.on(() -> part.positions(rule.points()));
    double lengths = FLATTEST * FLATTEST;
    for (double[] edge : edges) {
      lengths *= Vectors.dot(edge, edge);
    }
    double piola =
        1 / Math.max(frame.determinant(), Math.max(Math.sqrt(lengths), Double.MIN_NORMAL));
    if (part.bend() == null) {
      return new Cholesky(basis.length, resistivity.form(edges, eta, mass, piola)).factorise();
    }
    Frame[] tangents = part.tangents(rule.points());
    double[] stretches = part.stretches(rule.points());
    // (η u, v) is the sum over points and r of v̂_r times (Jᵀ η J û)_r.
    int n = edges.length;
    double[][] tests = Vectors.table(basis.length, n * tangents.length);
    double[][] trials = Vectors.table(basis.length, n * tangents.length);
    for (int q = 0; q < tangents.length; q++) {
      for (int rs = 0; rs < n * n; rs++) {
        double metric =
            rule.weights()[q]
                * piola
                / stretches[q]
                * resistivity.product(
                    tangents[q].edges()[rs / n],
                    eta,
                    resistivity.isConstant() ? 0 : q,
                    tangents[q].edges()[rs % n]);
        for (int i = 0, at = n * q + rs / n, s = rs % n; i < basis.length; i++) {
          tests[i][n * q + s] = velocity[q][i][s];
          trials[i][at] += metric * velocity[q][i][s];
        }
      }
    }
    return Cholesky.ofProducts(tests, trials).factorise();
  }

  /** Returns (f, v), which is ∫ Jᵀ f · v̂ over the reference simplex. */
  double[] work(Part part, List<ScalarField> force) {
    double[] work = new double[basis.length];
    double[][] x = part.positions(rule.points());
    Frame[] tangents = part.tangents(rule.points());
    for (int axis = 0; axis < force.size(); axis++) {
      double[] f = force.get(axis).at(x);
      for (int point = 0; point < f.length; point++) {
        for (int r = 0; r < part.frame().dimension(); r++) {
          double factor = rule.weights()[point] * f[point] * tangents[point].edges()[r][axis];
          for (int i = 0; i < work.length; i++) {
            work[i] += factor * velocity[point][i][r];
          }
        }
      }
    }
    return work;
  }
}
