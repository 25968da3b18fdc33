package cutfem.cut.internal.geometry;

import cutfem.api.math.Vectors;
import cutfem.cut.internal.mesh.Bend;
import cutfem.cut.internal.mesh.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A convex polytope as simplices: itself if it is one, or else the cones from the mean of its
 * vertices to the simplices of its sides.
 *
 * @param ids the cut mesh's number of each point
 * @param points positions, from the cut mesh's origin
 * @param simplices each as ascending indices of points
 * @param sides [simplex][corner], the index of the polytope's side that holds the face opposite
 *     that corner, or -1
 * @param shares each simplex's share of its side
 * @param bend the map of its cell, if that is bent. All else here is flat
 */
public record Fan(
    int[] ids,
    double[][] points,
    int[][] simplices,
    int[][] sides,
    double[] shares,
    @Nullable Bend bend) {
  private static final double[] WHOLE = {1};

  /** Takes each side's simplices as the numbers of their n corners, one simplex after the other. */
  static Fan of(Fans fans, int n, int[][] boundary, int apex, @Nullable Bend bend) {
    int count = 0;
    for (int[] side : boundary) {
      count += side.length / n;
    }
    int[] ids = new int[count * n + 1];
    int known = 0;
    int[] corners = new int[count * n];
    int[][] simplices = new int[count][];
    int[][] sides = new int[count][];
    for (int side = 0, t = 0; side < boundary.length; side++) {
      for (int at = 0; at < boundary[side].length; at += n, t++) {
        simplices[t] = new int[n + 1];
        sides[t] = new int[n + 1];
        for (int i = 0; i < n; i++) {
          int id = boundary[side][at + i];
          int index = known - 1;
          while (index >= 0 && ids[index] != id) {
            index--;
          }
          index = index < 0 ? known++ : index;
          ids[index] = id;
          corners[t * n + i] = index;
          insert(simplices[t], i, index);
          sides[t][i] = -1;
        }
        sides[t][n] = side;
      }
    }
    boolean single = known == n + 1 && count == n + 1;
    double[][] points = new double[single ? known : known + 1][];
    for (int i = 0; i < known; i++) {
      points[i] = fans.point(ids[i]);
    }
    if (single) {
      return new Fan(
          Arrays.copyOf(ids, known),
          points,
          new int[][] {range(known)},
          new int[][] {opposites(simplices)},
          WHOLE,
          bend);
    }
    points[known] = fans.mean(ids, known);
    ids[known] = apex;
    for (int[] simplex : simplices) {
      simplex[n] = known;
    }
    double[] shares = Vectors.filled(count, 1);
    for (int side = 0, first = 0; side < boundary.length; first += boundary[side++].length / n) {
      if (boundary[side].length > n) {
        share(points, corners, first, first + boundary[side].length / n, shares);
      }
    }
    return new Fan(Arrays.copyOf(ids, known + 1), points, simplices, sides, shares, bend);
  }

  /**
   * Gives a side's triangles their signed shares of its shadow on its mean plane. Where a sheet was
   * taken through a near vertex, a side is a little warped or folded, and only these shares let a
   * uniform flow straight through a sliver.
   */
  private static void share(double[][] points, int[] corners, int from, int to, double[] shares) {
    double[][] areas = new double[to - from][];
    double[] total = new double[3];
    for (int t = from; t < to; t++) {
      double[] centre = points[corners[3 * t + 2]];
      areas[t - from] =
          Vectors.cross(
              Vectors.minus(points[corners[3 * t]], centre),
              Vectors.minus(points[corners[3 * t + 1]], centre));
      Vectors.add(total, 1, areas[t - from]);
    }
    double squared = Vectors.dot(total, total);
    for (int t = from; t < to; t++) {
      shares[t] = squared > 0 ? Vectors.dot(areas[t - from], total) / squared : 1.0 / (to - from);
    }
  }

  /** Returns the side opposite each corner of a simplex, given the corners of its sides. */
  private static int[] opposites(int[][] corners) {
    int n = corners.length - 1;
    int[] sides = new int[n + 1];
    for (int side = 0; side <= n; side++) {
      int opposite = n * (n + 1) / 2;
      for (int i = 0; i < n; i++) {
        opposite -= corners[side][i];
      }
      sides[opposite] = side;
    }
    return sides;
  }

  /** Returns a simplex, whose side i is opposite its corner i. */
  static Fan ofSimplex(Fans fans, int[] ids, @Nullable Bend bend) {
    double[][] points = new double[ids.length][];
    for (int i = 0; i < ids.length; i++) {
      points[i] = fans.point(ids[i]);
    }
    return new Fan(
        ids, points, new int[][] {range(ids.length)}, new int[][] {range(ids.length)}, WHOLE, bend);
  }

  private static int[] range(int count) {
    int[] range = new int[count];
    for (int i = 0; i < count; i++) {
      range[i] = i;
    }
    return range;
  }

  private static void insert(int[] ascending, int count, int value) {
    int at = count;
    for (; at > 0 && ascending[at - 1] > value; at--) {
      ascending[at] = ascending[at - 1];
    }
    ascending[at] = value;
  }

  public int size() {
    return simplices.length;
  }

  public int dimension() {
    return simplices[0].length - 1;
  }

  public Frame frame(int simplex) {
    double[][] corners = new double[simplices[simplex].length][];
    for (int i = 0; i < corners.length; i++) {
      corners[i] = points[simplices[simplex][i]];
    }
    return new Frame(corners);
  }

  public List<Frame> frames() {
    List<Frame> frames = new ArrayList<>(size());
    for (int t = 0; t < size(); t++) {
      frames.add(frame(t));
    }
    return frames;
  }

  /** Returns the measure of a simplex's face opposite a corner. */
  public double faceMeasure(int simplex, int opposite) {
    int[] own = simplices[simplex];
    double[] a = points[own[opposite == 0 ? 1 : 0]];
    if (own.length < 3) {
      return 1;
    }
    double[] b = points[own[opposite <= 1 ? 2 : 1]];
    return own.length == 3
        ? Frame.length(a, b)
        : Frame.area(a, b, points[own[opposite <= 2 ? 3 : 2]]);
  }

  /** Returns the measure of each of the polytope's sides. */
  public double[] sideMeasures(int count) {
    double[] measures = new double[count];
    for (int t = 0; t < size(); t++) {
      for (int corner = 0; corner < sides[t].length; corner++) {
        if (sides[t][corner] >= 0) {
          measures[sides[t][corner]] += faceMeasure(t, corner);
        }
      }
    }
    return measures;
  }

  /** Returns the cut mesh's numbers of a simplex's corners. */
  public int[] corners(int simplex) {
    int[] corners = new int[simplices[simplex].length];
    for (int i = 0; i < corners.length; i++) {
      corners[i] = ids[simplices[simplex][i]];
    }
    return corners;
  }

  /** Returns the length, area or volume, which is never quite zero. */
  public double measure() {
    double measure = 0;
    for (int[] own : simplices) {
      measure += Frame.measure(points, own);
    }
    return Math.max(measure, 1e-150);
  }

  /** Returns the measure once it is bent. */
  public double bentMeasure() {
    return bend == null
        ? measure()
        : Math.max(frames().stream().mapToDouble(bend::measure).sum(), 1e-150);
  }

  /** Returns where bending takes a position. */
  public double[] image(double[] position) {
    return bend == null ? position : bend.image(position);
  }

  /** Returns the mean of the vertices. */
  public double[] centre() {
    return size() > 1
        ? points[points.length - 1]
        : frame(0).position(Vectors.filled(points.length, 1.0 / points.length));
  }

  public double[] centroid() {
    double[] centroid = new double[points[0].length];
    double total = 0;
    for (int[] own : simplices) {
      double measure = Math.max(Frame.measure(points, own), Double.MIN_NORMAL);
      total += measure;
      for (int axis = 0; axis < centroid.length; axis++) {
        double sum = 0;
        for (int corner : own) {
          sum += points[corner][axis];
        }
        centroid[axis] += measure / total * (sum / own.length - centroid[axis]);
      }
    }
    return centroid;
  }
}
