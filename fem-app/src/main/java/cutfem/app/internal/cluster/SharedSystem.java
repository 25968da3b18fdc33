package cutfem.app.internal.cluster;

import cutfem.api.mesh.Mesh;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.SolveException;
import cutfem.api.solver.SparseMatrix;
import cutfem.cut.internal.mesh.Meshes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A system whose rows the processes share. Each has assembled its halo too, so its own rows are
 * complete. It learns the numbers of its halo's unknowns from their owners, who know them by their
 * place.
 */
final class SharedSystem implements LinearSolver.Inverse {
  private final Team team;
  private final int size;
  private final int[] owned;

  /** The unknowns of the halo that have an owner, and their numbers in the whole system. */
  private final int[] borrowed;

  private final int[] sources;
  private final LinearSolver.Inverse inverse;

  SharedSystem(
      Team team, Partition partition, SparseMatrix matrix, Mesh mesh, IntUnaryOperator places) {
    this.team = team;
    size = matrix.size();
    int[] depths =
        IntStream.range(0, size)
            .map(places)
            .map(place -> partition.depth(mesh, place < 0 ? ~place : mesh.cell(place, 0)))
            .toArray();
    owned = IntStream.range(0, size).filter(unknown -> depths[unknown] >= 0).toArray();
    int first = team.meet(owned.length)[team.rank()];
    int[] numbers = new int[size];
    Arrays.fill(numbers, -1);
    IntStream.range(0, owned.length).forEach(i -> numbers[owned[i]] = first + i);
    int[] near =
        IntStream.range(0, size).filter(unknown -> depths[unknown] < partition.halo()).toArray();
    long[] keys = keys(near, mesh, places);
    Map<Long, Integer> theirs = new HashMap<>();
    double[] mine =
        IntStream.range(0, near.length)
            .filter(i -> depths[near[i]] >= 0)
            .boxed()
            .flatMapToDouble(
                i -> DoubleStream.of((double) (keys[i] >> 32), (int) keys[i], numbers[near[i]]))
            .toArray();
    for (double[] table : team.gather(mine, partition.neighbours())) {
      for (int at = 0; at < table.length; at += 3) {
        theirs.put(
            ((long) table[at] << 32) | Integer.toUnsignedLong((int) table[at + 1]),
            (int) table[at + 2]);
      }
    }
    IntStream.range(0, near.length)
        .filter(i -> depths[near[i]] < 0)
        .forEach(i -> numbers[near[i]] = theirs.getOrDefault(keys[i], -1));
    borrowed =
        Arrays.stream(near)
            .filter(unknown -> depths[unknown] < 0 && numbers[unknown] >= 0)
            .toArray();
    sources = Arrays.stream(borrowed).map(unknown -> numbers[unknown]).toArray();
    SparseMatrix rows = ownRows(matrix, numbers);
    if (Arrays.stream(rows.columns()).anyMatch(column -> column < 0)
        || Arrays.stream(near).anyMatch(unknown -> depths[unknown] == -1 && numbers[unknown] < 0)) {
      throw new SolveException(
          "two processes have cut the cells between them in different ways; try another number of processes");
    }
    inverse = team.ready().prepare(rows);
  }

  /**
   * Returns a hash of each unknown's place, its turn there and their count there. It is the same in
   * every process that has cut that place alike.
   */
  private static long[] keys(int[] unknowns, Mesh mesh, IntUnaryOperator places) {
    Map<Integer, Integer> counts = new HashMap<>();
    int[] turns =
        Arrays.stream(unknowns)
            .map(places)
            .map(place -> counts.merge(place, 1, Integer::sum))
            .toArray();
    return IntStream.range(0, unknowns.length)
        .mapToLong(
            i -> {
              int place = places.applyAsInt(unknowns[i]);
              int[] vertices =
                  place >= 0
                      ? Meshes.faceVertices(mesh, place)
                      : IntStream.rangeClosed(0, mesh.dimension())
                          .map(local -> mesh.vertex(~place, local))
                          .toArray();
              return Arrays.stream(vertices)
                  .mapToObj(mesh::position)
                  .flatMapToDouble(Arrays::stream)
                  .mapToLong(Double::doubleToLongBits)
                  .reduce(
                      ((long) counts.getOrDefault(place, 0) << 32) + turns[i],
                      (hash, bits) ->
                          new SplittableRandom(new SplittableRandom(hash).nextLong() + bits)
                              .nextLong());
            })
        .toArray();
  }

  private SparseMatrix ownRows(SparseMatrix matrix, int[] numbers) {
    int[] from = matrix.rowStarts();
    int[] starts = new int[owned.length + 1];
    for (int i = 0; i < owned.length; i++) {
      starts[i + 1] = starts[i] + from[owned[i] + 1] - from[owned[i]];
    }
    SparseMatrix rows =
        new SparseMatrix(starts, new int[starts[owned.length]], new double[starts[owned.length]]);
    for (int i = 0; i < owned.length; i++) {
      for (int at = starts[i], old = from[owned[i]]; at < starts[i + 1]; at++, old++) {
        rows.columns()[at] = numbers[matrix.columns()[old]];
        rows.values()[at] = matrix.values()[old];
      }
    }
    return rows;
  }

  @Override
  public LinearSolver.Answer solve(double[] rightHandSide) {
    return solveRoughly(rightHandSide, 0);
  }

  @Override
  public LinearSolver.Answer solveRoughly(double[] rightHandSide, double enough) {
    double[] own = Arrays.stream(owned).mapToDouble(unknown -> rightHandSide[unknown]).toArray();
    team.ready();
    LinearSolver.Answer answer = inverse.solveRoughly(own, enough);
    double[] theirs = team.ready().exchange(answer.values(), sources);
    double[] values = new double[size];
    IntStream.range(0, owned.length).forEach(i -> values[owned[i]] = answer.values()[i]);
    IntStream.range(0, borrowed.length).forEach(i -> values[borrowed[i]] = theirs[i]);
    return new LinearSolver.Answer(
        values, answer.method(), answer.iterations(), answer.tolerance());
  }
}
