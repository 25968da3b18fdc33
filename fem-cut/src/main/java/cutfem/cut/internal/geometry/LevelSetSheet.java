package cutfem.cut.internal.geometry;

import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A level set's piecewise linear interpolant. A cell on which it is zero is on the negative side.
 */
public final class LevelSetSheet implements Sheet {
  private static final int CHUNK = 4096;

  private final int owner;
  private final Mesh mesh;
  private final ScalarField function;
  private final double[] values;
  private final double[] slack;
  private final int[] cells;

  LevelSetSheet(int owner, Mesh mesh, ScalarField function) {
    this.owner = owner;
    this.mesh = mesh;
    this.function = function;
    values = new double[mesh.vertexCount()];
    Parallel.ranges(values.length, CHUNK, (from, to) -> interpolate(from, to));
    slack = new double[values.length];
    int[] met = cellsMet();
    cells = snap(met) ? cellsMet() : met;
  }

  private void interpolate(int from, int to) {
    double[][] coordinates = new double[mesh.dimension()][to - from];
    for (int axis = 0; axis < coordinates.length; axis++) {
      for (int vertex = from; vertex < to; vertex++) {
        coordinates[axis][vertex - from] = mesh.coordinate(vertex, axis);
      }
    }
    System.arraycopy(function.at(coordinates), 0, values, from, to - from);
  }

  /** Tells whether any value changed. */
  private boolean snap(int[] met) {
    BitSet snapped = new BitSet();
    BitSet specks = new BitSet();
    BitSet wider = new BitSet();
    for (int cell : met) {
      double[] corners = on(cell);
      double largest = Vectors.maxNorm(corners);
      double tolerance = Tolerances.snap(mesh, cell) * largest;
      double scale = 0;
      for (int i = 0; i < corners.length; i++) {
        scale = Math.max(scale, Math.abs(values[mesh.vertex(cell, i)]));
      }
      for (int i = 0; i < corners.length; i++) {
        slack[mesh.vertex(cell, i)] =
            Math.max(slack[mesh.vertex(cell, i)], largest > 0 ? tolerance / largest * scale : 0);
        if (Math.abs(corners[i]) <= tolerance) {
          snapped.set(mesh.vertex(cell, i));
        }
        boolean alone = true;
        for (int j = 0; j < corners.length; j++) {
          alone &= j == i || corners[i] * corners[j] < 0;
        }
        (alone && Math.abs(corners[i]) <= Tolerances.SPECK * largest ? specks : wider)
            .set(mesh.vertex(cell, i));
      }
    }
    specks.andNot(wider);
    snapped.or(specks);
    boolean changed = snapped.stream().anyMatch(vertex -> values[vertex] != 0);
    snapped.stream().forEach(vertex -> values[vertex] = 0);
    return changed;
  }

  private int[] cellsMet() {
    int chunks = (mesh.cellCount() + CHUNK - 1) / CHUNK;
    return Parallel.map(
            chunks,
            chunk -> cellsMet(chunk * CHUNK, Math.min(mesh.cellCount(), (chunk + 1) * CHUNK)))
        .stream()
        .flatMapToInt(Arrays::stream)
        .toArray();
  }

  private int[] cellsMet(int from, int to) {
    IntStream.Builder met = IntStream.builder();
    for (int cell = from; cell < to; cell++) {
      int signs = 0;
      for (int i = 0; i <= mesh.dimension(); i++) {
        double value = values[mesh.vertex(cell, i)];
        signs |= value > 0 ? 1 : value < 0 ? 2 : 3;
      }
      if (signs == 3) {
        met.add(cell);
      }
    }
    return met.build().toArray();
  }

  @Override
  public int[] cells() {
    return cells;
  }

  /**
   * Tells whether the function itself, not just its interpolant, is zero at a position of the sheet
   * in a cell.
   */
  public boolean isFlatIn(int cell, double[] position) {
    double least = 0;
    for (int i = 0; i <= mesh.dimension(); i++) {
      least = Math.max(least, slack[mesh.vertex(cell, i)]);
    }
    try {
      return Math.abs(function.at(position)) <= 2 * least;
    } catch (InputException notFinite) {
      return false;
    }
  }

  /** Returns the function that this sheet interpolates. */
  public ScalarField function() {
    return function;
  }

  @Override
  public double at(int vertex) {
    return values[vertex];
  }

  @Override
  public int owner() {
    return owner;
  }

  @Override
  public int row() {
    return 0;
  }

  @Override
  public double slack(int vertex, double distance) {
    return slack[vertex];
  }

  @Override
  public List<HalfSpace> rim() {
    return List.of();
  }

  /** Returns the function at a cell's vertices, at some scale. */
  public double[] on(int cell) {
    double[] corners = new double[mesh.dimension() + 1];
    for (int i = 0; i < corners.length; i++) {
      corners[i] = values[mesh.vertex(cell, i)];
    }
    // Only ratios matter, and near 1 no product of values underflows.
    double largest = Vectors.maxNorm(corners);
    return largest == 0
        ? corners
        : Vectors.times(Math.scalb(1.0, -Math.getExponent(largest)), corners);
  }
}
