package cutfem.testkit;

import cutfem.api.element.CellBasis;
import cutfem.api.element.MixedElement;
import cutfem.api.element.Polynomial;
import cutfem.api.element.VectorPolynomial;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Takes an element's moments of fields on a physical cell. */
record Interpolation(CellBasis basis) {
  /** Fields as a table in the layout of {@link MixedElement}, at barycentric points. */
  interface Fields {
    double[][] at(double[][] points);
  }

  int degree() {
    return 2 * basis.element().velocityDegree() + 2;
  }

  QuadratureRule rule() {
    return ReferenceQuadrature.rule(basis.cell().dimension(), degree());
  }

  /** Returns [field][moment]. */
  double[][] moments(Fields fields) {
    MixedElement element = basis.element();
    Simplex cell = basis.cell();
    int d = cell.dimension();
    List<double[]> columns = new ArrayList<>();
    for (int face = 0; face <= d; face++) {
      QuadratureRule ds = ReferenceQuadrature.onFace(cell, face, degree());
      double[][] table = fields.at(ds.points());
      double[] normal = cell.normal(face);
      for (Polynomial weight : Polynomial.orthonormal(d - 1, element.faceDegree())) {
        double[] phi = weight.at(ReferenceQuadrature.rule(d - 1, degree()).points());
        double[] test = new double[d * ds.size()];
        Arrays.setAll(
            test,
            at -> normal[at / phi.length] * phi[at % phi.length] * ds.weights()[at % phi.length]);
        columns.add(products(table, test));
      }
    }
    double[][] table = fields.at(rule().points());
    int n = rule().size();
    for (VectorPolynomial moment : element.interiorMoments()) {
      // ∫ v̂·w over the reference cell is ∫ (J⁻¹ v)·w over this one.
      double[] test = new double[d * n];
      for (int r = 0; r < d; r++) {
        double[] w = moment.components().get(r).at(rule().points());
        double[] inverseRow = cell.gradient(Vectors.axis(d + 1, r + 1));
        for (int at = 0; at < test.length; at++) {
          test[at] += inverseRow[at / n] * w[at % n] * rule().weights()[at % n] * cell.measure();
        }
      }
      columns.add(products(table, test));
    }
    return IntStream.range(0, table.length)
        .mapToObj(i -> columns.stream().mapToDouble(column -> column[i]).toArray())
        .toArray(double[][]::new);
  }

  private static double[] products(double[][] table, double[] test) {
    return Arrays.stream(table).mapToDouble(row -> Vectors.dot(row, test)).toArray();
  }

  /** Returns a field of position as a table with one row. */
  Fields of(UnaryOperator<double[]> field) {
    return points -> {
      double[] row = new double[basis.cell().dimension() * points.length];
      for (int q = 0; q < points.length; q++) {
        double[] value = field.apply(basis.cell().position(points[q]));
        for (int axis = 0; axis < value.length; axis++) {
          row[axis * points.length + q] = value[axis];
        }
      }
      return new double[][] {row};
    };
  }

  /** Returns the largest error of a field's interpolant. */
  double error(UnaryOperator<double[]> field) {
    double[] interpolant = combine(moments(of(field))[0], basis.velocity(rule().points()));
    return Vectors.maxNorm(Vectors.minus(interpolant, of(field).at(rule().points())[0]));
  }

  /**
   * Returns the coefficients of the L² projection of values at the rule's points onto the
   * pressures.
   */
  double[] project(double[] values) {
    double[] weighted = values.clone();
    Arrays.setAll(weighted, q -> values[q] * rule().weights()[q]);
    return products(basis.pressure(rule().points()), weighted);
  }

  static double[] combine(double[] coefficients, double[][] table) {
    double[] sum = new double[table[0].length];
    for (int i = 0; i < table.length; i++) {
      Vectors.add(sum, coefficients[i], table[i]);
    }
    return sum;
  }
}
