package cutfem.cut.internal.geometry;

import cutfem.api.internal.mesh.Box;
import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.util.Buckets;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Finds the cells near a box, through a grid of bins that each cell enters by its lowest corner.
 */
final class CellIndex {
  private final Mesh mesh;
  private final Box bounds;
  private final int[] bins;
  private final Buckets byLowestBin;

  /** How many bins, beyond its lowest, any cell spans along each axis. */
  private final int[] span;

  CellIndex(Mesh mesh) {
    this.mesh = mesh;
    bounds = Box.of(mesh);
    int d = mesh.dimension();
    double volume = IntStream.range(0, d).mapToDouble(bounds::extent).reduce(1, (a, b) -> a * b);
    double side = Math.pow(volume / mesh.cellCount() * (d == 2 ? 2 : 6), 1.0 / d);
    bins = new int[d];
    Arrays.setAll(
        bins, axis -> (int) Math.max(1, Math.min(bounds.extent(axis) / side, d == 2 ? 4096 : 256)));
    span = new int[d];
    int[] lowest = new int[mesh.cellCount()];
    for (int cell = 0; cell < lowest.length; cell++) {
      lowest[cell] = lowestBin(cell);
    }
    byLowestBin =
        new Buckets(
            lowest.length, Arrays.stream(bins).reduce(1, (a, b) -> a * b), cell -> lowest[cell]);
  }

  Box bounds() {
    return bounds;
  }

  double binWidth() {
    return bounds.extent(0) / bins[0];
  }

  private int lowestBin(int cell) {
    int index = 0;
    for (int axis = 0; axis < bins.length; axis++) {
      int low = bin(axis, extreme(cell, axis, -1));
      span[axis] = Math.max(span[axis], bin(axis, extreme(cell, axis, 1)) - low);
      index = index * bins[axis] + low;
    }
    return index;
  }

  private double extreme(int cell, int axis, int sign) {
    double extreme = sign * mesh.coordinate(mesh.vertex(cell, 0), axis);
    for (int i = 1; i <= bins.length; i++) {
      double other = sign * mesh.coordinate(mesh.vertex(cell, i), axis);
      extreme = other > extreme ? other : extreme;
    }
    return sign * extreme;
  }

  private int bin(int axis, double coordinate) {
    return Math.max(
        0,
        Math.min(
            bins[axis] - 1,
            (int) ((coordinate - bounds.min()[axis]) / bounds.extent(axis) * bins[axis])));
  }

  /**
   * Visits the cells whose bounding boxes come within a margin of the box with two opposite
   * corners.
   */
  void forEachNear(double[] a, double[] b, double margin, IntConsumer visitor) {
    Box box = new Box(a.clone(), b.clone());
    Arrays.setAll(box.min(), axis -> Math.min(a[axis], b[axis]) - margin);
    Arrays.setAll(box.max(), axis -> Math.max(a[axis], b[axis]) + margin);
    visit(box, 0, 0, visitor);
  }

  private void visit(Box box, int axis, int index, IntConsumer visitor) {
    if (axis == bins.length) {
      for (int cell : byLowestBin.get(index)) {
        if (meets(cell, box)) {
          visitor.accept(cell);
        }
      }
      return;
    }
    for (int bin = Math.max(0, bin(axis, box.min()[axis]) - span[axis]);
        bin <= bin(axis, box.max()[axis]);
        bin++) {
      visit(box, axis + 1, index * bins[axis] + bin, visitor);
    }
  }

  private boolean meets(int cell, Box box) {
    for (int axis = 0; axis < bins.length; axis++) {
      if (extreme(cell, axis, -1) > box.max()[axis] || extreme(cell, axis, 1) < box.min()[axis]) {
        return false;
      }
    }
    return true;
  }
}
