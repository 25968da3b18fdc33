package cutfem.api.element;

import cutfem.api.math.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A polynomial vector field on the reference simplex.
 *
 * @param components one polynomial per axis
 */
public record VectorPolynomial(List<Polynomial> components) {
  /** Copies the components. */
  public VectorPolynomial {
    components = List.copyOf(components);
  }

  private static VectorPolynomial of(int dimension, IntFunction<Polynomial> component) {
    List<Polynomial> components = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      components.add(component.apply(axis));
    }
    return new VectorPolynomial(components);
  }

  /** Returns a constant vector. */
  public static VectorPolynomial constant(double... vector) {
    return of(vector.length, axis -> Polynomial.constant(vector.length, vector[axis]));
  }

  /** Returns the unit vector along an axis. */
  public static VectorPolynomial unit(int dimension, int axis) {
    return constant(Vectors.axis(dimension, axis));
  }

  /** Returns x, the position measured from the centroid. */
  public static VectorPolynomial position(int dimension) {
    return of(dimension, axis -> Polynomial.coordinate(dimension, axis));
  }

  /** Returns a basis of all fields up to a degree, in a new list; empty if that is negative. */
  public static List<VectorPolynomial> upTo(int dimension, int degree) {
    List<VectorPolynomial> basis = new ArrayList<>();
    for (Polynomial scalar : Polynomial.orthonormal(dimension, degree)) {
      for (int axis = 0; axis < dimension; axis++) {
        basis.add(unit(dimension, axis).times(scalar));
      }
    }
    return basis;
  }

  /** Returns the sum. */
  public VectorPolynomial plus(VectorPolynomial other) {
    return of(components.size(), axis -> components.get(axis).plus(other.components.get(axis)));
  }

  /** Returns a multiple. */
  public VectorPolynomial times(double factor) {
    return of(components.size(), axis -> components.get(axis).times(factor));
  }

  /** Returns the product with a scalar polynomial. */
  public VectorPolynomial times(Polynomial factor) {
    return of(components.size(), axis -> components.get(axis).times(factor));
  }

  /** Returns the dot product. */
  public Polynomial dot(VectorPolynomial other) {
    return sum(axis -> components.get(axis).times(other.components.get(axis)));
  }

  /** Returns the divergence. */
  public Polynomial divergence() {
    return sum(axis -> components.get(axis).derivative(axis));
  }

  private Polynomial sum(IntFunction<Polynomial> term) {
    Polynomial sum = term.apply(0);
    for (int axis = 1; axis < components.size(); axis++) {
      sum = sum.plus(term.apply(axis));
    }
    return sum;
  }
}
