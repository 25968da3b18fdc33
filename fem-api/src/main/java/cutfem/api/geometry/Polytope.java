package cutfem.api.geometry;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * A convex part of a cell, of any dimension, in the cell's barycentric coordinates. Immutable.
 *
 * <p>A plane is the zero set of an affine function, given by its values at the cell's vertices.
 * Every corner remembers the planes that it lies on. Edges and sides follow from those sets alone,
 * so they stay consistent however thin the part is.
 */
public final class Polytope {
  /** The most planes that may bound one part, the cell's faces included. */
  public static final int MAX_PLANES = Long.SIZE;

  /** A corner is on a plane if the terms of the plane's value there cancel to this fraction. */
  private static final double CANCELLED = 1e-12;

  private static final List<Polytope> CELLS = List.of(whole(2), whole(3));

  private final int dimension;
  private final double[][] corners;
  private final long[] planes;
  private final int planeCount;

  private Polytope(int dimension, double[][] corners, long[] planes, int planeCount) {
    this.dimension = dimension;
    this.corners = corners;
    this.planes = planes;
    this.planeCount = planeCount;
  }

  private static Polytope whole(int dimension) {
    double[][] corners = new double[dimension + 1][];
    long[] planes = new long[dimension + 1];
    for (int i = 0; i <= dimension; i++) {
      corners[i] = Vectors.axis(dimension + 1, i);
      planes[i] = ((1L << (dimension + 1)) - 1) & ~(1L << i);
    }
    return new Polytope(dimension, corners, planes, dimension + 1);
  }

  /** Returns the whole triangle or tetrahedron. */
  public static Polytope cell(int dimension) {
    return CELLS.get(dimension - 2);
  }

  /** Returns the part's own dimension: 0 for a point, 1 for a segment, and so on. */
  public int dimension() {
    return dimension;
  }

