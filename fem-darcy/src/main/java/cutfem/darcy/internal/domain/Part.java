package cutfem.darcy.internal.domain;

import cutfem.api.geometry.Polytope;
import cutfem.api.internal.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import cutfem.cut.internal.mesh.Frame;
import cutfem.darcy.internal.problem.Discretization;
import org.jspecify.annotations.Nullable;

/**
 * Where one polynomial holds: a simplex, or a part of one.
 *
 * @param origin where the frame's positions start from
 * @param shape the part, in the simplex's own coordinates, unless it is all of it
 */
public record Part(Frame frame, double[] origin, @Nullable Polytope shape) {
  /** Returns a rule with physical weights. */
  public QuadratureRule rule(Discretization discretization, int degree) {
    if (shape != null) {
      return discretization.rule(new Simplex(frame.corners()), shape, degree);
    }
    QuadratureRule plain = discretization.rule(frame.dimension(), degree);
    return new QuadratureRule(plain.points(), Vectors.times(frame.measure(), plain.weights()));
  }

  /** Returns [axis][point], in the mesh's own coordinates. */
  public double[][] positions(double[][] points) {
    return frame.positions(points, origin);
  }

  public Polytope polytope() {
    return shape != null ? shape : Polytope.cell(frame.dimension());
  }

  /**
   * Returns points moved a share of the way to the centre, so that data that jump on the boundary
   * are taken inside.
   */
  public double[][] inwards(double[][] points, double share) {
    double[] centre =
        shape != null
            ? shape.centre()
            : Vectors.filled(frame.dimension() + 1, 1.0 / (frame.dimension() + 1));
    double[][] moved = new double[points.length][];
    for (int q = 0; q < points.length; q++) {
      moved[q] = Vectors.times(1 - share, points[q]);
      Vectors.add(moved[q], share, centre);
    }
    return moved;
  }
}
