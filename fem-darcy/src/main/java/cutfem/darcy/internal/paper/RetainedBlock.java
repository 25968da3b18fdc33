package cutfem.darcy.internal.paper;

import cutfem.api.solver.SparseMatrix;
import cutfem.darcy.internal.algebra.MatrixSink;
import cutfem.darcy.internal.algebra.Triplets;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.hybrid.Multipliers;
import cutfem.darcy.internal.hybrid.State;
import java.util.Arrays;
import java.util.List;

/**
 * A block whose unknowns stay in the global system, which becomes indefinite: it gains the rows -Eᵀ
 * λ - K z = -F, from an offset on.
 */
final class RetainedBlock extends PatchBlock {
  private final Triplets entries;
  private final SparseMatrix matrix;

  /**
   * Where its unknowns start in the global system, and what is left of its equations in the state.
   */
  private int offset;

  private int stored;

  RetainedBlock(
      PaperProblem problem, Patch patch, List<Port> ports, double[] load, Triplets entries) {
    super(problem, patch, ports, load);
    this.entries = entries;
    matrix = entries.toMatrix(load.length);
  }

  /** Numbers its unknowns, and returns where the state's next values start. */
  int join(Multipliers numbers, Domain domain, int firstValue) {
    int[] cells = new int[load.length];
    int[] faces = new int[load.length];
    int moments = domain.element().faceMomentCount();
    for (int at = 0; at < patch.pieces().length; at++) {
      int cell = domain.pieces().cell(patch.pieces()[at]);
      for (int i = 0; i < domain.discretization().functionCount(); i++) {
        cells[patch.index(at, i)] = cell;
        faces[patch.index(at, i)] =
            i / moments <= domain.dimension() ? domain.mesh().face(cell, i / moments) : -1;
      }
    }
    offset = numbers.size();
    stored = firstValue;
    for (int i = 0; i < load.length; i++) {
      numbers.add(new double[1], faces[i], cells[i]);
    }
    numbers.setIndefinite();
    return stored + load.length;
  }

  @Override
  public int[] unknowns() {
    return new int[0];
  }

  @Override
  public double[][] conductances() {
    return new double[0][];
  }

  @Override
  public void addOutflows(State state, double[] residual) {
    super.addOutflows(state, residual);
    for (int i = 0; i < load.length; i++) {
      residual[offset + i] += state.values()[stored + i];
    }
  }

  @Override
  public void addEntries(MatrixSink sink) {
    for (int row = 0; row < matrix.size(); row++) {
      for (int at = matrix.rowStarts()[row]; at < matrix.rowStarts()[row + 1]; at++) {
        sink.add(offset + row, offset + matrix.columns()[at], -matrix.values()[at]);
      }
    }
    for (Port port : ports) {
      int position = patch.position(port.piece());
      for (int i = 0; i < port.flux().length; i++) {
        int row = offset + patch.index(position, port.first() + i);
        double entry = -patch.sign(position, port.first() + i) * port.flux()[i];
        for (int j = 0; j < port.trace().unknowns().length; j++) {
          sink.add(row, port.trace().unknowns()[j], entry * port.trace().weights()[j]);
          sink.add(port.trace().unknowns()[j], row, entry * port.trace().weights()[j]);
        }
      }
    }
  }

  /** Adds the block's part of a global solution, and what that leaves of its own equations. */
  @Override
  public void recover(double[] unknowns, boolean withData, State state) {
    double[] z = Arrays.copyOfRange(unknowns, offset, offset + load.length);
    patch.scatter(z, state.coefficients());
    double level = level(unknowns, withData);
    raise(z, -level);
    double[] left = entries.residual(z, forcing(unknowns, withData, level));
    for (int i = 0; i < left.length; i++) {
      state.values()[stored + i] -= left[i];
    }
  }
}
