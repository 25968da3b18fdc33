package cutfem.api.element;

import java.util.List;

/**
 * An H(div) velocity space and a discontinuous pressure space on the reference simplex.
 *
 * <p>The velocity basis is dual to moments. First come, face by face, the integrals of the outward
 * flux against {@code Polynomial.orthonormal(d - 1, faceDegree())} in the face's own barycentric
 * coordinates; then the interior moments. The pressure basis is orthonormal in the mean over the
 * simplex, and starts with the constant 1.
 *
 * <p>Tables are {@code [function][component * points + point]}. Points are barycentric, and may lie
 * outside the simplex. Each direction, a change of the barycentric coordinates, adds a derivative.
 */
public interface MixedElement {
  /**
   * Builds an element from its span and moments.
   *
   * @param span a basis of the velocity space
   * @param faceDegree the degree of the normal component on a face
   * @param interiorMoments the fields against which the remaining moments are taken
   * @param pressureDegree the pressure space is all polynomials up to this degree
   * @throws IllegalArgumentException if the moments do not determine a field of the span
   */
  static MixedElement of(
      List<VectorPolynomial> span,
      int faceDegree,
      List<VectorPolynomial> interiorMoments,
      int pressureDegree) {
    return new DualBasisElement(span, faceDegree, interiorMoments, pressureDegree);
  }

  /** Returns 2 or 3. */
  int dimension();

  /** Returns the highest degree of a velocity component. */
  int velocityDegree();

  /** Returns the degree of the normal velocity on a face. */
  int faceDegree();

  /** Returns the degree of the normal velocity on any plane, which may exceed that on a face. */
  int traceDegree();

  /** Returns the degree of the pressure. */
  int pressureDegree();

  /** Returns the number of velocity functions. */
  int velocityCount();

  /** Returns the number of pressure functions. */
  int pressureCount();

  /** Returns the fields that define the interior moments. */
  List<VectorPolynomial> interiorMoments();

  /** Tabulates the velocity functions or their derivatives. */
  double[][] velocity(double[][] points, double[]... directions);

  /** Tabulates the divergence of the velocity functions or its derivatives. */
  double[][] divergence(double[][] points, double[]... directions);

  /** Tabulates the pressure functions or their derivatives. */
  double[][] pressure(double[][] points, double[]... directions);

  /** Returns the number of moments on each face. */
  default int faceMomentCount() {
    return Monomials.count(dimension() - 1, faceDegree());
  }
}
