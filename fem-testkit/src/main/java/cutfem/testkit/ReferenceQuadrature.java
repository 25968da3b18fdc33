package cutfem.testkit;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The contracts' own rules, so that no plugin is checked against itself: Gauss-Legendre on cones.
 */
final class ReferenceQuadrature {
  private static final Map<Integer, QuadratureRule> RULES = new ConcurrentHashMap<>();

  private ReferenceQuadrature() {}

  static QuadratureRule rule(int dimension, int degree) {
    return RULES.computeIfAbsent(4 * degree + dimension, key -> cone(dimension, degree));
  }

  /** Returns a rule on a face of a cell, with physical weights. */
  static QuadratureRule onFace(Simplex cell, int face, int degree) {
    int d = cell.dimension();
    double[][] corners =
        IntStream.rangeClosed(0, d)
            .filter(i -> i != face)
            .mapToObj(i -> Vectors.axis(d + 1, i))
            .toArray(double[][]::new);
    return rule(d - 1, degree).onto(corners, cell.faceMeasure(face));
  }

  private static QuadratureRule cone(int dimension, int degree) {
    if (dimension == 0) {
      return new QuadratureRule(new double[][] {{1}}, new double[] {1});
    }
    QuadratureRule base = cone(dimension - 1, degree);
    int n = (degree + dimension + 1) / 2;
    List<QuadratureRule> sections = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      double x = Math.cos(Math.PI * (i + 0.75) / (n + 0.5));
      double slope = 0;
      for (int newton = 0; newton < 8; newton++) {
        double previous = 1;
        double legendre = x;
        for (int k = 2; k <= n; k++) {
          double next = ((2 * k - 1) * x * legendre - (k - 1) * previous) / k;
          previous = legendre;
          legendre = next;
        }
        slope = n * (previous - x * legendre) / (1 - x * x);
        x -= legendre / slope;
      }
      double width = (1 + x) / 2;
      double[][] corners = new double[dimension][dimension + 1];
      for (int corner = 0; corner < dimension; corner++) {
        corners[corner][corner] = width;
        corners[corner][dimension] = 1 - width;
      }
      sections.add(
          base.onto(
              corners, dimension * Math.pow(width, dimension - 1) / ((1 - x * x) * slope * slope)));
    }
    return QuadratureRule.union(sections);
  }
}