  /** Returns the corners, in no particular order, in new arrays. */
  public double[][] corners() {
    double[][] copy = new double[corners.length][];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = Vectors.copy(corners[i]);
    }
    return copy;
  }

  /** Like {@link Arrays#copyOf}, without its reflection. */
  private static double[][] first(double[][] points, int count) {
    double[][] copy = new double[count][];
    System.arraycopy(points, 0, copy, 0, count);
    return copy;
  }

  /** Returns the mean of the corners, which is a point inside the part. */
  public double[] centre() {
    double[] centre = new double[corners[0].length];
    for (double[] corner : corners) {
      Vectors.add(centre, 1.0 / corners.length, corner);
    }
    return centre;
  }

  /** Tells whether the affine function is positive somewhere on the part, beyond round-off. */
  public boolean reaches(double[] function) {
    for (double[] corner : corners) {
      if (value(function, corner) > 0) {
        return true;
      }
    }
    return false;
  }

  private static double value(double[] function, double[] point) {
    double sum = 0;
    double magnitude = 0;
    for (int i = 0; i < point.length; i++) {
      sum += function[i] * point[i];
      magnitude += Math.abs(function[i] * point[i]);
    }
    return Math.abs(sum) <= CANCELLED * magnitude ? 0 : sum;
  }

  /**
   * Returns the part where the affine function is not negative, or nothing if that has a lower
   * dimension.
   *
   * @throws IllegalStateException if that part would have more than {@link #MAX_PLANES} planes
   */
  public Optional<Polytope> clip(double[] function) {
    int n = corners.length;
    double[] values = new double[n];
    int above = 0;
    int below = 0;
    for (int i = 0; i < n; i++) {
      values[i] = value(function, corners[i]);
      above += values[i] > 0 ? 1 : 0;
      below += values[i] < 0 ? 1 : 0;
    }
    if (below == 0 || above == 0) {
      return below == 0 ? Optional.of(this) : Optional.empty();
    }
    if (planeCount == MAX_PLANES) {
      throw new IllegalStateException("a part has more than " + MAX_PLANES + " planes");
    }
    long plane = 1L << planeCount;
    double[][] kept = new double[n + above * below][];
    long[] keptPlanes = new long[kept.length];
    int count = 0;
    for (int i = 0; i < n; i++) {
      if (values[i] >= 0) {
        kept[count] = corners[i];
        keptPlanes[count++] = planes[i] | (values[i] == 0 ? plane : 0);
      }
      for (int j = 0; j < n && values[i] > 0; j++) {
        if (values[j] < 0 && isEdge(i, j)) {
          kept[count] = crossing(corners[i], values[i], corners[j], values[j]);
          keptPlanes[count++] = (planes[i] & planes[j]) | plane;
        }
      }
    }
    return Optional.of(
        new Polytope(
            dimension, first(kept, count), Arrays.copyOf(keptPlanes, count), planeCount + 1));
  }

  /** Symmetric in its two ends, so that both sides of a cut get the same point to the last bit. */
  private static double[] crossing(double[] a, double valueA, double[] b, double valueB) {
    double[] point = new double[a.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = (Math.abs(valueB) * a[i] + Math.abs(valueA) * b[i]) / Math.abs(valueA - valueB);
    }
    return point;
  }

  private boolean isEdge(int i, int j) {
    long shared = planes[i] & planes[j];
    for (int k = 0; k < planes.length; k++) {
      if (k != i && k != j && (planes[k] & shared) == shared) {
        return false;
      }
    }
    return true;
  }

  /** Returns the parts, one dimension lower, that bound this one. */
  public List<Polytope> sides() {
    List<Polytope> sides = new ArrayList<>();
    for (int plane = 0; plane < planeCount; plane++) {
      if (isSide(plane)) {
        sides.add(on(1L << plane));
      }
    }
    return sides;
  }

  /** Returns the side on which the affine function vanishes, if there is one. */
  public Optional<Polytope> side(double[] function) {
    long shared = -1L;
    long elsewhere = 0;
    for (int i = 0; i < corners.length; i++) {
      if (value(function, corners[i]) == 0) {
        shared &= planes[i];
      } else {
        elsewhere |= planes[i];
      }
    }
    long own = shared & ~elsewhere;
    for (int plane = 0; plane < planeCount; plane++) {
      if ((own >> plane & 1) != 0 && isSide(plane)) {
        return Optional.of(on(1L << plane));
      }
    }
    return Optional.empty();
  }

  /** A side is a proper set of corners that no other plane's contains; the first plane has it. */
  private boolean isSide(int plane) {
    long onAll = -1L;
    long shared = -1L;
    long elsewhere = 0;
    int count = 0;
    for (long set : planes) {
      onAll &= set;
      if ((set >> plane & 1) != 0) {
        shared &= set;
        count++;
      } else {
        elsewhere |= set;
      }
    }
    long containing = shared & ~onAll;
    return count > 0
        && count < planes.length
        && (containing & elsewhere) == 0
        && Long.numberOfTrailingZeros(containing) == plane;
  }

  private Polytope on(long plane) {
    double[][] kept = new double[corners.length][];
    long[] keptPlanes = new long[corners.length];
    int count = 0;
    for (int i = 0; i < corners.length; i++) {
      if ((planes[i] & plane) != 0) {
        kept[count] = corners[i];
        keptPlanes[count++] = planes[i];
      }
    }
    return new Polytope(
        dimension - 1, first(kept, count), Arrays.copyOf(keptPlanes, count), planeCount);
  }

  /** Returns simplices that tile the part, each as its corners: cones from one corner. */
  public List<double[][]> simplices() {
    if (corners.length <= dimension + 1) {
      return Collections.singletonList(corners());
    }
    List<double[][]> simplices = new ArrayList<>();
    for (int plane = 0; plane < planeCount; plane++) {
      if ((planes[0] >> plane & 1) == 0 && isSide(plane)) {
        for (double[][] base : on(1L << plane).simplices()) {
          double[][] cone = Arrays.copyOf(base, base.length + 1);
          cone[base.length] = Vectors.copy(corners[0]);
          simplices.add(cone);
        }
      }
    }
    return Collections.unmodifiableList(simplices);
  }

  /** Returns the length, area or volume that the part has in a cell; a point has measure 1. */
  public double measure(Simplex cell) {
    double measure = 0;
    for (double[][] simplex : simplices()) {
      measure += cell.measure(simplex);
    }
    return measure;
  }
}
