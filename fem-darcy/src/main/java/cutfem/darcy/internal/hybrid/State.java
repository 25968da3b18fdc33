package cutfem.darcy.internal.hybrid;

import cutfem.darcy.internal.domain.Storage;

/**
 * The flows and pressures that multipliers give. Corrections are added to these, not to the
 * multipliers, whose last digit may already be coarser than the pressure differences that matter.
 *
 * @param coefficients of the pieces that have their cell's polynomials
 * @param values whatever else the blocks keep
 * @param flows through each conductor
 * @param multipliers their sum so far
 * @param earlier by slot of the {@link Storage}, the pressure at which it would release nothing
 * @param releases by slot, the moments of what it releases
 */
public record State(
    double[] coefficients,
    double[] values,
    double[] flows,
    double[] multipliers,
    double[] earlier,
    double[] releases) {
  public State(int coefficients, int values, Multipliers numbers, double[] earlier) {
    this(
        new double[coefficients],
        new double[values],
        new double[numbers.conductors().size()],
        new double[numbers.size()],
        earlier,
        new double[earlier.length]);
  }
}
