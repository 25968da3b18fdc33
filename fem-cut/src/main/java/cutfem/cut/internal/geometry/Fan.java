package cutfem.cut.internal.geometry;

import cutfem.api.internal.Vectors;
import cutfem.cut.internal.mesh.Frame;
import cutfem.cut.internal.util.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * A convex polytope as simplices: itself if it is one, or else the cones from the mean of its
 * vertices to the simplices of its sides.
 *
 * @param ids the cut mesh's number of each point
 * @param points positions, from the cut mesh's origin
 * @param simplices each as ascending indices of points
 * @param sides [simplex][corner], the index of the polytope's side that holds the face opposite
 *     that corner, or -1
 */
public record Fan(int[] ids, double[][] points, int[][] simplices, int[][] sides) {
  /** Takes each side's simplices as the numbers of their n corners, one simplex after the other. */
  static Fan of(CutMesh cut, int n, int[][] boundary, int apex) {
    IntList ids = new IntList();
    int count = 0;
    for (int[] side : boundary) {
      count += side.length / n;
      for (int id : side) {
        ids.include(id);
      }
    }
    boolean single = ids.size() == n + 1 && count == n + 1;
    double[][] points = new double[ids.size() + (single ? 0 : 1)][];
    for (int i = 0; i < ids.size(); i++) {
      points[i] = cut.point(ids.get(i));
    }
    int[][] simplices = new int[single ? 1 : count][];
    int[][] sides = new int[simplices.length][];
    if (single) {
      simplices[0] = range(n + 1);
      sides[0] = new int[n + 1];
      for (int side = 0; side <= n; side++) {
        int opposite = n * (n + 1) / 2;
        for (int id : boundary[side]) {
          opposite -= ids.indexOf(id);
        }
        sides[0][opposite] = side;
      }
    } else {
      points[ids.size()] = cut.mean(ids);
      for (int side = 0, t = 0; side < boundary.length; side++) {
        for (int at = 0; at < boundary[side].length; at += n, t++) {
          simplices[t] = new int[n + 1];
          sides[t] = new int[n + 1];
          for (int i = 0; i < n; i++) {
            insert(simplices[t], i, ids.indexOf(boundary[side][at + i]));
            sides[t][i] = -1;
          }
          simplices[t][n] = ids.size();
          sides[t][n] = side;
        }
      }
      ids.add(apex);
    }
    return new Fan(ids.toArray(), points, simplices, sides);
  }

  /** Returns a simplex, whose side i is opposite its corner i. */
  static Fan ofSimplex(CutMesh cut, int[] ids) {
    double[][] points = new double[ids.length][];
    for (int i = 0; i < ids.length; i++) {
      points[i] = cut.point(ids[i]);
    }
    return new Fan(ids, points, new int[][] {range(ids.length)}, new int[][] {range(ids.length)});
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
    double[][] corners = new double[dimension()][];
    for (int i = 0; i < corners.length; i++) {
      corners[i] = points[simplices[simplex][i < opposite ? i : i + 1]];
    }
    return new Frame(corners).measure();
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
    for (int t = 0; t < size(); t++) {
      measure += frame(t).measure();
    }
    return Math.max(measure, 1e-150);
  }

  /** Returns the mean of the vertices. */
  public double[] centre() {
    return size() > 1
        ? points[points.length - 1]
        : frame(0).position(Vectors.filled(points.length, 1.0 / points.length));
  }
}
