package cutfem.darcy.internal.errors;

import cutfem.api.field.ScalarField;
import cutfem.api.geometry.Polytope;
import cutfem.api.internal.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import cutfem.api.plugin.Parallel;
import cutfem.darcy.internal.domain.CellBatch;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.PieceIntegrals;
import cutfem.darcy.internal.forms.SealedParts;
import cutfem.darcy.internal.forms.Solution;
import cutfem.darcy.internal.problem.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The solution's errors. Those of pressure and velocity cover the regions that give exact ones; in
 * a sealed part the exact pressure's mean is left out.
 */
public record ErrorNorms(
    OptionalDouble pressureL2,
    OptionalDouble velocityL2,
    double divergenceL2,
    double divergenceMax) {
  /**
   * Points on a boundary move this far towards the centre, so a source that jumps there is not hit.
   */
  private static final double INWARDS = 1e-7;

  public static ErrorNorms of(Solution solution) {
    Domain domain = solution.domain();
    SealedParts sealed = solution.problem().sealedParts();
    double[] exact =
        sealed.count() == 0
            ? new double[0]
            : PieceIntegrals.of(
                domain,
                region -> Objects.requireNonNullElse(region.exactPressure(), ScalarField.of(0)));
    double[] means = sealed.means(piece -> exact[piece]);
    IntToDoubleFunction level = piece -> sealed.of(piece) < 0 ? 0 : means[sealed.of(piece)];

    List<CellBatch.Cells> batches = CellBatch.split(domain, domain.pieces()::isWhole);
    List<ErrorSums> parts = new ArrayList<>(Collections.nCopies(batches.size(), new ErrorSums()));
    WholeCellErrors.Tables tables = WholeCellErrors.Tables.of(domain);
    Parallel.withWorkers(
        batches.size(),
        () -> {
          WholeCellErrors errors = new WholeCellErrors(solution, tables, level);
          return i -> parts.set(i, errors.of(batches.get(i)));
        });
    int[] cut =
        IntStream.range(0, domain.pieces().count())
            .filter(piece -> !domain.pieces().isWhole(piece))
            .toArray();
    parts.addAll(
        Parallel.map(cut.length, i -> onPiece(solution, cut[i], level.applyAsDouble(cut[i]))));
    ErrorSums total = new ErrorSums();
    parts.forEach(total::add);
    List<Region> regions = domain.problem().regions();
    return new ErrorNorms(
        regions.stream().anyMatch(region -> region.exactPressure() != null)
            ? OptionalDouble.of(Math.sqrt(total.pressure))
            : OptionalDouble.empty(),
        regions.stream().anyMatch(region -> !region.exactVelocity().isEmpty())
            ? OptionalDouble.of(Math.sqrt(total.velocity))
            : OptionalDouble.empty(),
        Math.sqrt(total.divergence),
        total.divergenceMax);
  }

  private static ErrorSums onPiece(Solution solution, int piece, double level) {
    Domain domain = solution.domain();
    Region region = domain.region(piece);
    Simplex cell = domain.basis(piece).cell();
    Polytope shape = domain.pieces().get(piece).shape();
    ErrorSums sums = new ErrorSums();
    boolean uniform = isDivergenceErrorUniform(domain, region);
    QuadratureRule rule =
        uniform && region.exactPressure() == null && region.exactVelocity().isEmpty()
            ? new QuadratureRule(
                new double[][] {shape.centre()}, new double[] {domain.pieces().measure(piece)})
            : domain.discretization().rule(cell, shape, domain.discretization().dataDegree());
    double[][] x = cell.positions(rule.points());
    Solution.Values values = solution.at(piece, rule.points());
    Arrays.setAll(values.pressure(), q -> values.pressure()[q] + level);
    sums.addFields(region, x, rule.size(), 1, rule.weights(), values.pressure(), values.velocity());
    sums.addDivergence(region, x, rule.size(), 1, rule.weights(), values.divergence());
    if (!uniform) {
      double[][] points = boundaryPoints(domain, cell, shape);
      sums.addDivergence(
          region,
          cell.positions(points),
          points.length,
          0,
          new double[points.length],
          solution.divergence(piece, points));
    }
    return sums;
  }

  /** Tells whether one point of a piece gives the divergence error on all of it. */
  static boolean isDivergenceErrorUniform(Domain domain, Region region) {
    return domain.element().velocityDegree() == 1 && region.source().constant().isPresent();
  }

  static double[][] boundaryPoints(Domain domain, Simplex cell, Polytope shape) {
    List<QuadratureRule> rules = new ArrayList<>();
    for (Polytope side : shape.sides()) {
      rules.add(domain.discretization().rule(cell, side, domain.discretization().dataDegree()));
    }
    return inwards(QuadratureRule.union(rules).points(), shape);
  }

  /** Returns points of a part's boundary, moved just inside it. */
  public static double[][] inwards(double[][] points, Polytope shape) {
    double[] centre = shape.centre();
    double[][] moved = new double[points.length][];
    for (int q = 0; q < points.length; q++) {
      moved[q] = Vectors.times(1 - INWARDS, points[q]);
      Vectors.add(moved[q], INWARDS, centre);
    }
    return moved;
  }

  /** Returns div u - source at, or just inside, points of a piece. */
  public static double[] divergenceError(Solution solution, int piece, double[][] points) {
    Domain domain = solution.domain();
    double[][] inside = inwards(points, domain.pieces().get(piece).shape());
    double[] source =
        domain.region(piece).source().at(domain.basis(piece).cell().positions(inside));
    return Vectors.minus(solution.divergence(piece, inside), source);
  }
}
