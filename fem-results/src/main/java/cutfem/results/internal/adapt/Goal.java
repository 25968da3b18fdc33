package cutfem.results.internal.adapt;

import cutfem.api.internal.input.Origin;

/**
 * How accurate a run must be.
 *
 * @param tolerance of the estimated error
 * @param maxCells no mesh has more
 */
public record Goal(Origin origin, double tolerance, int maxCells) {}
