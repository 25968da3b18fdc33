package cutfem.darcy.internal.problem;

import cutfem.api.field.CoefficientField;
import cutfem.api.field.ScalarField;
import cutfem.api.internal.input.Origin;
import cutfem.api.math.Vectors;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import cutfem.darcy.internal.algebra.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** η, the viscosity times the inverse of the permeability tensor. */
public final class Resistivity {
  /** Mirror entries may differ by this share of the diagonal, as rounded input does. */
  private static final double ASYMMETRY = 1e-10;

  private final List<ScalarField> permeability;
  private final double viscosity;
  private final int d;
  private final Origin origin;
  private final double @Nullable [][] constant;
  private final double @Nullable [][] constantInverse;

  /** Takes the entries of {@link CoefficientField#entries}. */
  public Resistivity(
      List<ScalarField> permeability, double viscosity, int dimension, Origin origin) {
    this.permeability = permeability;
    this.viscosity = viscosity;
    this.d = dimension;
    this.origin = origin;
    if (permeability.size() != 1 && permeability.size() != d && permeability.size() != d * d) {
      throw origin.refuse(permeability.size() + " components", "1, " + d + " or " + d + " x " + d);
    }
    double[][] once = null;
    if (permeability.stream().allMatch(entry -> entry.constant().isPresent())) {
      once = Vectors.table(d * d, 1);
      invert(new double[0][], 1, once);
    }
    constant = once;
    constantInverse = once == null ? null : inverse(new double[0][]);
  }

  public boolean isIsotropic() {
    return permeability.size() == 1;
  }

  public boolean isConstant() {
    return constant != null;
  }

  /**
   * Returns [row * d + column][point]; for a constant, one point that the caller does not change.
   */
  public double[][] on(Supplier<double[][]> positions) {
    if (constant != null) {
      return constant;
    }
    double[][] x = positions.get();
    double[][] eta = Vectors.table(d * d, x[0].length);
    invert(x, x[0].length, eta);
    return eta;
  }

  /** Returns η⁻¹ in the same way. */
  public double[][] inverseOn(Supplier<double[][]> positions) {
    if (constantInverse != null) {
      return constantInverse;
    }
    return inverse(positions.get());
  }

  private double[][] inverse(double[][] x) {
    int count = x.length == 0 ? 1 : x[0].length;
    double[][] inverse = Vectors.table(d * d, count);
    for (int entry = 0; entry < d * d; entry += couples(0, 1) ? 1 : d + 1) {
      permeability
          .get(couples(0, 1) ? entry : isIsotropic() ? 0 : entry / (d + 1))
          .evaluate(x, count, inverse[entry]);
      inverse[entry] = Vectors.times(1 / viscosity, inverse[entry]);
    }
    return inverse;
  }

  /** Returns the permeability's entries. */
  public List<ScalarField> entries() {
    return permeability;
  }

