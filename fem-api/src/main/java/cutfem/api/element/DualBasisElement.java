package cutfem.api.element;

import cutfem.api.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The one construction behind every element: invert the matrix of moments of the span. */
final class DualBasisElement implements MixedElement {
  /** With each row and column scaled to 1, a smaller pivot or coefficient is round-off. */
  private static final double ROUND_OFF = 1e-11;

  private final int dimension;
  private final int faceDegree;
  private final int pressureDegree;
  private final int velocityDegree;
  private final int traceDegree;
  private final List<VectorPolynomial> interiorMoments;
  private final Monomials monomials;
  private final List<List<Polynomial>> velocity = new ArrayList<>();
  private final List<List<Polynomial>> divergence = new ArrayList<>();
  private final List<List<Polynomial>> pressure = new ArrayList<>();

  DualBasisElement(
      List<VectorPolynomial> span,
      int faceDegree,
      List<VectorPolynomial> interiorMoments,
      int pressureDegree) {
    this.dimension = span.get(0).components().size();
    this.faceDegree = faceDegree;
    this.pressureDegree = pressureDegree;
    this.interiorMoments = List.copyOf(interiorMoments);
    int degree = 0;
    for (VectorPolynomial field : span) {
      for (Polynomial component : field.components()) {
        degree = Math.max(degree, component.degree());
      }
    }
    velocityDegree = degree;
    traceDegree = isRadialAtDegree(span, degree) ? degree - 1 : degree;
    monomials = Monomials.of(dimension, Math.max(degree, pressureDegree));
    for (double[] weights : dualWeights(moments(span, faceDegree, interiorMoments))) {
      VectorPolynomial function = span.get(0).times(weights[0]);
      for (int j = 1; j < weights.length; j++) {
        function = function.plus(span.get(j).times(weights[j]));
      }
      velocity.add(function.components());
      divergence.add(List.of(function.divergence()));
    }
    for (Polynomial function : Polynomial.orthonormal(dimension, pressureDegree)) {
      pressure.add(List.of(function));
    }
  }

  /** Tells whether the leading terms are x times a scalar, so that x·n is constant on a plane. */
  private static boolean isRadialAtDegree(List<VectorPolynomial> span, int degree) {
    for (VectorPolynomial field : span) {
      List<Polynomial> v = field.components();
      int d = v.size();
      for (int i = 0; i < d; i++) {
        int j = (i + 1) % d;
        Polynomial moment =
            v.get(i)
                .times(Polynomial.coordinate(d, j))
                .plus(v.get(j).times(Polynomial.coordinate(d, i)).times(-1));
        if (moment.largestTerm(degree + 1) > ROUND_OFF * v.get(i).largestTerm(degree)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns [field][moment]. */
  private static double[][] moments(
      List<VectorPolynomial> span, int faceDegree, List<VectorPolynomial> interior) {
    int d = span.get(0).components().size();
    double volume = 1.0 / (d == 3 ? 6 : d);
    List<ToDoubleFunction<VectorPolynomial>> moments = new ArrayList<>();
    for (int i = 0; i <= d; i++) {
      int face = i;
      // |F| n = -d |T| grad λ
      double[] area = new double[d];
      Arrays.setAll(area, axis -> d * volume * (face == 0 ? 1 : face == axis + 1 ? -1 : 0));
      for (Polynomial weight : Polynomial.orthonormal(d - 1, faceDegree)) {
        VectorPolynomial test = VectorPolynomial.constant(area).times(weight.onFace(face));
        moments.add(field -> field.dot(test).mean(face));
      }
    }
    for (VectorPolynomial test : interior) {
      moments.add(field -> volume * field.dot(test).mean(-1));
    }
    if (moments.size() != span.size()) {
      throw new IllegalArgumentException(
          "not unisolvent: the span has "
              + span.size()
              + " fields, but there are "
              + moments.size()
              + " moments");
    }
    double[][] matrix = Vectors.table(span.size(), span.size());
    for (int j = 0; j < span.size(); j++) {
      for (int i = 0; i < span.size(); i++) {
        matrix[j][i] = moments.get(i).applyAsDouble(span.get(j));
      }
    }
    return matrix;
  }

  /** Returns [function][field], the inverse of the moments. */
  private static double[][] dualWeights(double[][] moments) {
    int n = moments.length;
    double[] fieldScale = new double[n];
    double[] momentScale = new double[n];
    for (int j = 0; j < n; j++) {
      fieldScale[j] = Vectors.maxNorm(moments[j]);
      for (int i = 0; i < n; i++) {
        momentScale[i] = Math.max(momentScale[i], Math.abs(moments[j][i]) / fieldScale[j]);
      }
    }
    double[][] scaled = Vectors.table(n, n);
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        scaled[j][i] = moments[j][i] / fieldScale[j] / Math.max(momentScale[i], 1e-3);
      }
    }
    double[][] weights =
        Vectors.inverse(scaled, ROUND_OFF)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "not unisolvent: a non-zero combination of the span has only zero moments"));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        weights[i][j] /= fieldScale[j] * Math.max(momentScale[i], 1e-3);
      }
    }
    return weights;
  }

  private double[][] tabulate(
      List<List<Polynomial>> functions, double[][] points, double[][] directions) {
    double[][] powers = monomials.tabulate(points, directions);
    int components = functions.get(0).size();
    double[][] table = Vectors.table(functions.size(), components * points.length);
    for (int i = 0; i < table.length; i++) {
      for (int c = 0; c < components; c++) {
        functions.get(i).get(c).addValues(powers, table[i], c * points.length);
      }
    }
    return table;
  }

  @Override
  public double[][] velocity(double[][] points, double[]... directions) {
    return tabulate(velocity, points, directions);
  }

  @Override
  public double[][] divergence(double[][] points, double[]... directions) {
    return tabulate(divergence, points, directions);
  }

  @Override
  public double[][] pressure(double[][] points, double[]... directions) {
    return tabulate(pressure, points, directions);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public int velocityDegree() {
    return velocityDegree;
  }

  @Override
  public int faceDegree() {
    return faceDegree;
  }

  @Override
  public int traceDegree() {
    return traceDegree;
  }

  @Override
  public int pressureDegree() {
    return pressureDegree;
  }

  @Override
  public int velocityCount() {
    return velocity.size();
  }

  @Override
  public int pressureCount() {
    return pressure.size();
  }

  @Override
  public List<VectorPolynomial> interiorMoments() {
    return interiorMoments;
  }
}
