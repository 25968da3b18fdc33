package cutfem.results.internal.errors;

import cutfem.api.field.ScalarField;
import cutfem.api.geometry.Polytope;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.util.IntList;
import cutfem.darcy.internal.domain.CellBatch;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Part;
import cutfem.darcy.internal.domain.PieceIntegrals;
import cutfem.darcy.internal.domain.Sources;
import cutfem.darcy.internal.problem.Region;
import cutfem.darcy.internal.solution.Field;
import cutfem.darcy.internal.solution.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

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
  public static final double INWARDS = 1e-7;

  public static ErrorNorms of(Solution solution) {
    Domain domain = solution.domain();
    Sources sealed = solution.sources();
    double[] exact =
        sealed.sealedCount() == 0
            ? new double[0]
            : PieceIntegrals.of(
                domain,
                region -> Objects.requireNonNullElse(region.exactPressure(), ScalarField.of(0)));
    double[] means = sealed.means(piece -> exact[piece]);
    IntToDoubleFunction level =
        piece -> sealed.sealedPart(piece) < 0 ? 0 : means[sealed.sealedPart(piece)];

    boolean stores = domain.problem().stores();
    BitSet whole = new BitSet(domain.pieces().count());
    IntList others = new IntList();
    for (int piece = 0; piece < domain.pieces().count(); piece++) {
      if (!domain.owns(piece)) {
        continue;
      }
      if (domain.isCell(piece) && !domain.isConnected(piece) && !stores) {
        whole.set(piece);
      } else {
        others.add(piece);
      }
    }
    List<CellBatch.Cells> batches = CellBatch.split(domain, whole::get);
    List<ErrorSums> parts = new ArrayList<>(Collections.nCopies(batches.size(), new ErrorSums()));
    WholeCellErrors.Tables tables = WholeCellErrors.Tables.of(domain);
    Parallel.withWorkers(
        batches.size(),
        () -> {
          WholeCellErrors errors = new WholeCellErrors(solution, tables, level);
          return i -> parts.set(i, errors.of(batches.get(i)));
        });
    int[] cut = others.toArray();
    parts.addAll(
        Parallel.map(cut.length, i -> onPiece(solution, cut[i], level.applyAsDouble(cut[i]))));
    ErrorSums total = new ErrorSums();
    parts.forEach(total::add);
    double[] squares = domain.share().sum(total.pressure, total.velocity, total.divergence);
    List<Region> regions = domain.problem().regions();
    return new ErrorNorms(
        regions.stream().anyMatch(region -> region.exactPressure() != null)
            ? OptionalDouble.of(Math.sqrt(squares[0]))
            : OptionalDouble.empty(),
        regions.stream().anyMatch(region -> !region.exactVelocity().isEmpty())
            ? OptionalDouble.of(Math.sqrt(squares[1]))
            : OptionalDouble.empty(),
        Math.sqrt(squares[2]),
        domain.share().max(total.divergenceMax)[0]);
  }

  private static ErrorSums onPiece(Solution solution, int piece, double level) {
    Domain domain = solution.domain();
    Region region = domain.region(piece);
    ErrorSums sums = new ErrorSums();
    if (domain.isComposite()
        && !domain.isCell(piece)
        && domain.cut().bend(piece) == null
        && region.source().constant().isPresent()
        && region.exactPressure() == null
        && region.exactVelocity().isEmpty()) {
      // A composite piece's divergence is no result but an input: the source's projection, and the
      // correction.
      double correction = solution.sources().sourceCorrection(piece);
      sums.divergence = correction * correction * domain.cut().measure(piece);
      sums.divergenceMax = Math.abs(correction);
      return sums;
    }
    for (Field field : solution.fields(piece)) {
      Part part = field.part();
      QuadratureRule rule =
          part.rule(domain.discretization(), domain.discretization().dataDegree());
      double[][] x = part.positions(rule.points());
      double[] pressure = field.pressure(rule.points());
      Arrays.setAll(pressure, q -> pressure[q] + level);
      sums.addFields(
          region, x, rule.size(), 1, rule.weights(), pressure, field.velocity(rule.points()));
      sums.addDivergence(
          region, x, rule.size(), 1, rule.weights(), field.divergence(rule.points()));
      if (part.bend() != null || !isDivergenceErrorUniform(domain, region)) {
        double[][] points = boundaryPoints(domain, part);
        sums.addDivergence(
            region,
            part.positions(points),
            points.length,
            0,
            new double[points.length],
            field.divergence(points));
      }
    }
    return sums;
  }

  /** Tells whether one point of a piece gives the divergence error on all of it. */
  static boolean isDivergenceErrorUniform(Domain domain, Region region) {
    return domain.element().velocityDegree() == 1 && region.source().constant().isPresent();
  }

  static double[][] boundaryPoints(Domain domain, Part part) {
    Simplex cell = new Simplex(part.frame().corners());
    List<QuadratureRule> rules = new ArrayList<>();
    for (Polytope side : part.polytope().sides()) {
      rules.add(domain.discretization().rule(cell, side, domain.discretization().dataDegree()));
    }
    return part.inwards(QuadratureRule.union(rules).points(), INWARDS);
  }

  /** Returns div u - source at, or just inside, points of a field's part. */
  public static double[] divergenceError(Field field, Region region, double[][] points) {
    double[][] inside = field.part().inwards(points, INWARDS);
    return Vectors.minus(
        field.divergence(inside), region.source().at(field.part().positions(inside)));
  }
}
