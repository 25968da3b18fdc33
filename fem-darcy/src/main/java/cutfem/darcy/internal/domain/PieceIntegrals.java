package cutfem.darcy.internal.domain;

import cutfem.api.field.ScalarField;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.geometry.Pieces;
import cutfem.darcy.internal.problem.Discretization;
import cutfem.darcy.internal.problem.Region;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Integrates region data over every piece, with the assembly's own quadrature. */
public final class PieceIntegrals {
  private PieceIntegrals() {}

  public static double[] of(Domain domain, Function<Region, ScalarField> data) {
    return of(domain, domain.discretization(), data);
  }

  static double[] of(
      Domain domain, Discretization discretization, Function<Region, ScalarField> data) {
    Pieces pieces = domain.pieces();
    double[] constants =
        domain.problem().regions().stream()
            .mapToDouble(region -> data.apply(region).constant().orElse(Double.NaN))
            .toArray();
    double[] integrals = new double[pieces.count()];
    Parallel.ranges(
        integrals.length,
        4096,
        (from, to) -> {
          for (int piece = from; piece < to; piece++) {
            if (!Double.isNaN(constants[domain.regionIndex(piece)])) {
              integrals[piece] = constants[domain.regionIndex(piece)] * domain.cut().measure(piece);
            } else if (!domain.isCell(piece)) {
              integrals[piece] =
                  over(domain.parts(piece), discretization, data.apply(domain.region(piece)));
            }
          }
        });
    if (Arrays.stream(constants).anyMatch(Double::isNaN)) {
      List<CellBatch.Cells> batches =
          CellBatch.split(
              domain,
              cell -> domain.isCell(cell) && Double.isNaN(constants[domain.regionIndex(cell)]));
      QuadratureRule rule =
          discretization.quadrature().rule(domain.dimension(), discretization.dataDegree());
      Parallel.withWorkers(
          batches.size(),
          () -> {
            CellBatch batch = new CellBatch(domain.mesh());
            return i ->
                integrate(
                    batch,
                    batches.get(i).ids(),
                    data.apply(batches.get(i).region()),
                    rule,
                    integrals);
          });
    }
    return integrals;
  }

  /** Integrates over a side. */
  public static double over(Domain domain, int side, ScalarField field) {
    Fan fan = domain.cut().fans().ofSide(side);
    return field.constant().isPresent()
        ? field.constant().getAsDouble() * fan.bentMeasure()
        : over(domain.parts(fan), domain.discretization(), field);
  }

  public static double over(List<Part> parts, Discretization discretization, ScalarField field) {
    double integral = 0;
    for (Part part : parts) {
      QuadratureRule rule = part.rule(discretization, discretization.dataDegree());
      integral += rule.integrate(field.at(part.positions(rule.points())));
    }
    return integral;
  }

  private static void integrate(
      CellBatch batch, int[] cells, ScalarField field, QuadratureRule rule, double[] integrals) {
    batch.load(cells);
    double[] values = new double[Lanes.WIDTH];
    double[] sums = new double[Lanes.WIDTH];
    for (int q = 0; q < rule.size(); q++) {
      field.evaluate(batch.positions(rule.points()[q]), cells.length, values);
      Lanes.addProduct(sums, rule.weights()[q], values, batch.measure());
    }
    for (int lane = 0; lane < cells.length; lane++) {
      integrals[cells[lane]] = sums[lane];
    }
  }
}
