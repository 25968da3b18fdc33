package cutfem.api.flow;

/**
 * A triangle or tetrahedron of a piece, on which the fields are polynomials. Where a piece is bent
 * to follow a curve, small ones stand for it, and only their corners are exact. Points are {@code
 * [point][corner]}: barycentric coordinates in this simplex.
 */
public interface Subcell {
  /** Returns the positions of its corners, as {@code [corner][axis]}, positively oriented. */
  double[][] corners();

  /** Returns its area or volume. */
  double measure();

  /** Returns the pressure at each point. */
  double[] pressure(double[][] points);

  /** Returns the Darcy velocity, as {@code [axis][point]}. */
  double[][] velocity(double[][] points);

  /** Returns the velocity's divergence less the source, at each point. */
  double[] divergenceError(double[][] points);
}
