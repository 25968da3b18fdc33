package cutfem.darcy.internal.hybrid;

/**
 * The flows and pressures that multipliers give. Corrections are added to these, not to the
 * multipliers, whose last digit may already be coarser than the pressure differences that matter.
 *
 * @param coefficients of the pieces that have their cell's polynomials
 * @param values whatever else the blocks keep
 * @param flows through each conductor
 */
public record State(double[] coefficients, double[] values, double[] flows) {}
