package cutfem.darcy.internal.paper;

import cutfem.darcy.internal.algebra.Combination;

/**
 * One moment of the flow out of a piece, and the pressure moment that acts on it.
 *
 * @param flux its weights on the piece's velocity functions, from {@code first} on
 * @param area the measure of its face or facet
 * @param unit the pressure moment when the pressure is 1
 */
record Port(int piece, int first, double[] flux, double area, double unit, Combination trace) {}
