package cutfem.darcy.internal.hybrid;

import cutfem.api.internal.Vectors;
import cutfem.darcy.internal.algebra.SparseRows;
import cutfem.darcy.internal.forms.DiscreteProblem;
import cutfem.darcy.internal.forms.Patch;
import java.util.Arrays;
import java.util.List;

/** A block that is eliminated locally, leaving E K⁻¹ Eᵀ among its multipliers. */
final class CondensedBlock extends Block {
  private final LocalMatrix factors;
  private final int[] unknowns;

  CondensedBlock(
      DiscreteProblem problem, Patch patch, List<Port> ports, double[] load, LocalMatrix factors) {
    super(problem, patch, ports, load);
    this.factors = factors;
    int[] all = new int[0];
    for (Port port : ports) {
      for (int unknown : port.trace().unknowns()) {
        int at = Arrays.binarySearch(all, unknown);
        if (at < 0) {
          all = Arrays.copyOf(all, all.length + 1);
          System.arraycopy(all, ~at, all, ~at + 1, all.length - 1 - ~at);
          all[~at] = unknown;
        }
      }
    }
    unknowns = all;
  }

  /** Returns the multipliers that the block couples, ascending. */
  int[] unknowns() {
    return unknowns;
  }

  /**
   * Writes E K⁻¹ Eᵀ; the row of unknown i goes to the places from {@code places[offset + i]} on.
   */
  void condense(SparseRows matrix, int[] places, int offset) {
    double[][] rows = Vectors.table(unknowns.length, load.length);
    for (Port port : ports) {
      for (int j = 0; j < port.trace().unknowns().length; j++) {
        addRow(
            port,
            port.trace().weights()[j],
            rows[Arrays.binarySearch(unknowns, port.trace().unknowns()[j])]);
      }
    }
    for (int i = 0; i < rows.length; i++) {
      double[] response = Vectors.copy(rows[i]);
      factors.solve(response);
      for (int j = 0; j <= i; j++) {
        double value = Vectors.dot(response, rows[j]);
        matrix.put(places[offset + i] + j, unknowns[j], value);
        matrix.put(places[offset + j] + i, unknowns[i], value);
      }
    }
  }

  /** Adds the velocity and pressure that the multipliers give. */
  void recover(double[] multipliers, boolean withData, double[] coefficients) {
    double level = level(multipliers, withData);
    double[] z = forcing(multipliers, withData, level);
    factors.solve(z);
    raise(z, level);
    patch.scatter(z, coefficients);
  }
}
