package cutfem.mesh.internal;

import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.MeshSource;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A box whose grid cells are each split into d! simplices around their min-to-max diagonal. */
public final class BoxMesh extends Plugin<MeshSource> {
  static final Option<List<Double>> MIN = Option.numbers("min", "the lowest corner");
  static final Option<List<Double>> MAX = Option.numbers("max", "the highest corner");
  static final Option<List<Double>> CELLS =
      Option.numbers("cells", "the number of grid cells along each axis").in(Range.atLeast(1));

  public BoxMesh() {
    super(
        MeshSource.class,
        "box",
        "A box of triangles or tetrahedra, with sides xmin, xmax, ymin, ...",
        MIN,
        MAX,
        CELLS);
  }

  @Override
  public MeshSource create(Options options) {
    Grid grid = Grid.of(options);
    return new MeshSource() {
      @Override
      public Mesh mesh() {
        return build(grid, grid.planes());
      }

      @Override
      public Optional<Structured> structured() {
        return Optional.of(
            new Structured() {
              @Override
              public double[][] planes() {
                return grid.planes();
              }

              @Override
              public Mesh on(double[][] planes) {
                return build(grid, planes);
              }
            });
      }

      @Override
      public Optional<Size> size() {
        return Optional.of(
            new Size(grid.dimension(), grid.cellCount() * (grid.dimension() == 2 ? 2 : 6)));
      }
    };
  }

  private static Mesh build(Grid whole, double[][] planes) {
    Grid grid =
        new Grid(
            whole.min(),
            whole.max(),
            Arrays.stream(planes).mapToInt(axis -> axis.length - 1).toArray());
    int d = grid.dimension();
    int[] strides = new int[d + 1];
    strides[0] = 1;
    for (int axis = 0; axis < d; axis++) {
      strides[axis + 1] = Math.multiplyExact(strides[axis], grid.cells()[axis] + 1);
    }
    double[] coordinates = new double[d * strides[d]];
    for (int vertex = 0; vertex < strides[d]; vertex++) {
      for (int axis = 0; axis < d; axis++) {
        coordinates[vertex * d + axis] = planes[axis][vertex % strides[axis + 1] / strides[axis]];
      }
    }
    Mesh mesh = Mesh.of(d, coordinates, simplices(grid, strides, -1, 0));
    for (int axis = 0; axis < d; axis++) {
      char name = "xyz".charAt(axis);
      int far = grid.cells()[axis] * strides[axis];
      if (planes[axis][0] == whole.min()[axis]) {
        mesh = mesh.withBoundary(List.of(name + "min"), simplices(grid, strides, axis, 0));
      }
      if (planes[axis][grid.cells()[axis]] == whole.max()[axis]) {
        mesh = mesh.withBoundary(List.of(name + "max"), simplices(grid, strides, axis, far));
      }
    }
    return mesh;
  }

  /** Splits the box, or the side through vertex {@code base} on which one axis is fixed. */
  private static int[] simplices(Grid grid, int[] strides, int fixed, int base) {
    List<Integer> axes =
        IntStream.range(0, grid.dimension()).filter(axis -> axis != fixed).boxed().toList();
    IntStream.Builder builder = IntStream.builder();
    addPaths(List.of(0), axes, strides, builder);
    int[] offsets = builder.build().toArray();
    int[] free = axes.stream().mapToInt(Integer::intValue).toArray();
    int boxes = Arrays.stream(free).map(axis -> grid.cells()[axis]).reduce(1, Math::multiplyExact);
    int[] simplices = new int[Math.multiplyExact(boxes, offsets.length)];
    for (int box = 0; box < boxes; box++) {
      int corner = base;
      int rest = box;
      for (int axis : free) {
        corner += rest % grid.cells()[axis] * strides[axis];
        rest /= grid.cells()[axis];
      }
      for (int i = 0; i < offsets.length; i++) {
        simplices[box * offsets.length + i] = corner + offsets[i];
      }
    }
    return simplices;
  }

  /** Each order of the axes is a path along a box's edges, and its vertices are a simplex. */
  private static void addPaths(
      List<Integer> path, List<Integer> axes, int[] strides, IntStream.Builder offsets) {
    if (axes.isEmpty()) {
      path.forEach(offsets::add);
    }
    for (int axis : axes) {
      List<Integer> longer = new ArrayList<>(path);
      longer.add(path.get(path.size() - 1) + strides[axis]);
      addPaths(longer, axes.stream().filter(other -> other != axis).toList(), strides, offsets);
    }
  }
}
