package cutfem.darcy.internal.paper;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Junctions;
import cutfem.darcy.internal.domain.Sources;
import cutfem.darcy.internal.solution.Field;
import cutfem.darcy.internal.solution.Solution;
import java.util.Arrays;
import java.util.List;

/**
 * A solution on the paper's pieces.
 *
 * @param coefficients for each piece in turn, those of its velocity and then its pressure functions
 */
record PaperSolution(PaperProblem problem, double[] coefficients) implements Solution {
  @Override
  public Domain domain() {
    return problem.domain();
  }

  @Override
  public Sources sources() {
    return problem.sources();
  }

  @Override
  public Junctions junctions() {
    return problem.junctions();
  }

  @Override
  public List<Field> fields(int piece) {
    return List.of(cellField(piece));
  }

  @Override
  public double meanPressure(int piece) {
    if (domain().pieces().isWhole(piece) || domain().element().pressureCount() == 1) {
      return coefficients[firstPressure(piece)];
    }
    Field field = cellField(piece);
    QuadratureRule rule =
        field.part().rule(domain().discretization(), domain().element().pressureDegree());
    return rule.integrate(field.pressure(rule.points())) / Vectors.sum(rule.weights());
  }

  @Override
  public double outflow(int index, int which) {
    CutSide side = domain().cut().side(index);
    int piece = side.piece(which);
    if (side.isInterface()) {
      return problem
          .facetMoments(index)
          .outflow(
              which,
              Arrays.copyOfRange(
                  coefficients,
                  firstPressure(piece) - domain().element().velocityCount(),
                  firstPressure(piece)));
    }
    double[] unit =
        domain().cut().isPlain(side.face()) ? new double[] {1} : problem.linkMoments(index).unit();
    double sum = 0;
    for (int a = 0; a < unit.length; a++) {
      sum += unit[a] * faceMoment(piece, side.face(), a);
    }
    return sum;
  }

  @Override
  public double[] outflowDensity(int index, int which, double[][] positions) {
    CutSide side = domain().cut().side(index);
    Field field = cellField(side.piece(which));
    double[][] velocity =
        field.velocity(
            Arrays.stream(positions)
                .map(field.part().frame()::barycentric)
                .toArray(double[][]::new));
    return Tables.combine(
        velocity, Vectors.times(1 - 2 * which, domain().shapes().normal(side)), 0);
  }

  @Override
  public double[] level() {
    double[] means = sealedMeans();
    for (int piece = 0; means.length > 0 && piece < domain().pieces().count(); piece++) {
      coefficients[firstPressure(piece)] -=
          sources().sealedPart(piece) < 0 ? 0 : means[sources().sealedPart(piece)];
    }
    return means;
  }

  @Override
  public int macroElement(int piece) {
    return problem.macroElements().blockOf(piece);
  }

  @Override
  public boolean isStabilized(int side) {
    return problem.macroElements().isStabilized(side);
  }
}