  /** Returns a·T b at one point of such a tensor. */
  public double product(double[] a, double[][] tensor, int point, double[] b) {
    if (isIsotropic()) {
      return tensor[0][point] * Vectors.dot(a, b);
    }
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        sum += a[i] * tensor[i * a.length + j][point] * b[j];
      }
    }
    return sum;
  }

  /** Tells whether an entry of η can differ from zero. */
  public boolean couples(int row, int column) {
    return row == column || permeability.size() == d * d;
  }

  /** Sets {@code eta[row * d + column][point]}, wherever the tensor {@link #couples}. */
  public void evaluate(double[][] coordinates, int count, double[][] eta) {
    if (constant == null) {
      invert(coordinates, count, eta);
      return;
    }
    for (int entry = 0; entry < d * d; entry++) {
      Arrays.fill(eta[entry], 0, count, constant[entry][0]);
    }
  }

  /** Returns the mean of the diagonal at a point, or with a normal, n·η n. */
  public double at(double[] point, double... normal) {
    double[][] coordinates = new double[d][];
    Arrays.setAll(coordinates, axis -> new double[] {point[axis]});
    double[][] eta = Vectors.table(d * d, 1);
    evaluate(coordinates, 1, eta);
    double sum = 0;
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        sum +=
            eta[i * d + j][0] * (normal.length > 0 ? normal[i] * normal[j] : i == j ? 1.0 / d : 0);
      }
    }
    return sum;
  }

  /** Inverts in place by Gauss-Jordan sweeps, whose pivots are positive only if it is definite. */
  private void invert(double[][] coordinates, int count, double[][] eta) {
    for (int entry = 0; entry < permeability.size(); entry++) {
      permeability
          .get(entry)
          .evaluate(coordinates, count, eta[permeability.size() == d ? entry * (d + 1) : entry]);
    }
    for (int i = 1; i < d && permeability.size() == 1; i++) {
      System.arraycopy(eta[0], 0, eta[i * (d + 1)], 0, count);
    }
    boolean full = couples(0, 1);
    for (int q = 0; q < count; q++) {
      if (full) {
        refuseAsymmetry(eta, coordinates, q);
      }
      for (int k = 0; k < d; k++) {
        double pivot = eta[k * (d + 1)][q];
        if (!(pivot < Double.POSITIVE_INFINITY
            && viscosity / pivot > 0
            && viscosity / pivot < Double.POSITIVE_INFINITY)) {
          throw refuse("a permeability that is not positive definite", coordinates, q);
        }
        if (full) {
          sweep(eta, k, q);
        }
        eta[k * (d + 1)][q] = 1 / pivot;
      }
      for (int entry = 0; entry < d * d; entry += full ? 1 : d + 1) {
        eta[entry][q] *= viscosity;
      }
    }
  }

  private void sweep(double[][] a, int k, int q) {
    double pivot = a[k * (d + 1)][q];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d && i != k; j++) {
        a[i * d + j][q] -= j == k ? 0 : a[i * d + k][q] / pivot * a[k * d + j][q];
      }
    }
    for (int i = 0; i < d; i++) {
      if (i != k) {
        a[i * d + k][q] /= -pivot;
        a[k * d + i][q] /= pivot;
      }
    }
  }

  private void refuseAsymmetry(double[][] a, double[][] coordinates, int q) {
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < i; j++) {
        double scale = Math.abs(a[i * (d + 1)][q]) + Math.abs(a[j * (d + 1)][q]);
        if (Math.abs(a[i * d + j][q] - a[j * d + i][q]) > ASYMMETRY * scale) {
          throw refuse("a permeability that is not symmetric", coordinates, q);
        }
      }
    }
  }

  private InputException refuse(String found, double[][] coordinates, int q) {
    double[] point = Arrays.stream(coordinates).mapToDouble(axis -> axis[q]).toArray();
    return origin.refuse(
        found + (point.length == 0 ? "" : " at " + Numbers.point(point)),
        "a positive number or a symmetric positive definite tensor");
  }

  /**
   * Returns Σ a_r·T a_s times the factors of {@link Tables#products}, as a packed lower triangle.
   *
   * @param tensor η or its inverse, at the rule's points
   */
  public double[] form(double[][] a, double[][] tensor, double[][][] products, double factor) {
    double[] packed = new double[products[0][0].length];
    for (int point = 0; point < tensor[0].length; point++) {
      add(packed, a, tensor, point, products[isConstant() ? products.length - 1 : point], factor);
    }
    return packed;
  }

  /** Does the same where the vectors and the factor change from point to point. */
  public double[] form(
      IntFunction<double[][]> a,
      double[][] tensor,
      double[][][] products,
      IntToDoubleFunction factor) {
    double[] packed = new double[products[0][0].length];
    for (int point = 0; point < products.length - 1; point++) {
      add(
          packed,
          a.apply(point),
          tensor,
          isConstant() ? 0 : point,
          products[point],
          factor.applyAsDouble(point));
    }
    return packed;
  }

  private void add(
      double[] packed,
      double[][] a,
      double[][] tensor,
      int point,
      double[][] products,
      double factor) {
    for (int r = 0, rs = 0; r < a.length; r++) {
      for (int s = 0; s <= r; s++, rs++) {
        Vectors.add(packed, factor * product(a[r], tensor, point, a[s]), products[rs]);
      }
    }
  }
}
