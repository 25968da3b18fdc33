package cutfem.app.internal.cluster;

import cutfem.api.internal.input.Origin;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.MeshSource;
import cutfem.api.plugin.InputException;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.darcy.internal.problem.Share;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Splits a grid into one block for each process, with as little surface as the count allows. */
public final class Partition implements Share {
  /**
   * The grid cells around a block that a process cuts too, by dimension from 2. In 2D refinement
   * around gaps reaches further.
   */
  private static final int[] HALO = {8, 3};

  /** The mesh in which fractures are joined has at most so many grid cells along an axis. */
  private static final int COARSE = 12;

  private final Team team;
  private final MeshSource.Structured grid;
  private final double[][] planes;
  private final int halo;

  /** By axis, the planes at which blocks start, and the last. */
  private final int[][] bounds;

  private final int[] own;
  private final Mesh whole;

  public Partition(Team team, MeshSource.Structured grid, Origin origin) {
    this.team = team;
    this.grid = grid;
    planes = grid.planes();
    halo = HALO[planes.length - 2];
    int[] counts =
        split(0, team.size())
            .min(Comparator.comparingDouble(this::surface))
            .orElseThrow(
                () ->
                    origin.refuse(
                        "a grid that cannot be split among " + team.size() + " processes",
                        "more cells, or fewer processes"));
    bounds = axes().mapToObj(axis -> evenly(axis, counts[axis])).toArray(int[][]::new);
    own = axes().map(axis -> team.rank() / stride(axis) % counts[axis]).toArray();
    whole =
        grid.on(
            axes()
                .mapToObj(
                    axis ->
                        Arrays.stream(evenly(axis, Math.min(COARSE, cells(axis))))
                            .mapToDouble(i -> planes[axis][i])
                            .toArray())
                .toArray(double[][]::new));
  }

  private IntStream axes() {
    return IntStream.range(0, planes.length);
  }

  private int cells(int axis) {
    return planes[axis].length - 1;
  }

  private int[] evenly(int axis, int parts) {
    return IntStream.rangeClosed(0, parts)
        .map(i -> (int) ((long) i * cells(axis) / parts))
        .toArray();
  }

  private int stride(int axis) {
    return IntStream.range(0, axis)
        .map(lower -> bounds[lower].length - 1)
        .reduce(1, (a, b) -> a * b);
  }

  /** Returns every number of blocks along the axes from one on that has some product. */
  private Stream<int[]> split(int axis, int product) {
    if (axis == planes.length) {
      return product == 1 ? Stream.of(new int[0]) : Stream.empty();
    }
    return IntStream.rangeClosed(1, Math.min(product, cells(axis)))
        .filter(count -> product % count == 0)
        .boxed()
        .flatMap(
            count ->
                split(axis + 1, product / count)
                    .map(
                        rest ->
                            IntStream.concat(IntStream.of(count), Arrays.stream(rest)).toArray()));
  }

  private double surface(int[] counts) {
    return axes().mapToDouble(axis -> (counts[axis] - 1.0) / cells(axis)).sum();
  }

  private double[][] ownPlanes() {
    return axes()
        .mapToObj(
            axis ->
                Arrays.copyOfRange(
                    planes[axis],
                    Math.max(0, bounds[axis][own[axis]] - halo),
                    Math.min(cells(axis), bounds[axis][own[axis] + 1] + halo) + 1))
        .toArray(double[][]::new);
  }

  /** Returns the share of all cells that this process has, with its halo. */
  public double fraction() {
    double[][] mine = ownPlanes();
    return axes()
        .mapToDouble(axis -> (mine[axis].length - 1.0) / cells(axis))
        .reduce(1, (a, b) -> a * b);
  }

  /** Builds this process's block and halo. */
  public Mesh mesh() {
    return grid.on(ownPlanes());
  }

  @Override
  public boolean isWhole() {
    return false;
  }

  @Override
  public Mesh whole(Mesh part) {
    return whole;
  }

  /** Returns the grid cell along an axis that a cell lies in. */
  private int index(Mesh mesh, int cell, int axis) {
    double sum = 0;
    for (int i = 0; i <= planes.length; i++) {
      sum += mesh.coordinate(mesh.vertex(cell, i), axis);
    }
    return ~Arrays.binarySearch(planes[axis], sum / (planes.length + 1)) - 1;
  }

  /**
   * Returns how many grid cells a cell lies from those of other processes, or less than 0 if it is
   * one of those.
   */
  int depth(Mesh mesh, int cell) {
    int depth = Integer.MAX_VALUE;
    for (int axis = 0; axis < planes.length; axis++) {
      int index = index(mesh, cell, axis);
      int from = bounds[axis][own[axis]];
      int to = bounds[axis][own[axis] + 1];
      depth =
          Math.min(
              depth,
              Math.min(
                  from == 0 ? depth : index - from, to == cells(axis) ? depth : to - 1 - index));
    }
    return depth;
  }

  int halo() {
    return halo;
  }

  /** Returns the other processes whose blocks reach into this one's halo. */
  int[] neighbours() {
    return IntStream.range(0, team.size())
        .filter(
            rank ->
                rank != team.rank()
                    && axes()
                        .allMatch(
                            axis -> {
                              int block = rank / stride(axis) % (bounds[axis].length - 1);
                              return bounds[axis][block] < bounds[axis][own[axis] + 1] + halo
                                  && bounds[axis][block + 1] > bounds[axis][own[axis]] - halo;
                            }))
        .toArray();
  }

  @Override
  public boolean owns(Mesh mesh, int cell) {
    return depth(mesh, cell) >= 0;
  }

  @Override
  public List<double[]> gather(double[] values) {
    return team.gather(values, IntStream.range(0, team.size()).toArray());
  }

  @Override
  public LinearSolver.Inverse prepare(
      LinearSolver solver, LinearSystem system, Mesh mesh, IntUnaryOperator places) {
    if (!system.isPositiveDefinite()) {
      throw new InputException(
          "discretization: found an indefinite system, as the full partitioner makes, expected a definite one in a run over several processes");
    }
    return new SharedSystem(team, this, system.matrix(), mesh, places);
  }
}
