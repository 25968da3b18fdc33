package cutfem.results.internal.estimate;

import cutfem.api.mesh.QuadratureRule;
import cutfem.cut.internal.geometry.Fan;
import cutfem.darcy.internal.algebra.Tables;

/**
 * A pressure that jumps only at interfaces. Unlike the multipliers, it stays close to the range of
 * the data beside barriers and on slivers.
 */
public final class ConformingPressure {
  final ConformingSpace space;
  final double[] values;

  private final double least;
  private final double most;

  ConformingPressure(ConformingSpace space, double[] values) {
    this(space, values, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private ConformingPressure(ConformingSpace space, double[] values, double least, double most) {
    this.space = space;
    this.values = values;
    this.least = least;
    this.most = most;
  }

  /**
   * Returns this, kept to a range that the exact pressure is known to lie in. That can only bring
   * it closer.
   */
  ConformingPressure within(double least, double most) {
    return new ConformingPressure(space, values, least, most);
  }

  public int degree() {
    return space.degree;
  }

  /** Returns the values at the Lagrange nodes of a simplex of a member, or of its boundary. */
  double[] nodal(int member, int[] corners) {
    int[] nodes = space.nodes(member, corners);
    double[] nodal = new double[nodes.length];
    for (int l = 0; l < nodal.length; l++) {
      nodal[l] = values[nodes[l]];
    }
    return nodal;
  }

  /**
   * Returns the rock's pressure at barycentric points of a simplex of a piece or of one of its
   * sides, given by the numbers of its corners.
   */
  public double[] inRock(int piece, int[] corners, double[][] points) {
    return at(piece, corners, points);
  }

  /** Likewise returns a fracture's own pressure. */
  public double[] inFracture(int side, int[] corners, double[][] points) {
    return at(space.ofSide(side), corners, points);
  }

  public double meanInFracture(int side) {
    Fan fan = space.fan(space.ofSide(side));
    QuadratureRule rule = space.domain.discretization().rule(fan.dimension(), space.degree);
    double integral = 0;
    for (int t = 0; t < fan.size(); t++) {
      integral +=
          fan.frame(t).measure() * rule.integrate(inFracture(side, fan.corners(t), rule.points()));
    }
    return integral / fan.measure();
  }

  double[] at(int member, int[] corners, double[][] points) {
    double[] pressures =
        Tables.combine(
            space.lagrange(corners.length - 1).values(points), nodal(member, corners), 0);
    for (int q = 0; q < pressures.length; q++) {
      pressures[q] = Math.max(least, Math.min(most, pressures[q]));
    }
    return pressures;
  }

  /**
   * Tells whether it may jump across an interface's side. It leaves out the jumps that are tiny.
   */
  public boolean jumpsAt(int side) {
    return !space.isGlued(side);
  }
}
