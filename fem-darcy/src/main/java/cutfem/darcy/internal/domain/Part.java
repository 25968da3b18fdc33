package cutfem.darcy.internal.domain;

import cutfem.api.geometry.Polytope;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.mesh.Bend;
import cutfem.cut.internal.mesh.Frame;
import cutfem.darcy.internal.problem.Discretization;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * Where one polynomial holds: a simplex, or a part of one.
 *
 * @param origin where the frame's positions start from
 * @param shape the part, in the simplex's own coordinates, unless it is all of it
 * @param bend the map of its cell, if that is bent
 */
public record Part(Frame frame, double[] origin, @Nullable Polytope shape, @Nullable Bend bend) {
  /** Returns a simplex of a fan. */
  public static Part of(Fan fan, int simplex, double[] origin) {
    return new Part(fan.frame(simplex), origin, null, fan.bend());
  }

  /** Returns the simplex as bending makes it at each point. */
  public Frame[] tangents(double[][] points) {
    return bend == null
        ? Collections.nCopies(points.length, frame).toArray(new Frame[points.length])
        : bend.tangents(frame, points);
  }

  /** Returns the factor by which bending changes its measure at each point. */
  public double[] stretches(double[][] points) {
    return bend == null ? Vectors.filled(points.length, 1) : bend.stretches(frame, points);
  }

  /** Returns the physical weights of a rule on the whole simplex. */
  public double[] weights(QuadratureRule plain) {
    double[] weights = Vectors.times(frame.measure(), plain.weights());
    double[] stretches = bend == null ? new double[0] : stretches(plain.points());
    for (int q = 0; q < stretches.length; q++) {
      weights[q] *= stretches[q];
    }
    return weights;
  }

  /** Returns a rule with physical weights. */
  public QuadratureRule rule(Discretization discretization, int degree) {
    if (shape != null) {
      return discretization.rule(new Simplex(frame.corners()), shape, degree);
    }
    QuadratureRule plain = discretization.rule(frame.dimension(), degree);
    return new QuadratureRule(plain.points(), weights(plain));
  }

  /** Returns [axis][point], in the mesh's own coordinates. */
  public double[][] positions(double[][] points) {
    double[][] positions = frame.positions(points, origin);
    double[][] shifts = bend == null ? new double[0][] : bend.displacements(frame, points);
    for (int axis = 0; axis < shifts.length; axis++) {
      Vectors.add(positions[axis], 1, shifts[axis]);
    }
    return positions;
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
