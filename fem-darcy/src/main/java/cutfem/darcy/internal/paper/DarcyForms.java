package cutfem.darcy.internal.paper;

import cutfem.api.element.CellBasis;
import cutfem.api.field.ScalarField;
import cutfem.api.geometry.Polytope;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import cutfem.api.stabilization.GhostFace;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.darcy.internal.algebra.PreciseVector;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.problem.Discretization;
import cutfem.darcy.internal.problem.InterfaceTerms;
import cutfem.darcy.internal.problem.Region;
import cutfem.darcy.internal.problem.Resistivity;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/**
 * The forms of Darcy's problem on one piece or face. A piece's unknowns are its velocity functions,
 * then its pressure functions.
 */
final class DarcyForms {
  /** An island's cells count in full with this share of its own weight; see {@link #bulk}. */
  private static final double ISLAND_FLOOR = 1e-11;

  /** A matrix and its right-hand side. */
  public record Local(double[][] matrix, double[] load) {}

  private DarcyForms() {}

  /**
   * Returns (η u, v) - (p, div v) - (div u, q) = (f, v) - (g, q) on a piece. On a cut piece of high
   * degree, a second system holds what rounding took from (div u, q).
   *
   * @param island the largest fraction in the piece's block if that is tiny, or else 0. No large
   *     cell then controls the higher polynomials, so a trace of the whole cell does.
   */
  public static List<Local> bulk(PaperProblem problem, int piece, double island) {
    Domain domain = problem.domain();
    Discretization discretization = domain.discretization();
    Region region = domain.region(piece);
    CellBasis basis = domain.basis(piece);
    boolean constant =
        region.resistivity().isConstant()
            && region.source().constant().isPresent()
            && region.force().isEmpty();
    int degree = constant ? discretization.massDegree() : discretization.dataDegree();
    QuadratureRule dx = discretization.rule(basis.cell(), domain.shapes().piece(piece), degree);
    int inside = dx.size();
    if (island > 0) {
      QuadratureRule whole =
          discretization.rule(basis.cell(), Polytope.cell(domain.dimension()), degree);
      dx =
          QuadratureRule.union(
              List.of(
                  dx,
                  new QuadratureRule(
                      whole.points(), Vectors.times(ISLAND_FLOOR * island, whole.weights()))));
    }
    double[][] x = basis.cell().positions(dx.points());
    double[][] v = basis.velocity(dx.points());
    double[][] divV = basis.divergence(dx.points());
    double[][] qDx = Tables.weighted(basis.pressure(dx.points()), dx);
    // The trace leaves out the constant pressure, so that the piece's own balance stays exact.
    Arrays.fill(qDx[0], inside, dx.size(), 0);
    double[][] etaUDx = Tables.weighted(resisted(region.resistivity(), x, v), dx);
    double[] g = region.source().at(x);
    for (int i = 0; i < g.length; i++) {
      g[i] += problem.sources().sourceCorrection(piece);
    }
    double[] fDx = Tables.weighted(new double[][] {sample(region.force(), x)}, dx)[0];

    int nu = v.length;
    Local local =
        new Local(Vectors.table(nu + qDx.length, nu + qDx.length), new double[nu + qDx.length]);
    for (int i = 0; i < nu; i++) {
      for (int j = 0; j <= i; j++) {
        local.matrix[i][j] = local.matrix[j][i] = Vectors.dot(etaUDx[j], v[i]);
      }
      for (int j = 0; j < qDx.length; j++) {
        local.matrix[i][nu + j] = local.matrix[nu + j][i] = -Vectors.dot(qDx[j], divV[i]);
      }
      local.load[i] = Vectors.dot(fDx, v[i]);
    }
    for (int j = 0; j < qDx.length; j++) {
      local.load[nu + j] = -Vectors.dot(g, qDx[j]);
    }
    return isStiff(domain) && !domain.pieces().isWhole(piece)
        ? List.of(local, rounding(local, divV, qDx))
        : List.of(local);
  }

  private static Local rounding(Local rounded, double[][] divV, double[][] qDx) {
    int nu = divV.length;
    Local rest =
        new Local(Vectors.table(nu + qDx.length, nu + qDx.length), new double[nu + qDx.length]);
    for (int j = 0; j < qDx.length; j++) {
      PreciseVector row = new PreciseVector(rest.matrix[nu + j]);
      for (int i = 0; i < nu; i++) {
        row.add(i, -rounded.matrix[nu + j][i], 0);
        for (int q = 0; q < qDx[j].length; q++) {
          row.addProduct(i, -qDx[j][q], 0, divV[i][q], 0);
        }
        rest.matrix[i][nu + j] = row.high(i);
      }
    }
    return rest;
  }

  /** Tells whether cut cells need twice the working precision; see {@link PreciseVector}. */
  public static boolean isStiff(Domain domain) {
    return domain.element().velocityDegree() > 1;
  }

