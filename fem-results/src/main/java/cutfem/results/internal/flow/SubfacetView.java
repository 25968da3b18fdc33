package cutfem.results.internal.flow;

import cutfem.api.field.ScalarField;
import cutfem.api.flow.Subfacet;
import cutfem.api.math.Vectors;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Part;
import cutfem.darcy.internal.solution.Field;
import cutfem.darcy.internal.solution.Solution;
import cutfem.results.internal.errors.ErrorNorms;
import cutfem.results.internal.estimate.ConformingPressure;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The solution on a simplex of an interface's side.
 *
 * @param ids the cut mesh's numbers of its corners
 * @param along the flow along it, in a fracture
 * @param tile the barycentric corners of the part of it that is meant, unless that is all
 */
record SubfacetView(
    Solution solution,
    @Nullable ConformingPressure conforming,
    int index,
    int[] ids,
    Part part,
    @Nullable Field along,
    double @Nullable [][] tile)
    implements Subfacet {
  SubfacetView tile(double[][] corners) {
    return new SubfacetView(solution, conforming, index, ids, part, along, corners);
  }

  private double[][] inPart(double[][] points) {
    return tile == null ? Corners.checked(points, ids.length) : Corners.map(tile, points);
  }

  private CutSide side() {
    return solution.domain().cut().side(index);
  }

  private double[] data(ScalarField field, double[][] points) {
    return field.at(part.positions(part.inwards(points, ErrorNorms.INWARDS)));
  }

  private double[][] positions(double[][] points) {
    return Arrays.stream(points).map(part.frame()::position).toArray(double[][]::new);
  }

  /** A piece's own pressure is one polynomial, which its largest simplex gives best. */
  private double[] rockPressure(int which, double[][] points) {
    if (conforming != null) {
      return conforming.inRock(side().piece(which), ids, points);
    }
    Field field =
        Collections.max(
            solution.fields(side().piece(which)),
            Comparator.comparingDouble(one -> one.part().frame().measure()));
    return field.pressure(
        Arrays.stream(positions(points))
            .map(field.part().frame()::barycentric)
            .toArray(double[][]::new));
  }

  /** Returns a combination of the two rocks' outflows. */
  private double[] outflows(double first, double second, double[][] points) {
    double[][] positions = positions(points);
    double[] stretches = part.stretches(points);
    double[] flat =
        Tables.combine(
            new double[][] {
              solution.outflowDensity(index, 0, positions),
              solution.outflowDensity(index, 1, positions)
            },
            new double[] {first, second},
            0);
    Arrays.setAll(flat, q -> flat[q] / stretches[q]);
    return flat;
  }

  @Override
  public double[][] corners() {
    return Corners.positions(part, Objects.requireNonNull(tile));
  }

  @Override
  public double[] pressure(double[][] own) {
    double[][] points = inPart(own);
    ScalarField given = solution.domain().terms(index).pressure();
    if (given != null) {
      return data(given, points);
    }
    if (along != null) {
      return conforming != null
          ? conforming.inFracture(index, ids, points)
          : along.pressure(points);
    }
    return Vectors.times(0.5, Vectors.plus(rockPressure(0, points), rockPressure(1, points)));
  }

  @Override
  public double[] pressureJump(double[][] own) {
    double[][] points = inPart(own);
    double[] mean = normalVelocity(own);
    if (conforming != null && conforming.jumpsAt(index)) {
      return Arrays.stream(Vectors.minus(rockPressure(0, points), rockPressure(1, points)))
          .map(Math::abs)
          .toArray();
    }
    double[] jump = data(solution.domain().terms(index).resistance(), points);
    Arrays.setAll(jump, q -> Math.abs(jump[q] * mean[q]));
    return jump;
  }

  @Override
  public double[] normalVelocity(double[][] points) {
    return outflows(0.5, -0.5, inPart(points));
  }

  @Override
  public double[] exchange(double[][] points) {
    return outflows(1, 1, inPart(points));
  }

  @Override
  public double[][] flux(double[][] points) {
    return along != null
        ? along.velocity(inPart(points))
        : Vectors.table(part.origin().length, points.length);
  }
}
