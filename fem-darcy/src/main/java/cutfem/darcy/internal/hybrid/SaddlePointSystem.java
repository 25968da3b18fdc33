package cutfem.darcy.internal.hybrid;

import cutfem.api.mesh.Mesh;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SparseMatrix;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.darcy.internal.algebra.Triplets;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Sources;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The plain symmetric system in velocity and pressure, with prescribed fluxes eliminated and each
 * function scaled to unit L² norm. Interfaces whose pressure is unknown add their own unknowns at
 * the end. It gives condition numbers, and checks the hybridised system.
 */
public final class SaddlePointSystem {
  private static final int ROUNDS = 4;

  /** The system before elimination and scaling, which one kind of piece fills in. */
  public static final class Assembly {
    public final Triplets entries = new Triplets();
    public final double[] load;

    /** By unknown: its function's squared norm, and a cell that it lives on. */
    public final double[] norms;

    public final int[] cells;

    /** By piece, the unknown of its constant pressure. */
    public final int[] pressures;

    private final BitSet isFixed = new BitSet();
    private final double[] fixed;
    private final int velocities;

    /** The velocities come first. */
    public Assembly(int size, int velocities, int pieces) {
      load = new double[size];
      norms = new double[size];
      cells = new int[size];
      fixed = new double[size];
      pressures = new int[pieces];
      this.velocities = velocities;
    }

    public void fix(int unknown, double value) {
      isFixed.set(unknown);
      fixed[unknown] = value;
    }
  }

  private final Mesh mesh;
  private final Assembly assembly;
  private final Supplier<double[]> diagonal;

  /** The unknown of each row, and the row of each unknown that is not fixed. */
  private final int[] unknownOf;

  private final int[] rowOf;

  private final double[] scale;
  private final SparseMatrix matrix;

  /**
   * Takes a way to compute the preconditioner P: the diagonals of a(v, v) and (q, q), without any
   * penalty.
   */
  public SaddlePointSystem(
      DiscreteProblem problem, Assembly assembly, Supplier<double[]> diagonal) {
    mesh = problem.domain().mesh();
    this.assembly = assembly;
    this.diagonal = diagonal;
    unknownOf =
        IntStream.range(0, assembly.load.length).filter(i -> !assembly.isFixed.get(i)).toArray();
    rowOf = new int[assembly.load.length];
    for (int row = 0; row < unknownOf.length; row++) {
      rowOf[unknownOf[row]] = row;
    }
    scale = inverseRoots(assembly.norms);
    fixLevels(problem.domain(), problem.sources());
    matrix = scaled(scale);
  }

  private static double[] inverseRoots(double[] values) {
    return Arrays.stream(values).map(value -> 1 / Math.sqrt(value)).toArray();
  }

  /**
   * Ties one pressure of each sealed part to zero. The part balances, so nothing flows that way.
   */
  private void fixLevels(Domain domain, Sources sources) {
    CutMesh cut = domain.cut();
    int[] anchors = new int[sources.sealedCount()];
    Arrays.fill(anchors, -1);
    for (int piece = 0; piece < assembly.pressures.length; piece++) {
      int part = sources.sealedPart(piece);
      if (part >= 0 && (anchors[part] < 0 || cut.measure(piece) > cut.measure(anchors[part]))) {
        anchors[part] = piece;
      }
    }
    for (int piece : anchors) {
      double h = cut.size(piece);
      assembly.entries.add(
          assembly.pressures[piece],
          assembly.pressures[piece],
          -cut.measure(piece) / (h * h * domain.region(piece).resistivity().at(cut.centre(piece))));
    }
  }

  public LinearSystem system() {
    return LinearSystem.indefinite(matrix).withPositions(this::positions);
  }

  private double[][] positions() {
    double[][] positions = new double[mesh.dimension()][unknownOf.length];
    for (int row = 0; row < unknownOf.length; row++) {
      for (int axis = 0; axis < positions.length; axis++) {
        for (int i = 0; i <= positions.length; i++) {
          positions[axis][row] +=
              mesh.coordinate(mesh.vertex(assembly.cells[unknownOf[row]], i), axis)
                  / (positions.length + 1);
        }
      }
    }
    return positions;
  }

  public double[] rightHandSide() {
    return residual(assembly.fixed);
  }

  private double[] residual(double[] values) {
    double[] all = assembly.entries.residual(values, assembly.load);
    return Arrays.stream(unknownOf).mapToDouble(i -> scale[i] * all[i]).toArray();
  }

  /**
   * Returns the assembly's unknowns, refined against the entries as they were before they were
   * summed and rounded.
   */
  public double[] solve(LinearSolver solver) {
    double[] values = assembly.fixed.clone();
    try (LinearSolver.Inverse inverse = solver.prepare(system())) {
      for (int round = 0; round < ROUNDS; round++) {
        double[] x = inverse.solve(residual(values)).values();
        for (int row = 0; row < x.length; row++) {
          values[unknownOf[row]] += scale[unknownOf[row]] * x[row];
        }
      }
    }
    return values;
  }

  /** Returns which of those unknowns is a piece's constant pressure. */
  public int pressure(int piece) {
    return assembly.pressures[piece];
  }

  public int velocityRows() {
    return assembly.velocities - assembly.isFixed.cardinality();
  }

  /** Returns P^(-1/2) C P^(-1/2), for this system C. */
  public LinearSystem preconditioned() {
    return LinearSystem.indefinite(scaled(inverseRoots(diagonal.get())))
        .withPositions(this::positions);
  }

  private SparseMatrix scaled(double[] factors) {
    Triplets scaled = new Triplets();
    assembly.entries.forEach(
        (i, j, value) -> {
          if (!assembly.isFixed.get(i) && !assembly.isFixed.get(j)) {
            scaled.add(rowOf[i], rowOf[j], value * (factors[i] * factors[j]));
          }
        });
    return scaled.toMatrix(unknownOf.length);
  }
}
