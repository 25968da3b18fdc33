package cutfem.report.internal.files;

/**
 * A value on each piece.
 *
 * @param elements one on each of the fractures' elements, or none
 */
public record PieceField(double[] pieces, double[] elements) {}
