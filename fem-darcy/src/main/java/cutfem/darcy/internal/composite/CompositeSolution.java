package cutfem.darcy.internal.composite;

import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Connection;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Junctions;
import cutfem.darcy.internal.domain.Sources;
import cutfem.darcy.internal.domain.Storage;
import cutfem.darcy.internal.hybrid.State;
import cutfem.darcy.internal.solution.Field;
import cutfem.darcy.internal.solution.Solution;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A solution on composite pieces. The fields inside a piece are not stored, but follow from its
 * outflows when they are asked for.
 */
public final class CompositeSolution implements Solution {
  private final CompositeProblem problem;
  private final CompositeSkeleton skeleton;
  private final CompositePiece[] pieces;
  private final CompositePiece[] elements;
  private final State state;

  CompositeSolution(CompositeProblem problem, CompositeSkeleton skeleton, State state) {
    this.problem = problem;
    this.skeleton = skeleton;
    pieces = skeleton.pieces;
    elements = skeleton.elements;
    this.state = state;
  }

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
    if (block == null) {
      return List.of(
          releases().length == 0
              ? cellField(piece)
              : cellField(piece)
                  .withSupply(
                      Vectors.times(
                          1 / domain().cut().measure(piece),
                          Arrays.copyOfRange(
                              releases(),
                              sources().storage().rockSlot(piece),
                              sources().storage().rockSlot(piece + 1)))));
    }
    LocalBasis basis = problem.pieceBasis(piece);
    List<Field> fields =
        block.fields(
            state,
            problem.rockProblem(piece, basis, problem.sides(piece), block.outletSide()),
            problem.source(piece));
    return basis.fan().bend() == null
        ? fields
        : new BentFields(basis, fields)
            .complete(domain().region(piece), sources().sourceCorrection(piece));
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
        : pieces[piece].outflow(
            state,
            domain().cut().isBare(piece)
                ? domain().mesh().localFace(piece, side.face())
                : domain().cut().indexOfSide(piece, index),
            moment);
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
  public double[] level() {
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
    BitSet done = new BitSet();
    for (Connection connection : domain().connections()) {
      if (skeleton.bores[connection.well()] >= 0 && !done.get(connection.well())) {
        done.set(connection.well());
        state.multipliers()[skeleton.bores[connection.well()]] -=
            level.applyAsDouble(connection.piece());
      }
    }
    return means;
  }

  @Override
  public double[] releases() {
    return state.releases();
  }

  @Override
  public double borePressure(int well) {
    return skeleton.numbers.value(skeleton.bores[well], state.multipliers(), true);
  }

  @Override
  public double inflow(int connection) {
    return state.flows()[skeleton.firstConnection + connection];
  }

  /** Returns the pressure by slot of a storage. */
  public double[] pressures(Storage storage) {
    double[] slots = new double[storage.size()];
    int np = domain().element().pressureCount();
    int stride = domain().discretization().functionCount();
    for (int piece = 0; piece < pieces.length; piece++) {
      double[] from = pieces[piece] == null ? state.coefficients() : state.values();
      for (int b = 0,
              at = pieces[piece] == null ? (piece + 1) * stride - np : pieces[piece].meanPressure();
          b < np;
          b++) {
        slots[piece * np + b] = from[at + b];
      }
    }
    for (int side : junctions().elements()) {
      System.arraycopy(
          state.values(),
          elements[side].meanPressure(),
          slots,
          storage.fractureSlot(side),
          domain().element().faceMomentCount());
    }
    return slots;
  }

  /**
   * Returns the integral of a function times the outflow over the whole boundary, the fractures'
   * ends included.
   */
  public double outflowMoment(ScalarField weight) {
    CutMesh cut = domain().cut();
    double sum = 0;
    for (int side = 0; side < cut.sides().size(); side++) {
      double[] means =
          cut.side(side).isBoundary() ? problem.basis(side).means(weight) : new double[0];
      for (int a = 0; a < means.length; a++) {
        sum += means[a] * moment(side, 0, a);
      }
    }
    for (int side : junctions().elements()) {
      for (int ridge = 0; ridge < cut.ridgeCount(side); ridge++) {
        int centre = junctions().nodes().get(junctions().node(side, ridge)).centre();
        double[] means =
            junctions().nodes().get(centre).outlet() >= 0
                ? problem.nodeBasis(centre).means(weight)
                : new double[0];
        for (int a = 0; a < means.length; a++) {
          sum += means[a] * elements[side].outflow(state, ridge, a);
        }
      }
    }
    return sum;
  }

  @Override
  public List<Field> fractureFields(int side) {
    return elements[side].fields(
        state,
        problem.fractureProblem(side, problem.basis(side), elements[side].outletSide()),
        problem.data(side));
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
        skeleton.couplings[coupling],
        skeleton.couplings[coupling] + problem.fractureElement().faceMomentCount());
  }
}
