package cutfem.darcy.internal.composite;

import cutfem.api.flow.Side;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.darcy.internal.algebra.Cholesky;
import cutfem.darcy.internal.algebra.Combination;
import cutfem.darcy.internal.algebra.Conductor;
import cutfem.darcy.internal.algebra.MatrixSink;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.hybrid.Multipliers;
import cutfem.darcy.internal.hybrid.SaddlePointSystem;
import cutfem.darcy.internal.hybrid.State;
import java.util.Arrays;

/**
 * The plain system on composite pieces. Its velocities are the moments of each side's flux, twice
 * on an interface, and the higher moments of each piece's divergence. Its pressures are those of
 * the pieces, and then the multipliers of the interfaces.
 */
final class CompositeAssembly {
  private final CompositeProblem problem;
  private final Domain domain;
  private final CutMesh cut;
  private final CompositeSkeleton skeleton;
  private final int m;
  private final int np;

  /** By side, its first flux; by multiplier, its unknown if it is an interface's. */
  private final int[] fluxes;

  private final int[] unknownOf;

  private final int firstDivergence;
  private final int firstPressure;
  private final SaddlePointSystem.Assembly assembly;

  /** The diagonal of a(v, v), and that of (q, q). */
  private final double[] diagonal;

  CompositeAssembly(CompositeProblem problem) {
    this.problem = problem;
    domain = problem.domain();
    cut = domain.cut();
    skeleton = new CompositeSkeleton(problem, piece -> false, 0);
    m = domain.element().faceMomentCount();
    np = domain.element().pressureCount();
    fluxes = new int[cut.sides().size() + cut.mesh().faceCount()];
    unknownOf = new int[skeleton.numbers.size()];
    int next = 0;
    for (int side = 0; side < fluxes.length; side++) {
      if (side < cut.sides().size() || cut.isPlain(side - cut.sides().size())) {
        fluxes[side] = next;
        next += cut.side(side).isInterface() ? 2 * m : m;
        if (!cut.side(side).isInterface() && skeleton.pressure(side) >= 0) {
          Arrays.fill(unknownOf, skeleton.pressure(side), skeleton.pressure(side) + m, -1);
        }
      }
    }
    firstDivergence = next;
    firstPressure = firstDivergence + cut.pieces().count() * (np - 1);
    next = firstPressure + cut.pieces().count() * np;
    for (int i = 0; i < unknownOf.length; i++) {
      unknownOf[i] = unknownOf[i] < 0 ? -1 : next++;
    }
    assembly = new SaddlePointSystem.Assembly(next, firstPressure, cut.pieces().count());
    diagonal = new double[next];
  }

  SaddlePointSystem system() {
    for (int piece = 0; piece < cut.pieces().count(); piece++) {
      addPiece(piece);
    }
    addInterfaces();
    System.arraycopy(
        assembly.norms, firstPressure, diagonal, firstPressure, diagonal.length - firstPressure);
    return new SaddlePointSystem(problem, assembly, () -> diagonal);
  }

  private void addSymmetric(int row, int column, double value) {
    assembly.entries.add(row, column, value);
    assembly.entries.add(column, row, value);
  }

