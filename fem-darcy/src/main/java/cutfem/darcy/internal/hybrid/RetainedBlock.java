package cutfem.darcy.internal.hybrid;

import cutfem.api.solver.SparseMatrix;
import cutfem.darcy.internal.algebra.MatrixSink;
import cutfem.darcy.internal.algebra.Triplets;
import cutfem.darcy.internal.forms.DiscreteProblem;
import cutfem.darcy.internal.forms.Patch;
import java.util.Arrays;
import java.util.List;

/**
 * A block whose unknowns stay in the global system, which becomes indefinite: it gains the rows -Eᵀ
 * λ - K z = -F, from an offset on.
 */
final class RetainedBlock extends Block {
  private final Triplets entries;
  private final SparseMatrix matrix;

  RetainedBlock(
      DiscreteProblem problem, Patch patch, List<Port> ports, double[] load, Triplets entries) {
    super(problem, patch, ports, load);
    this.entries = entries;
    matrix = entries.toMatrix(load.length);
  }

  void addTo(MatrixSink sink, int offset) {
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
  void recover(
      double[] unknowns, int offset, boolean withData, double[] coefficients, double[] residual) {
    double[] z = Arrays.copyOfRange(unknowns, offset, offset + load.length);
    patch.scatter(z, coefficients);
    double level = level(unknowns, withData);
    raise(z, -level);
    double[] left = entries.residual(z, forcing(unknowns, withData, level));
    for (int i = 0; i < left.length; i++) {
      residual[offset + i] -= left[i];
    }
  }
}
