package cutfem.darcy.internal.hybrid;

import cutfem.darcy.internal.algebra.MatrixSink;

/** Some unknowns that only meet the others through multipliers: K z + Eᵀ λ = F. */
public interface Block {
  /** Returns the multipliers among which eliminating it leaves E K⁻¹ Eᵀ. They may repeat. */
  int[] unknowns();

  /** Returns that matrix's lower triangle. */
  double[][] conductances();

  /** Adds its own rows and columns, if it is not eliminated. */
  default void addEntries(MatrixSink matrix) {}

  /** Adds the flows and pressures that multipliers give; without the data for a correction. */
  void recover(double[] multipliers, boolean withData, State state);

  /** Adds its outflows to the rows of its multipliers. */
  void addOutflows(State state, double[] residual);
}