  private void addPiece(int piece) {
    CompositePiece block = skeleton.pieces[piece];
    Cholesky resistance = block.resistance();
    int outflows = block.outflowCount();
    // Each of F and G, in the system's unknowns.
    Combination[] own = new Combination[resistance.size()];
    own[outflows - 1] = Combination.ZERO;
    int[] sides = problem.sides(piece);
    for (int i = 0; i < outflows; i++) {
      Combination outflow = outflow(piece, sides[i / m], i % m, block.terminal(i));
      own[outflows - 1] = own[outflows - 1].plus(i % m == 0 ? 1 : 0, outflow);
      if (i != block.outlet()) {
        own[FanSpace.index(i, block.outlet())] = outflow;
      }
    }
    double[] source = problem.source(piece);
    assembly.pressures[piece] = firstPressure + piece * np;
    for (int b = 0; b < np; b++) {
      if (b > 0) {
        own[outflows - 1 + b] = Combination.unknown(firstDivergence + piece * (np - 1) + b - 1);
      }
      int row = assembly.pressures[piece] + b;
      Combination divergence = own[outflows - 1 + b];
      for (int j = 0; j < divergence.unknowns().length; j++) {
        addSymmetric(row, divergence.unknowns()[j], -divergence.weights()[j]);
      }
      assembly.load[row] = -source[b];
      assembly.norms[row] = cut.measure(piece);
      assembly.cells[row] = cut.pieces().cell(piece);
    }
    double eta = domain.region(piece).resistivity().at(cut.centre(piece));
    for (int k = 0; k < own.length; k++) {
      Combination mode = Combination.ZERO;
      for (int i = k; i < own.length; i++) {
        mode = mode.plus(resistance.lower(i, k), own[i]);
      }
      mode.spread(block.work().length == 0 ? 0 : block.work()[k], assembly.load);
      new Conductor(resistance.pivot(k), mode)
          .addTo(
              (row, column, value) -> {
                assembly.entries.add(row, column, value);
                diagonal[row] += row == column ? value : 0;
                assembly.norms[row] += row == column ? value / eta : 0;
                assembly.cells[row] = cut.pieces().cell(piece);
              });
    }
  }

  /**
   * Returns a moment of a piece's outflow, after adding the pressure that acts on it or the value
   * that it is given.
   */
  private Combination outflow(int piece, int index, int moment, int terminal) {
    CutSide side = cut.side(index);
    boolean second = side.a() != piece;
    int unknown = fluxes[index] + moment + (second && side.isInterface() ? m : 0);
    if (side.isBoundary() && terminal >= 0) {
      assembly.fix(unknown, problem.data(index)[moment]);
    } else if (side.role() != Side.Role.OPEN) {
      Combination trace = skeleton.numbers.combination(terminal);
      assembly.load[unknown] -= trace.known();
      for (int j = 0; j < trace.unknowns().length; j++) {
        addSymmetric(unknown, unknownOf[trace.unknowns()[j]], trace.weights()[j]);
      }
    }
    return Combination.ZERO.plus(
        second && !side.isInterface() ? -1 : 1, Combination.unknown(unknown));
  }

  /**
   * Each of the interfaces' multipliers balances what the rock brings with what the fractures and
   * conductors take.
   */
  private void addInterfaces() {
    Multipliers numbers = skeleton.numbers;
    MatrixSink negated = (i, j, value) -> assembly.entries.add(unknownOf[i], unknownOf[j], -value);
    double[] zero = new double[numbers.size()];
    double[] inflows = new double[zero.length];
    State state = new State(0, skeleton.values, numbers, new double[0]);
    for (int side : problem.junctions().elements()) {
      CompositePiece element = skeleton.elements[side];
      int[] unknowns = element.unknowns();
      double[][] lower = element.conductances();
      for (int i = 0; i < unknowns.length; i++) {
        for (int j = 0; j < unknowns.length; j++) {
          negated.add(unknowns[i], unknowns[j], lower[Math.max(i, j)][Math.min(i, j)]);
        }
      }
      element.recover(zero, true, state);
      element.addOutflows(state, inflows);
    }
    numbers.conductors().forEach(conductor -> conductor.addTo(negated));
    numbers.addFlows(zero, true, state);
    numbers.addInflows(state, true, inflows);
    for (int i = 0; i < inflows.length; i++) {
      if (unknownOf[i] >= 0) {
        assembly.load[unknownOf[i]] = -inflows[i];
        assembly.cells[unknownOf[i]] = numbers.cell(i);
        assembly.norms[unknownOf[i]] = cut.mesh().measure(numbers.cell(i));
      }
    }
  }
}
