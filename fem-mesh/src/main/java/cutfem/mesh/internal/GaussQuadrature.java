package cutfem.mesh.internal;

import cutfem.api.mesh.Quadrature;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;
import java.util.Arrays;

/** Gauss-Jacobi rules on a cube, collapsed onto the simplex. */
public final class GaussQuadrature extends Plugin<Quadrature> {
  static final Option<Integer> EXTRA_DEGREE =
      Option.integer("extra_degree", "added to every rule's degree, for rough data")
          .in(Range.atLeast(0).atMost(30))
          .orElse(0);

  public GaussQuadrature() {
    super(Quadrature.class, "gauss", "Collapsed Gauss-Jacobi rules of any degree", EXTRA_DEGREE);
  }

  @Override
  public Quadrature create(Options options) {
    int extra = options.get(EXTRA_DEGREE);
    return (dimension, degree) -> collapsed(dimension, (degree + extra) / 2 + 1);
  }

  /** The simplex is a cone over its face: at height t the section has measure (1 - t)^(d - 1). */
  private static QuadratureRule collapsed(int dimension, int n) {
    if (dimension == 0) {
      return new QuadratureRule(new double[][] {{1}}, new double[] {1});
    }
    QuadratureRule base = collapsed(dimension - 1, n);
    double[][] points = new double[n * base.size()][dimension + 1];
    double[] weights = new double[points.length];
    Jacobi jacobi = new Jacobi(dimension - 1, n);
    for (int i = 0; i < n; i++) {
      double root = jacobi.root(i);
      double height = (1 + root) / 2;
      for (int j = 0; j < base.size(); j++) {
        int q = i * base.size() + j;
        for (int corner = 0; corner < dimension; corner++) {
          points[q][corner] = (1 - height) * base.points()[j][corner];
        }
        points[q][dimension] = height;
        weights[q] = jacobi.weight(root) * base.weights()[j];
      }
    }
    return new QuadratureRule(points, weights);
  }

  /** The n-point rule for the weight (1 - x)^alpha on [-1, 1], scaled to total 1. */
  private record Jacobi(int alpha, int n) {
    /** Bisects on the sign changes of p_0, ..., p_n, which count the roots above x. */
    double root(int index) {
      double low = -1;
      double high = 1;
      for (int step = 0; step < 56; step++) {
        double middle = (low + high) / 2;
        double[] p = orthonormal(middle);
        int above = 0;
        for (int k = 0; k < n; k++) {
          above += (p[k] < 0) != (p[k + 1] < 0) ? 1 : 0;
        }
        if (above >= n - index) {
          low = middle;
        } else {
          high = middle;
        }
      }
      return (low + high) / 2;
    }

    /** Christoffel's formula. */
    double weight(double root) {
      return 1 / Arrays.stream(orthonormal(root), 0, n).map(p -> p * p).sum();
    }

    private double[] orthonormal(double x) {
      double[] p = new double[n + 1];
      p[0] = 1;
      for (int k = 0; k < n; k++) {
        double s = 2 * k + alpha;
        double diagonal = alpha == 0 ? 0 : -alpha * alpha / (s * (s + 2));
        p[k + 1] =
            ((x - diagonal) * p[k] - (k == 0 ? 0 : offDiagonal(k) * p[k - 1])) / offDiagonal(k + 1);
      }
      return p;
    }

    private double offDiagonal(int k) {
      double s = 2 * k + alpha;
      return 2.0 * k * (k + alpha) / (s * Math.sqrt(s * s - 1));
    }
  }
}
