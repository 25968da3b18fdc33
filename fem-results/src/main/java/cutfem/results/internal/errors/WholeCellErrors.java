package cutfem.results.internal.errors;

import cutfem.api.element.MixedElement;
import cutfem.api.mesh.QuadratureRule;
import cutfem.darcy.internal.domain.CellBatch;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Lanes;
import cutfem.darcy.internal.domain.Part;
import cutfem.darcy.internal.problem.Region;
import cutfem.darcy.internal.solution.Solution;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** One thread's errors on batches of whole cells. */
final class WholeCellErrors {
  /**
   * The reference functions, as [point][function], at the rule's points and then on the boundary.
   *
   * @param velocity [reference axis * points + point][function]
   */
  record Tables(
      QuadratureRule rule,
      double[][] points,
      double[][] pressure,
      double[][] velocity,
      double[][] divergence) {
    static Tables of(Domain domain) {
      int d = domain.dimension();
      QuadratureRule rule =
          domain.discretization().quadrature().rule(d, domain.discretization().dataDegree());
      double[][] boundary =
          ErrorNorms.boundaryPoints(
              domain, Part.of(domain.cut().fans().ofCell(0), 0, domain.cut().origin()));
      double[][] points = Arrays.copyOf(rule.points(), rule.size() + boundary.length);
      System.arraycopy(boundary, 0, points, rule.size(), boundary.length);
      MixedElement element = domain.element();
      return new Tables(
          rule,
          points,
          transpose(element.pressure(rule.points())),
          transpose(element.velocity(rule.points())),
          transpose(element.divergence(points)));
    }

    private static double[][] transpose(double[][] table) {
      double[][] transposed = new double[table[0].length][table.length];
      for (int i = 0; i < table.length; i++) {
        for (int q = 0; q < transposed.length; q++) {
          transposed[q][i] = table[i][q];
        }
      }
      return transposed;
    }
  }

  private final Solution solution;
  private final Tables tables;
  private final IntToDoubleFunction level;
  private final CellBatch batch;
  private final int d;
  private final int nu;
  private final double[][] coefficients;
  private final double[] scalar = new double[Lanes.WIDTH];
  private final double[][] velocity;

  WholeCellErrors(Solution solution, Tables tables, IntToDoubleFunction level) {
    this.solution = solution;
    this.tables = tables;
    this.level = level;
    Domain domain = solution.domain();
    batch = new CellBatch(domain.mesh());
    d = domain.dimension();
    nu = domain.element().velocityCount();
    coefficients = Lanes.rows(domain.discretization().functionCount());
    velocity = Lanes.rows(d);
  }

  ErrorSums of(CellBatch.Cells cells) {
    load(cells.ids());
    Region region = cells.region();
    int count = cells.ids().length;
    int n = tables.rule.size();
    ErrorSums sums = new ErrorSums();
    for (int q = 0;
        q < n && (region.exactPressure() != null || !region.exactVelocity().isEmpty());
        q++) {
      for (double[] component : velocity) {
        Lanes.clear(component);
      }
      for (int r = 0; r < d; r++) {
        Lanes.combine(scalar, tables.velocity[r * n + q], coefficients, 0);
        for (int axis = 0; axis < d; axis++) {
          Lanes.addProduct(velocity[axis], 1, batch.jacobian(axis, r), scalar);
        }
      }
      Lanes.combine(scalar, tables.pressure[q], coefficients, nu);
      sums.addFields(
          region,
          batch.positions(tables.points[q]),
          count,
          tables.rule.weights()[q],
          batch.measure(),
          scalar,
          velocity);
    }
    boolean uniform = ErrorNorms.isDivergenceErrorUniform(solution.domain(), region);
    for (int q = 0; q < (uniform ? 1 : tables.points.length); q++) {
      Lanes.combine(scalar, tables.divergence[q], coefficients, 0);
      double weight = uniform ? 1 : q < n ? tables.rule.weights()[q] : 0;
      sums.addDivergence(
          region, batch.positions(tables.points[q]), count, weight, batch.measure(), scalar);
    }
    return sums;
  }

  /** Loads the coefficients, with the Piola map's 1 / det J in those of the velocity. */
  private void load(int[] cells) {
    batch.load(cells);
    double[] all = solution.coefficients();
    for (int lane = 0; lane < cells.length; lane++) {
      for (int i = 0; i < coefficients.length; i++) {
        coefficients[i][lane] = all[cells[lane] * coefficients.length + i];
      }
      coefficients[nu][lane] += level.applyAsDouble(cells[lane]);
    }
    for (int i = 0; i < nu; i++) {
      Lanes.multiply(coefficients[i], batch.inverseDeterminant());
    }
  }
}
