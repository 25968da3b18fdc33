package cutfem.darcy.internal.composite;

import cutfem.cut.internal.geometry.CutSide;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Junctions;
import cutfem.darcy.internal.domain.Sources;
import cutfem.darcy.internal.hybrid.State;
import cutfem.darcy.internal.solution.Field;
import cutfem.darcy.internal.solution.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A solution on composite pieces. The fields inside a piece are not stored, but follow from its
 * outflows when they are asked for.
 *
 * @param pieces by piece; null for a regular cell
 * @param elements by side; null unless it is a fracture's
 * @param couplings the first conductor of each of the junctions' couplings
 */
record CompositeSolution(
    CompositeProblem problem,
    CompositePiece[] pieces,
    CompositePiece[] elements,
    int[] couplings,
    State state)
    implements Solution {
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
  public double[] coefficients() {
    return state.coefficients();
  }

  @Override
  public List<Field> fields(int piece) {
    CompositePiece block = pieces[piece];
    return block == null
        ? List.of(cellField(piece))
        : block.fields(
            state,
            problem.rockProblem(
                piece, problem.pieceBasis(piece), problem.sides(piece), block.outletSide()));
  }

  @Override
  public double meanPressure(int piece) {
    return pieces[piece] == null
        ? coefficients()[firstPressure(piece)]
        : state.values()[pieces[piece].meanPressure()];
  }

  private double moment(int index, int which, int moment) {
    CutSide side = domain().cut().side(index);
    int piece = side.piece(which);
    return pieces[piece] == null
        ? faceMoment(piece, side.face(), moment)
        : pieces[piece].outflow(state, domain().cut().indexOfSide(piece, index), moment);
  }

  @Override
  public double outflow(int side, int which) {
    return moment(side, which, 0);
  }

  @Override
  public double[] outflowDensity(int side, int which, double[][] positions) {
    LocalBasis basis = problem.basis(side);
    double[] moments = new double[basis.size()];
    for (int a = 0; a < moments.length; a++) {
      moments[a] = moment(side, which, a) / basis.fan().measure();
    }
    return Tables.combine(basis.at(positions), moments, 0);
  }

  @Override
  public void level() {
    double[] means = sealedMeans();
    IntToDoubleFunction level =
        piece -> sources().sealedPart(piece) < 0 ? 0 : means[sources().sealedPart(piece)];
    for (int piece = 0; piece < pieces.length && means.length > 0; piece++) {
      if (pieces[piece] == null) {
        coefficients()[firstPressure(piece)] -= level.applyAsDouble(piece);
      } else {
        state.values()[pieces[piece].meanPressure()] -= level.applyAsDouble(piece);
      }
    }
    for (int side : junctions().elements()) {
      state.values()[elements[side].meanPressure()] -=
          level.applyAsDouble(domain().cut().side(side).a());
    }
  }

  @Override
  public List<Field> fractureFields(int side) {
    return elements[side].fields(
        state, problem.fractureProblem(side, problem.basis(side), elements[side].outletSide()));
  }

  @Override
  public double fracturePressure(int side) {
    return state.values()[elements[side].meanPressure()];
  }

  @Override
  public double endOutflow(int side, int ridge) {
    return elements[side].outflow(state, ridge, 0);
  }

  @Override
  public double[] couplingFlow(int coupling) {
    return Arrays.copyOfRange(
        state.flows(),
        couplings[coupling],
        couplings[coupling] + problem.fractureElement().faceMomentCount());
  }
}
