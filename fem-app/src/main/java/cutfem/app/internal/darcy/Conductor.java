package cutfem.app.internal.darcy;

/**
 * A flow that is a conductance times a drop in pressure. It adds conductance · drop² / 2 to the
 * energy.
 */
public record Conductor(double conductance, Combination drop) {}
