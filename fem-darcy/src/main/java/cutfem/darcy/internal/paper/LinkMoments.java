package cutfem.darcy.internal.paper;

import cutfem.api.element.Polynomial;
import cutfem.api.field.ScalarField;
import cutfem.api.geometry.Polytope;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import cutfem.api.plugin.InputException;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.problem.BoundaryCondition;
import java.util.Arrays;
import java.util.List;

/**
 * What the face basis φ_a gives on a link: a side on a face F that is no interface. Linked pieces
 * share the normal velocity on the whole face. There, u·n = Σ_a flux_a φ_a / |F|.
 *
 * @param unit ∫ φ_a / |F| over the part: the multipliers of pressure 1, and the weights that turn
 *     flux moments into the flux through the part
 * @param prescribed on the boundary, ∫ p φ_a / |F| over the part, or the flux moments
 */
record LinkMoments(double faceMeasure, double[] unit, double[] prescribed) {
  /** The weight of the whole face when a flux is fitted on a part too small to determine it. */
  private static final double WHOLE_FACE = 1e-12;

  static LinkMoments of(Domain domain, int index) {
    CutSide link = domain.cut().sides().get(index);
    int cell = domain.mesh().cell(link.face(), 0);
    int local = domain.mesh().localFace(cell, link.face());
    Simplex simplex = domain.mesh().simplex(cell);
    double area = simplex.faceMeasure(local);
    int count = domain.element().faceMomentCount();
    boolean whole =
        domain.pieces().isWhole(link.a())
            && (link.isBoundary() || domain.pieces().isWhole(link.b()));
    BoundaryCondition condition = domain.condition(index);
    ScalarField data = link.isBoundary() ? domain.boundaryData(index) : ScalarField.of(0);
    boolean zero = data.constant().orElse(1) == 0;
    if (zero && (whole || count == 1)) {
      return new LinkMoments(
          area,
          Vectors.times(
              whole ? 1 : domain.shapes().side(link).measure(simplex) / area,
              Vectors.axis(count, 0)),
          new double[count]);
    }
    FacePart part = FacePart.of(domain, simplex, local, domain.shapes().side(link));
    double[] unit =
        whole ? Vectors.axis(count, 0) : part.moments(part.sample(ScalarField.of(1 / area)));
    if (condition.kind() == BoundaryCondition.Kind.PRESSURE) {
      return new LinkMoments(area, unit, Vectors.times(1 / area, part.moments(part.sample(data))));
    }
    if (whole || zero) {
      return new LinkMoments(area, unit, part.moments(part.sample(data)));
    }
    Polytope face =
        Polytope.cell(domain.dimension())
            .side(Vectors.axis(domain.dimension() + 1, local))
            .orElseThrow();
    return new LinkMoments(
        area, unit, fit(data, part, FacePart.of(domain, simplex, local, face), area));
  }

  /** Projects the flux on the part, so that exactly the given amount flows through it. */
  private static double[] fit(ScalarField flux, FacePart part, FacePart face, double area) {
    int count = part.basis.length;
    double[] moments;
    try {
      moments = face.moments(face.sample(flux));
    } catch (InputException undefinedBeyondThePart) {
      moments = new double[count];
    }
    double measure = Vectors.sum(part.rule.weights());
    double[][] gram = new double[count][];
    for (int a = 0; a < count; a++) {
      gram[a] = Vectors.times(1 / measure, part.moments(part.basis[a]));
      gram[a][a] += a == 0 ? 0 : WHOLE_FACE;
    }
    double[][] inverse = Vectors.inverse(gram, 0).orElse(new double[count][count]);
    for (int pass = 0; pass < 3 && measure > 0; pass++) {
      double[] misfit = part.sample(flux);
      for (int a = 0; a < count; a++) {
        Vectors.add(misfit, -moments[a] / area, part.basis[a]);
      }
      double[] residual = Vectors.times(area / measure, part.moments(misfit));
      for (int a = 0; a < count; a++) {
        moments[a] += pass < 2 ? Vectors.dot(inverse[a], residual) : a == 0 ? residual[0] : 0;
      }
    }
    return moments;
  }

  /** A rule on a part of a face, with the face basis at its points. */
  private record FacePart(QuadratureRule rule, double[][] positions, double[][] basis) {
    static FacePart of(Domain domain, Simplex cell, int local, Polytope shape) {
      QuadratureRule rule =
          domain.discretization().rule(cell, shape, domain.discretization().dataDegree());
      int d = cell.dimension();
      double[][] onFace = new double[rule.size()][d];
      for (int q = 0; q < rule.size(); q++) {
        for (int i = 0; i < d; i++) {
          onFace[q][i] = rule.points()[q][i < local ? i : i + 1];
        }
      }
      List<Polynomial> functions = Polynomial.orthonormal(d - 1, domain.element().faceDegree());
      double[][] basis = new double[functions.size()][];
      Arrays.setAll(basis, a -> functions.get(a).at(onFace));
      return new FacePart(rule, cell.positions(rule.points()), basis);
    }

    double[] sample(ScalarField field) {
      return field.at(positions);
    }

    double[] moments(double[] values) {
      double[] moments = new double[basis.length];
      for (int a = 0; a < basis.length; a++) {
        for (int q = 0; q < values.length; q++) {
          moments[a] += rule.weights()[q] * values[q] * basis[a][q];
        }
      }
      return moments;
    }
  }
}