  /**
   * Returns the penalties on a link's face, over the first piece's unknowns and then the second's:
   * one matrix and, if they are stiff, a second with what rounding took from the first.
   */
  public static List<double[][]> penalties(Domain domain, CutSide link) {
    Resistivity resistivity = domain.region(link.a()).resistivity();
    double etaA = resistivity.at(domain.cut().centre(link.a()));
    double etaB = resistivity.isConstant() ? etaA : resistivity.at(domain.cut().centre(link.b()));
    GhostFace face =
        new GhostFace(
            domain.mesh(),
            link.face(),
            domain.element(),
            domain.discretization().quadrature(),
            2 / (1 / etaA + 1 / etaB));
    for (Discretization.Penalty penalty : domain.discretization().penalties()) {
      if (penalty.region() < 0 || penalty.region() == domain.regionIndex(link.a())) {
        penalty.form().addTo(face);
      }
    }
    return isStiff(domain) ? precisely(face.terms()) : Collections.singletonList(face.matrix());
  }

  private static List<double[][]> precisely(List<GhostFace.Term> terms) {
    int n = terms.isEmpty() ? 0 : terms.get(0).test().length;
    double[][] high = Vectors.table(n, n);
    double[][] low = Vectors.table(n, n);
    for (int i = 0; i < n; i++) {
      PreciseVector row = new PreciseVector(high[i]);
      for (GhostFace.Term term : terms) {
        for (int q = 0; q < term.test()[i].length; q++) {
          double test = term.coefficient() * term.test()[i][q];
          double rest = Math.fma(term.coefficient(), term.test()[i][q], -test);
          for (int j = 0; j <= i && test != 0; j++) {
            if (term.trial()[j][q] != 0) {
              row.addProduct(j, test, rest, term.trial()[j][q], 0);
            }
          }
        }
      }
      for (int j = 0; j <= i; j++) {
        high[j][i] = high[i][j];
        low[i][j] = row.low(j);
        low[j][i] = row.low(j);
      }
    }
    return List.of(high, low);
  }

  /**
   * Returns (η {u·n}, {v·n}) + (ξ η [u·n], [v·n]) = -(p̂, [v·n]) on a facet, over the first piece's
   * unknowns and then the second's.
   */
  public static Local prescribedInterface(Domain domain, int index) {
    InterfaceTerms terms = domain.terms(index);
    CutSide facet = domain.cut().side(index);
    Simplex cell = domain.basis(facet.a()).cell();
    QuadratureRule ds =
        domain
            .discretization()
            .rule(cell, domain.shapes().side(facet), domain.discretization().dataDegree());
    int n = domain.discretization().functionCount();
    double[][] mean = Vectors.table(2 * n, ds.size());
    double[][] jump = Vectors.table(2 * n, ds.size());
    for (int side = 0; side < 2; side++) {
      double[][] vn =
          domain
              .basis(facet.piece(side))
              .velocityAlong(
                  domain.shapes().pointsOn(facet, side, ds.points()),
                  domain.shapes().normal(facet));
      for (int i = 0; i < vn.length; i++) {
        mean[side * n + i] = Vectors.times(0.5, vn[i]);
        jump[side * n + i] = Vectors.times(1 - 2 * side, vn[i]);
      }
    }
    double[][] x = cell.positions(ds.points());
    double[][] dataDs =
        Tables.weighted(
            new double[][] {
              terms.resistance().at(x), Objects.requireNonNull(terms.pressure()).at(x)
            },
            ds);
    QuadratureRule etaDs = new QuadratureRule(ds.points(), dataDs[0]);
    double[][] etaMeanDs = Tables.weighted(mean, etaDs);
    double[][] etaJumpDs = Tables.weighted(jump, etaDs);
    Local local = new Local(Vectors.table(2 * n, 2 * n), new double[2 * n]);
    for (int i = 0; i < 2 * n; i++) {
      for (int j = 0; j <= i; j++) {
        local.matrix[i][j] =
            local.matrix[j][i] =
                Vectors.dot(etaMeanDs[j], mean[i])
                    + terms.xi() * Vectors.dot(etaJumpDs[j], jump[i]);
      }
      local.load[i] = -Vectors.dot(dataDs[1], jump[i]);
    }
    return local;
  }

  private static double[][] resisted(Resistivity resistivity, double[][] x, double[][] velocity) {
    int d = x.length;
    int n = x[0].length;
    double[][] eta = Vectors.table(d * d, n);
    resistivity.evaluate(x, n, eta);
    double[][] product = Vectors.table(velocity.length, d * n);
    for (int row = 0; row < d; row++) {
      for (int column = 0; column < d; column++) {
        for (int i = 0; i < velocity.length && resistivity.couples(row, column); i++) {
          double[] to = product[i];
          double[] from = velocity[i];
          double[] entry = eta[row * d + column];
          for (int q = 0; q < n; q++) {
            to[row * n + q] += entry[q] * from[column * n + q];
          }
        }
      }
    }
    return product;
  }

  private static double[] sample(List<ScalarField> components, double[][] x) {
    int n = x[0].length;
    double[] values = new double[components.size() * n];
    for (int axis = 0; axis < components.size(); axis++) {
      System.arraycopy(components.get(axis).at(x), 0, values, axis * n, n);
    }
    return values;
  }
}
