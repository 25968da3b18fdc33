package cutfem.darcy.internal.domain;

/**
 * A conductance from a well's bore to the mean pressure of a piece, or of a fracture's element.
 *
 * @param piece the piece, or one beside the element
 * @param side the element's, or -1
 * @param along where on the path it draws
 * @param head what the fluid's weight adds to the bore's pressure there
 */
public record Connection(
    int well, int piece, int side, double along, double conductance, double head) {}
