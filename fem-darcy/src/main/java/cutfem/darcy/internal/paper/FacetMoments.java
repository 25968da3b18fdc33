package cutfem.darcy.internal.paper;

import cutfem.api.element.CellBasis;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.problem.InterfaceTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * The outflow of each side of a facet F as a polynomial, u·n = Σ_a flux_a ψ_a / |F|, where the ψ_a
 * are orthonormal in the mean weighted by η. So ∫ η (u·n)² = η̄ Σ_a flux_a² / |F|, exactly.
 *
 * @param resistance η̄, the mean of η
 * @param rockResistance that of one cell's width of the tighter rock beside it
 * @param flux [side][a][velocity function]
 * @param unit the means of ψ_a: the multipliers of pressure 1, and the weights of the net flux
 * @param pressure the means of p̂ ψ_a
 */
record FacetMoments(
    double resistance,
    double rockResistance,
    double measure,
    double[][][] flux,
    double[] unit,
    double[] pressure) {

  /** Below this share of the mean, a local resistance or a monomial's own part is round-off. */
  private static final double NEGLIGIBLE = 1e-12;

  static FacetMoments of(Domain domain, int index) {
    InterfaceTerms terms = domain.terms(index);
    CutSide facet = domain.cut().side(index);
    double[] normal = domain.shapes().normal(facet);
    CellBasis first = domain.basis(facet.a());
    Simplex cell = first.cell();
    QuadratureRule rule =
        domain
            .discretization()
            .rule(cell, domain.shapes().side(facet), domain.discretization().dataDegree());
    double measure = Vectors.sum(rule.weights());
    double[] mean = Vectors.times(1 / measure, rule.weights());
    double[][] positions = cell.positions(rule.points());
    double[] centroid = new double[cell.dimension() + 1];
    for (int q = 0; q < mean.length; q++) {
      Vectors.add(centroid, mean[q], rule.points()[q]);
    }
    double[][] offsets = new double[mean.length][];
    Arrays.setAll(offsets, q -> cell.vector(centroid, rule.points()[q]));
    double[] eta = terms.resistance().at(positions);
    double resistance = Vectors.dot(mean, eta);
    double[] weights = new double[mean.length];
    Arrays.setAll(
        weights,
        q -> resistance == 0 ? mean[q] : mean[q] * Math.max(eta[q] / resistance, NEGLIGIBLE));

    List<Monomial> monomials =
        monomials(normal, offsets, domain.element().traceDegree(), cell.size());
    int count = monomials.size();
    double[][] psi = new double[count][];
    double[][] triangle = orthonormalize(monomials, weights, psi);
    double[][][] flux = new double[2][][];
    for (int side = 0; side < 2; side++) {
      flux[side] =
          side == 1 && facet.face() < 0
              ? Arrays.stream(flux[0]).map(row -> Vectors.times(-1, row)).toArray(double[][]::new)
              : flux(
                  side == 0 ? first : domain.basis(facet.b()),
                  domain.shapes().pointsOn(facet, side, new double[][] {centroid}),
                  Vectors.times((1 - 2 * side) * measure, normal),
                  monomials,
                  triangle);
    }
    double rock = Math.max(domain.resistivity(index, 0), domain.resistivity(index, 1));
    FacetMoments moments =
        new FacetMoments(
            resistance, rock * cell.size(), measure, flux, new double[count], new double[count]);
    double[] given = Objects.requireNonNull(terms.pressure()).at(positions);
    for (int a = 0; a < count; a++) {
      for (int q = 0; q < mean.length; q++) {
        moments.unit[a] += mean[q] * psi[a][q];
        moments.pressure[a] += mean[q] * psi[a][q] * given[q];
      }
      if (a > 0 && terms.resistance().constant().isPresent()) {
        moments.unit[a] = 0;
      }
    }
    return moments;
  }

  /** Returns the net flow from one side's piece into the facet. */
  public double outflow(int side, double[] velocity) {
    double sum = 0;
    for (int a = 0; a < unit.length; a++) {
      sum += unit[a] * Vectors.dot(flux[side][a], velocity);
    }
    return sum;
  }

  /**
   * A product of coordinates along the facet's own axes, each scaled to its extent.
   *
   * @param directions the scaled axis of each factor
   * @param factorial α!, for the exponents α
   * @param values at the quadrature points
   */
  private record Monomial(double[][] directions, double factorial, double[] values) {}

  private static List<Monomial> monomials(
      double[] normal, double[][] offsets, int degree, double h) {
    double[] ones = new double[offsets.length];
    Arrays.fill(ones, 1);
    List<Monomial> monomials = new ArrayList<>(List.of(new Monomial(new double[0][], 1, ones)));
    for (double[] tangent : degree == 0 ? List.<double[]>of() : tangents(normal, offsets)) {
      double[] coordinate = new double[offsets.length];
      Arrays.setAll(coordinate, q -> Vectors.dot(tangent, offsets[q]));
      double extent = Math.max(Vectors.maxNorm(coordinate), 1e-15 * h);
      for (Monomial base : List.copyOf(monomials)) {
        Monomial last = base;
        for (int power = 1; last.directions.length < degree; power++) {
          double[][] directions = Arrays.copyOf(last.directions, last.directions.length + 1);
          directions[directions.length - 1] = Vectors.times(extent, tangent);
          double[] values = last.values.clone();
          Arrays.setAll(values, q -> values[q] * coordinate[q] / extent);
          last = new Monomial(directions, last.factorial * power, values);
          monomials.add(last);
        }
      }
    }
    monomials.sort(Comparator.comparingInt(monomial -> monomial.directions.length));
    return monomials;
  }

  /** The first tangent follows the facet's length, so that a needle's axes are its own. */
  private static List<double[]> tangents(double[] normal, double[][] offsets) {
    double[] longest =
        Collections.max(Arrays.asList(offsets), Comparator.comparingDouble(Vectors::norm));
    List<double[]> frame = new ArrayList<>(List.of(normal));
    for (int axis = -1; frame.size() < normal.length; axis++) {
      double[] tangent =
          axis < 0
              ? Vectors.times(1 / Vectors.norm(longest), longest)
              : Vectors.axis(normal.length, axis);
      Vectors.orthogonalize(tangent, frame);
      if (Vectors.norm(tangent) > 0.4) {
        frame.add(Vectors.times(1 / Vectors.norm(tangent), tangent));
      }
    }
    return frame.subList(1, frame.size());
  }

  /** Fills psi and returns R, such that monomial m = Σ_a R[a][m] ψ_a. */
  private static double[][] orthonormalize(
      List<Monomial> monomials, double[] weights, double[][] psi) {
    double[][] triangle = Vectors.table(psi.length, psi.length);
    for (int m = 0; m < psi.length; m++) {
      double[] rest = Vectors.copy(monomials.get(m).values);
      for (int pass = 0; pass < 2; pass++) {
        for (int a = 0; a < m; a++) {
          double share = product(weights, rest, psi[a]);
          triangle[a][m] += share;
          Vectors.add(rest, -share, psi[a]);
        }
      }
      double norm = Math.sqrt(product(weights, rest, rest));
      triangle[m][m] = Math.max(norm, NEGLIGIBLE);
      psi[m] = Vectors.times(norm < NEGLIGIBLE ? 0 : 1 / norm, rest);
    }
    return triangle;
  }

  private static double product(double[] weights, double[] f, double[] g) {
    double sum = 0;
    for (int q = 0; q < weights.length; q++) {
      sum += weights[q] * f[q] * g[q];
    }
    return sum;
  }

  /**
   * Takes Taylor coefficients at the centroid: unlike quadrature, they keep their digits on
   * slivers.
   */
  private static double[][] flux(
      CellBasis basis,
      double[][] centroid,
      double[] area,
      List<Monomial> monomials,
      double[][] triangle) {
    double[][] flux = Vectors.table(monomials.size(), basis.element().velocityCount());
    for (int m = 0; m < flux.length; m++) {
      double[][] derivative = basis.velocity(centroid, monomials.get(m).directions);
      for (int i = 0; i < derivative.length; i++) {
        double coefficient = Vectors.dot(area, derivative[i]) / monomials.get(m).factorial;
        for (int a = 0; a <= m; a++) {
          flux[a][i] += triangle[a][m] * coefficient;
        }
      }
    }
    return flux;
  }
}
