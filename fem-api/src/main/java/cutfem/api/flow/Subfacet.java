package cutfem.api.flow;

/**
 * A segment or triangle of an interface. Points are {@code [point][corner]}: barycentric
 * coordinates in this simplex.
 */
public interface Subfacet {
  /** Returns the positions of its corners, as {@code [corner][axis]}. */
  double[][] corners();

  /** Returns the interface's own pressure; on a contact, the mean of its two sides. */
  double[] pressure(double[][] points);

  /** Returns the magnitude of the jump in the rock's pressure. */
  double[] pressureJump(double[][] points);

  /** Returns the mean of the two rocks' velocities along {@link Side#normal()}. */
  double[] normalVelocity(double[][] points);

  /** Returns the flow from the rock into the interface, per unit length or area. */
  double[] exchange(double[][] points);

  /** Returns a fracture's velocity times its aperture, as {@code [axis][point]}; elsewhere zero. */
  double[][] flux(double[][] points);
}
