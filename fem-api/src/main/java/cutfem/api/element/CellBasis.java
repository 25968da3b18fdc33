package cutfem.api.element;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.Simplex;

/**
 * An element's functions on one cell. Velocities take the Piola map {@code J v / |det J|}, which
 * keeps outward fluxes whatever the cell's orientation.
 *
 * <p>Tables and points are those of {@link MixedElement}; directions are physical vectors.
 *
 * @param element the reference element
 * @param cell the cell
 */
public record CellBasis(MixedElement element, Simplex cell) {
  /** Tabulates the velocity functions or their derivatives. */
  public double[][] velocity(double[][] points, double[]... directions) {
    int d = cell.dimension();
    int n = points.length;
    double[][] table = element.velocity(points, steps(directions));
    double[][] mapped = Vectors.table(table.length, d * n);
    for (int axis = 0; axis < d; axis++) {
      for (int reference = 0; reference < d; reference++) {
        double factor = cell.jacobian(axis, reference) / cell.determinant();
        for (int i = 0; i < table.length && factor != 0; i++) {
          double[] to = mapped[i];
          double[] from = table[i];
          for (int at = axis * n, end = at + n, shift = (reference - axis) * n; at < end; at++) {
            to[at] += factor * from[at + shift];
          }
        }
      }
    }
    return mapped;
  }

  /** Tabulates the velocity functions' components along a vector. */
  public double[][] velocityAlong(double[][] points, double[] vector) {
    double[][] table = velocity(points);
    double[][] along = Vectors.table(table.length, points.length);
    for (int i = 0; i < table.length; i++) {
      for (int axis = 0; axis < vector.length; axis++) {
        for (int q = 0; q < points.length; q++) {
          along[i][q] += vector[axis] * table[i][axis * points.length + q];
        }
      }
    }
    return along;
  }

  /** Tabulates the divergence of the velocity functions or its derivatives. */
  public double[][] divergence(double[][] points, double[]... directions) {
    double[][] table = element.divergence(points, steps(directions));
    double[][] mapped = new double[table.length][];
    for (int i = 0; i < table.length; i++) {
      mapped[i] = Vectors.times(1 / cell.determinant(), table[i]);
    }
    return mapped;
  }

  /** Tabulates the pressure functions or their derivatives. */
  public double[][] pressure(double[][] points, double[]... directions) {
    return element.pressure(points, steps(directions));
  }

  private double[][] steps(double[][] directions) {
    double[][] steps = new double[directions.length][];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = cell.step(directions[i]);
    }
    return steps;
  }
}
