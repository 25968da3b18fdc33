package cutfem.darcy.internal.paper;

import cutfem.api.math.Vectors;
import cutfem.darcy.internal.hybrid.State;
import java.util.Arrays;
import java.util.List;

/** A block that is eliminated locally, leaving E K⁻¹ Eᵀ among its multipliers. */
final class CondensedBlock extends PatchBlock {
  private final LocalMatrix factors;
  private final int[] unknowns;

  CondensedBlock(
      PaperProblem problem, Patch patch, List<Port> ports, double[] load, LocalMatrix factors) {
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

  @Override
  public int[] unknowns() {
    return unknowns;
  }

  @Override
  public double[][] conductances() {
    double[][] rows = Vectors.table(unknowns.length, load.length);
    for (Port port : ports) {
      for (int j = 0; j < port.trace().unknowns().length; j++) {
        addRow(
            port,
            port.trace().weights()[j],
            rows[Arrays.binarySearch(unknowns, port.trace().unknowns()[j])]);
      }
    }
    double[][] lower = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      lower[i] = new double[i + 1];
      double[] response = Vectors.copy(rows[i]);
      factors.solve(response);
      for (int j = 0; j <= i; j++) {
        lower[i][j] = Vectors.dot(response, rows[j]);
      }
    }
    return lower;
  }

  @Override
  public void recover(double[] multipliers, boolean withData, State state) {
    double level = level(multipliers, withData);
    double[] z = forcing(multipliers, withData, level);
    factors.solve(z);
    raise(z, level);
    patch.scatter(z, state.coefficients());
  }
}
