package cutfem.api.element;

import cutfem.api.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A polynomial on the reference simplex of dimension 1, 2 or 3. Immutable. */
public final class Polynomial {
  private static final Map<Integer, List<Polynomial>> ORTHONORMAL = new ConcurrentHashMap<>();

  private final int dimension;
  private final int degree;
  private final double[] coefficients;

  private Polynomial(int dimension, int degree, double[] coefficients) {
    this.dimension = dimension;
    this.degree = degree;
    this.coefficients = coefficients;
  }

  /** Returns a constant. */
  public static Polynomial constant(int dimension, double value) {
    return new Polynomial(dimension, 0, new double[] {value});
  }

  /** Returns a reference coordinate, measured from the centroid. */
  public static Polynomial coordinate(int dimension, int axis) {
    return new Polynomial(dimension, 1, Vectors.axis(dimension + 1, axis + 1));
  }

  /** Returns the barycentric coordinate that is 1 at a vertex and 0 on the opposite face. */
  public static Polynomial barycentric(int dimension, int vertex) {
    double[] coefficients = new double[dimension + 1];
    coefficients[0] = 1.0 / (dimension + 1);
    for (int i = 1; i <= dimension; i++) {
      coefficients[i] = vertex == 0 ? -1 : vertex == i ? 1 : 0;
    }
    return new Polynomial(dimension, 1, coefficients);
  }

  /** Returns the products of exactly {@code degree} coordinates; none if that is negative. */
  public static List<Polynomial> homogeneous(int dimension, int degree) {
    int size = Monomials.count(dimension, degree);
    List<Polynomial> monomials = new ArrayList<>();
    for (int m = Monomials.count(dimension, degree - 1); m < size; m++) {
      monomials.add(new Polynomial(dimension, degree, Vectors.axis(size, m)));
    }
    return monomials;
  }

  /**
   * Returns a basis up to a degree that is orthonormal in the mean over the simplex. It starts with
   * the constant 1, has lower degrees first, and is empty if the degree is negative.
   */
  public static List<Polynomial> orthonormal(int dimension, int degree) {
    return ORTHONORMAL.computeIfAbsent(
        4 * degree + dimension, key -> gramSchmidt(dimension, degree));
  }

  private static List<Polynomial> gramSchmidt(int dimension, int degree) {
    List<Polynomial> basis = new ArrayList<>();
    for (int k = 0; k <= degree; k++) {
      for (Polynomial next : homogeneous(dimension, k)) {
        for (int pass = 0; pass < 2; pass++) {
          for (Polynomial earlier : basis) {
            next = next.plus(earlier.times(-next.times(earlier).mean(-1)));
          }
        }
        basis.add(next.times(1 / Math.sqrt(next.times(next).mean(-1))));
      }
    }
    return List.copyOf(basis);
  }

  /** Returns the number of variables. */
  public int dimension() {
    return dimension;
  }

  /** Returns the sum. */
  public Polynomial plus(Polynomial other) {
    double[] sum =
        Arrays.copyOf(coefficients, Math.max(coefficients.length, other.coefficients.length));
    Vectors.add(sum, 1, other.coefficients);
    return new Polynomial(dimension, Math.max(degree, other.degree), sum);
  }

  /** Returns a multiple. */
  public Polynomial times(double factor) {
    return new Polynomial(dimension, degree, Vectors.times(factor, coefficients));
  }

  /** Returns the product. */
  public Polynomial times(Polynomial other) {
    Monomials monomials = Monomials.of(dimension, degree + other.degree);
    double[] product = new double[monomials.size()];
    int[] exponent = new int[dimension];
    for (int i = 0; i < coefficients.length; i++) {
      for (int j = 0; j < other.coefficients.length && coefficients[i] != 0; j++) {
        for (int axis = 0; axis < dimension; axis++) {
          exponent[axis] = monomials.exponent(i)[axis] + monomials.exponent(j)[axis];
        }
        product[Monomials.index(exponent)] += coefficients[i] * other.coefficients[j];
      }
    }
    return new Polynomial(dimension, degree + other.degree, product);
  }

  /** Returns the derivative by a reference coordinate. */
  public Polynomial derivative(int axis) {
    Monomials monomials = Monomials.of(dimension, degree);
    int lower = Math.max(0, degree - 1);
    double[] derivative = new double[Monomials.count(dimension, lower)];
    for (int m = 0; m < coefficients.length; m++) {
      if (monomials.lower(m, axis) >= 0) {
        derivative[monomials.lower(m, axis)] = monomials.exponent(m)[axis] * coefficients[m];
      }
    }
    return new Polynomial(dimension, lower, derivative);
  }

  /** Returns the values at barycentric points. */
  public double[] at(double[][] points) {
    double[] values = new double[points.length];
    addValues(Monomials.of(dimension, degree).tabulate(points), values, 0);
    return values;
  }

  /** Adds the values at tabulated monomials to {@code values}, from {@code offset} on. */
  void addValues(double[][] monomials, double[] values, int offset) {
    for (int m = 0; m < coefficients.length; m++) {
      double coefficient = coefficients[m];
      if (coefficient == 0) {
        continue;
      }
      double[] monomial = monomials[m];
      for (int q = 0; q < monomial.length; q++) {
        values[offset + q] += coefficient * monomial[q];
      }
    }
  }

  int degree() {
    return degree;
  }

  /** Returns the largest coefficient of the terms of exactly this degree, in magnitude. */
  double largestTerm(int ofDegree) {
    double[] upTo = Arrays.copyOf(coefficients, Monomials.count(dimension, ofDegree));
    return Vectors.maxNorm(
        Arrays.copyOfRange(upTo, Monomials.count(dimension, ofDegree - 1), upTo.length));
  }

  /** Returns the mean over the simplex, or over a face if that is not -1. */
  double mean(int face) {
    return Vectors.dot(coefficients, Monomials.of(dimension, degree).means(face));
  }

  /** Returns a polynomial one dimension up that equals this one on the given face. */
  Polynomial onFace(int face) {
    Monomials monomials = Monomials.of(dimension, degree);
    Polynomial sum = constant(dimension + 1, 0);
    for (int m = 0; m < coefficients.length; m++) {
      Polynomial term = constant(dimension + 1, coefficients[m]);
      for (int axis = 0; axis < dimension; axis++) {
        Polynomial variable =
            barycentric(dimension + 1, axis + 1 < face ? axis + 1 : axis + 2)
                .plus(constant(dimension + 1, -1.0 / (dimension + 1)));
        for (int i = 0; i < monomials.exponent(m)[axis]; i++) {
          term = term.times(variable);
        }
      }
      sum = sum.plus(term);
    }
    return sum;
  }
}
