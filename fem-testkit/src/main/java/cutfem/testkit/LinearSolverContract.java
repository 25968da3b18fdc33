package cutfem.testkit;

import cutfem.api.math.Vectors;
import cutfem.api.plugin.InputException;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SolveException;
import cutfem.api.solver.SparseMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The invariants of a linear solver, on random flow networks in any units. */
public abstract class LinearSolverContract extends Contract {
  /** For subclasses. */
  protected LinearSolverContract() {}

  /** Returns the solver under test. */
  protected abstract LinearSolver solver();

  /** Tells whether the solver takes indefinite systems. If not, it must refuse them. */
  protected boolean solvesIndefiniteSystems() {
    return true;
  }

  /** Returns the Laplacian of a connected graph with random conductances, which is singular. */
  private static double[][] network(int size, SplittableRandom random, double unit) {
    double[][] matrix = new double[size][size];
    for (int i = 1; i < size; i++) {
      for (int j : new int[] {i - 1, Math.max(0, i - 1 - random.nextInt(12))}) {
        double conductance = unit * random.nextDouble(0.1, 10);
        matrix[i][i] += conductance;
        matrix[j][j] += conductance;
        matrix[i][j] -= conductance;
        matrix[j][i] -= conductance;
      }
    }
    return matrix;
  }

  private void checkResidual(LinearSystem system, SplittableRandom random) {
    LinearSolver.Inverse inverse = solver().prepare(system);
    for (int repeat = 0; repeat < 2; repeat++) {
      double[] b = new double[system.matrix().size()];
      system.matrix().multiply(random.doubles(b.length, -1, 1).toArray(), b);
      double[] given = b.clone();
      LinearSolver.Answer answer = inverse.solve(given);
      require(Arrays.equals(b, given), "the right-hand side stays as it was", "It changed");
      requireClose(
          Vectors.norm(system.matrix().residual(answer.values(), b)) / Vectors.norm(b),
          0,
          Math.max(1e-12, 100 * answer.tolerance()),
          "the residual meets the solver's tolerance",
          () -> "The relative residual");
    }
  }

  /** A definite system is solved to the tolerance that the answer states, and more than once. */
  @Property(seed = SEED)
  public void residualOfDefiniteSystems(
      @ForAll @IntRange(min = 1, max = 600) int size,
      @ForAll @IntRange(min = -15, max = 15) int exponent,
      @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] matrix = network(size, random, Math.pow(10, exponent));
    matrix[0][0] += Math.pow(10, exponent);
    checkResidual(LinearSystem.definite(SparseMatrix.of(matrix)), random);
  }

  /** A saddle-point system is solved, or else refused as the wrong kind. */
  @Property(seed = SEED)
  public void residualOfSaddlePointSystems(
      @ForAll @IntRange(min = 1, max = 100) int constraints, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] matrix = new double[3 * constraints][3 * constraints];
    double[][] definite = network(2 * constraints, random, 1);
    for (int i = 0; i < definite.length; i++) {
      System.arraycopy(definite[i], 0, matrix[constraints + i], constraints, definite.length);
      matrix[constraints + i][constraints + i] += 1;
      matrix[i / 2][constraints + i] = random.nextDouble(0.5, 1);
      matrix[constraints + i][i / 2] = matrix[i / 2][constraints + i];
    }
    try {
      checkResidual(LinearSystem.indefinite(SparseMatrix.of(matrix)), random);
    } catch (InputException refusal) {
      require(
          !solvesIndefiniteSystems(),
          "an indefinite system is solved",
          "It was refused: " + refusal.getMessage());
    }
  }

  /** A sealed network with a net source has no solution, and gets none. */
  @Property(seed = SEED)
  public void refusesASingularSystem(
      @ForAll @IntRange(min = 2, max = 300) int size, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    LinearSystem system = LinearSystem.definite(SparseMatrix.of(network(size, random, 1)));
    try {
      solver().prepare(system).solve(random.doubles(size, 0.5, 1).toArray());
    } catch (SolveException refusal) {
      return;
    }
    require(
        false,
        "a singular system is refused with a SolveException",
        "The solver returned an answer");
  }
}
