package cutfem.cut.internal.mesh;

import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.util.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds cells through a tree of boxes around runs of consecutive cells. It is quick however the
 * mesh is graded, if near cells have near numbers.
 */
public final class CellIndex {
  private static final int BRANCHES = 8;

  /** Tells whether a box may hold something of interest. */
  public interface BoxTest {
    boolean meets(double[] min, double[] max);
  }

  private final Mesh mesh;
  private final int d;

  /** From the leaves up, each box's lowest and then its highest corner. */
  private final List<double[]> levels = new ArrayList<>();

  public CellIndex(Mesh mesh) {
    this.mesh = mesh;
    d = mesh.dimension();
    for (int count = mesh.cellCount();
        count > 1 || levels.isEmpty();
        count = (count + BRANCHES - 1) / BRANCHES) {
      int level = levels.size();
      double[] boxes = new double[2 * d * ((count + BRANCHES - 1) / BRANCHES)];
      Parallel.ranges(count, 512 * BRANCHES, (from, to) -> enclose(level - 1, from, to, boxes));
      levels.add(boxes);
    }
  }

  private void enclose(int level, int from, int to, double[] boxes) {
    double[] min = new double[d];
    double[] max = new double[d];
    for (int item = from; item < to; item++) {
      load(level, item, min, max);
      for (int axis = 0, at = item / BRANCHES * 2 * d; axis < d; axis++, at++) {
        boxes[at] = item % BRANCHES == 0 || min[axis] < boxes[at] ? min[axis] : boxes[at];
        boxes[at + d] =
            item % BRANCHES == 0 || max[axis] > boxes[at + d] ? max[axis] : boxes[at + d];
      }
    }
  }

  /** Level -1 is that of the cells. */
  private void load(int level, int item, double[] min, double[] max) {
    for (int axis = 0; axis < d; axis++) {
      if (level >= 0) {
        min[axis] = levels.get(level)[2 * d * item + axis];
        max[axis] = levels.get(level)[2 * d * item + d + axis];
      }
      for (int i = 0; i <= d && level < 0; i++) {
        double x = mesh.coordinate(mesh.vertex(item, i), axis);
        min[axis] = i == 0 || x < min[axis] ? x : min[axis];
        max[axis] = i == 0 || x > max[axis] ? x : max[axis];
      }
    }
  }

  /** Returns the cells whose boxes pass a test, ascending. */
  public int[] find(BoxTest test) {
    IntList found = new IntList();
    visit(levels.size() - 1, 0, test, new double[d], new double[d], found);
    return found.toArray();
  }

  /**
   * Returns the cells whose boxes come within a margin of a position, plus a share of their own
   * size.
   */
  public int[] near(double[] position, double margin, double share) {
    return find(
        (min, max) -> {
          for (int axis = 0; axis < d; axis++) {
            double reach = margin + share * (max[axis] - min[axis]);
            if (!(position[axis] >= min[axis] - reach && position[axis] <= max[axis] + reach)) {
              return false;
            }
          }
          return true;
        });
  }

  private void visit(int level, int item, BoxTest test, double[] min, double[] max, IntList found) {
    load(level, item, min, max);
    if (!test.meets(min, max)) {
      return;
    }
    if (level < 0) {
      found.add(item);
      return;
    }
    int count = level == 0 ? mesh.cellCount() : levels.get(level - 1).length / (2 * d);
    for (int child = item * BRANCHES; child < Math.min(count, (item + 1) * BRANCHES); child++) {
      visit(level - 1, child, test, min, max, found);
    }
  }
}
