package cutfem.darcy.internal.hybrid;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Parallel;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SparseMatrix;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Fan;
import cutfem.darcy.internal.algebra.MatrixSink;
import cutfem.darcy.internal.algebra.SparseRows;
import cutfem.darcy.internal.domain.CellBatch;
import cutfem.darcy.internal.domain.Sources;
import cutfem.darcy.internal.problem.Share;
import cutfem.darcy.internal.solution.Field;
import cutfem.darcy.internal.solution.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;

/**
 * The fast path: every block is eliminated, which leaves S = E K⁻¹ Eᵀ + C among the multipliers. C
 * holds the conductors. S is positive definite unless a block had to be retained.
 */
public final class HybridSystem {
  /**
   * With composite pieces the matrix gains this share of its diagonal, since a part that barriers
   * seal in, or a conduit in tight rock, floats to round-off. Residuals come from the fluxes, so
   * refinement undoes it.
   */
  private static final double SHIFT = 1e-15;

  private final DiscreteProblem problem;
  private final Skeleton skeleton;
  private final Multipliers numbers;
  private final ReferenceCell reference;
  private final List<CellBatch.Cells> batches;
  private final List<? extends Block> blocks;

  private final double[] earlier;

  public HybridSystem(DiscreteProblem problem) {
    this(problem, problem.skeleton());
  }

  /** Makes the same system for a step from other pressures; see {@link State#earlier}. */
  public HybridSystem(HybridSystem other, double[] earlier) {
    problem = other.problem;
    skeleton = other.skeleton;
    numbers = other.numbers;
    blocks = other.blocks;
    reference = other.reference;
    batches = other.batches;
    this.earlier = earlier;
  }

  public HybridSystem(DiscreteProblem problem, Skeleton skeleton) {
    this.problem = problem;
    this.skeleton = skeleton;
    earlier = new double[problem.sources().storage().size()];
    numbers = skeleton.multipliers();
    blocks = skeleton.blocks();
    reference = ReferenceCell.of(problem.domain());
    batches = CellBatch.split(problem.domain(), skeleton.isRegular());
  }

  boolean isComposite() {
    return problem.domain().isComposite();
  }

  Share share() {
    return problem.domain().share();
  }

  LinearSolver.Inverse prepare(LinearSolver solver, LinearSystem assembled) {
    return share().prepare(solver, assembled, problem.domain().problem().mesh(), numbers::place);
  }

  /** Returns the product with a residual, over all processes. */
  double dot(double[] values, double[] residual) {
    return share().sum(Vectors.dot(values, residual))[0];
  }

  double maxNorm(double[] values) {
    return share().max(Vectors.maxNorm(values))[0];
  }

  /** Assembles the matrix. */
  public LinearSystem assemble() {
    Mesh mesh = problem.domain().mesh();
    int moments = problem.domain().element().faceMomentCount();
    int ports = (mesh.dimension() + 1) * moments;
    int[] taken = new int[numbers.size()];
    int[] capacities = new int[numbers.size()];
    for (CellBatch.Cells cells : batches) {
      for (int cell : cells.ids()) {
        for (int local = 0; local <= mesh.dimension(); local++) {
          int face = mesh.face(cell, local);
          for (int a = 0, row = numbers.ofFace(face); a < moments && row >= 0; a++) {
            taken[row + a] += mesh.cell(face, 0) == cell ? ports : 0;
            capacities[row + a] += ports;
          }
        }
      }
    }
    int[] firstPlace = new int[blocks.size() + 1];
    for (int b = 0; b < blocks.size(); b++) {
      int[] unknowns = blocks.get(b).unknowns();
      firstPlace[b + 1] = firstPlace[b] + unknowns.length;
      for (int row : unknowns) {
        capacities[row] += unknowns.length;
      }
    }
    addOtherEntries((row, column, value) -> capacities[row]++);
    SparseRows rows = new SparseRows(capacities);
    int[] places = new int[firstPlace[blocks.size()]];
    for (int b = 0; b < blocks.size(); b++) {
      int[] unknowns = blocks.get(b).unknowns();
      for (int i = 0; i < unknowns.length; i++) {
        places[firstPlace[b] + i] = rows.start(unknowns[i]) + taken[unknowns[i]];
        taken[unknowns[i]] += unknowns.length;
      }
    }
    addOtherEntries(
        (row, column, value) -> rows.put(rows.start(row) + taken[row]++, column, value));
    forEachBlock(b -> write(blocks.get(b), rows, places, firstPlace[b]));
    forEachBatch((kernel, cells) -> kernel.condense(cells, rows));
    SparseMatrix matrix = rows.compress();
    for (int row = 0; row < matrix.size() && isComposite(); row++) {
      scaleDiagonal(matrix, row, 1 + SHIFT);
    }
    fixLevels(matrix);
    return (numbers.isDefinite()
            ? LinearSystem.definite(matrix)
                .withNearNullVector(numbers.units())
                .withCutUnknowns(numbers.stubborn())
            : LinearSystem.indefinite(matrix))
        .withPositions(numbers::positions);
  }

  /** The row of a block's unknown i goes to the places from {@code places[offset + i]} on. */
  private static void write(Block block, SparseRows matrix, int[] places, int offset) {
    int[] unknowns = block.unknowns();
    double[][] lower = block.conductances();
    for (int i = 0; i < unknowns.length; i++) {
      for (int j = 0; j <= i; j++) {
        matrix.put(places[offset + i] + j, unknowns[j], lower[i][j]);
        matrix.put(places[offset + j] + i, unknowns[i], lower[i][j]);
      }
    }
  }

  private void addOtherEntries(MatrixSink sink) {
    numbers.addEntries(sink);
    blocks.forEach(block -> block.addEntries(sink));
  }

  /**
   * Ties the stiffest boundary multiplier of each sealed part to zero. The part balances, so
   * nothing flows that way.
   */
  private void fixLevels(SparseMatrix matrix) {
    Sources sources = problem.sources();
    int[] anchors = new int[sources.sealedCount()];
    double[] stiffness = new double[anchors.length];
    for (int i = 0; i < numbers.walls().size() && anchors.length > 0; i += 2) {
      int part = sources.sealedPart(numbers.walls().get(i));
      int row = numbers.walls().get(i + 1);
      double own = matrix.get(row, row) * numbers.unit(row) * numbers.unit(row);
      if (part >= 0 && own > stiffness[part]) {
        stiffness[part] = own;
        anchors[part] = row;
      }
    }
    for (int row : anchors) {
      scaleDiagonal(matrix, row, 2);
    }
  }

  private static void scaleDiagonal(SparseMatrix matrix, int row, double factor) {
    matrix
            .values()[
            Arrays.binarySearch(
                matrix.columns(), matrix.rowStarts()[row], matrix.rowStarts()[row + 1], row)] *=
        factor;
  }

  private void forEachBlock(IntConsumer task) {
    Parallel.ranges(
        blocks.size(),
        256,
        (from, to) -> {
          for (int b = from; b < to; b++) {
            task.accept(b);
          }
        });
  }

  private void forEachBatch(BiConsumer<CellKernel, CellBatch.Cells> task) {
    Parallel.withWorkers(
        batches.size(),
        () -> {
          CellKernel kernel = new CellKernel(problem, skeleton, reference);
          return i -> task.accept(kernel, batches.get(i));
        });
  }

  /** Returns the right-hand side, which is the residual of zero multipliers. */
  public double[] rightHandSide() {
    return residual(state(new double[numbers.size()], true), true);
  }

  /**
   * Returns S x from the fluxes, so with the digits that the assembled matrix loses beside a stiff
   * conduit.
   */
  double[] product(double[] x) {
    return Vectors.times(-1, residual(state(x, false), false));
  }

  State state(double[] unknowns, boolean withData) {
    State state = new State(skeleton.coefficients(), skeleton.values(), numbers, earlier);
    add(unknowns, withData, state);
    return state;
  }

  void add(double[] unknowns, boolean withData, State state) {
    forEachBatch((kernel, cells) -> kernel.recover(cells, unknowns, withData, state));
    forEachBlock(b -> blocks.get(b).recover(unknowns, withData, state));
    numbers.addFlows(unknowns, withData, state);
  }

  /**
   * Returns, for each multiplier, the flow that arrives at it and does not leave; 0 for those of
   * other processes.
   */
  double[] residual(State state, boolean withData) {
    double[] residual = new double[numbers.size()];
    for (CellBatch.Cells cells : batches) {
      addOutflows(cells.ids(), state.coefficients(), residual);
    }
    for (Block block : blocks) {
      block.addOutflows(state, residual);
    }
    numbers.addInflows(state, withData, residual);
    for (int row = 0; row < residual.length && !share().isWhole(); row++) {
      residual[row] = problem.domain().owns(numbers.cell(row)) ? residual[row] : 0;
    }
    return residual;
  }

  private void addOutflows(int[] cells, double[] coefficients, double[] residual) {
    Mesh mesh = problem.domain().mesh();
    int moments = problem.domain().element().faceMomentCount();
    int stride = problem.domain().discretization().functionCount();
    for (int cell : cells) {
      for (int local = 0; local <= mesh.dimension(); local++) {
        for (int a = 0, row = numbers.ofFace(mesh.face(cell, local));
            a < moments && row >= 0;
            a++) {
          residual[row + a] += coefficients[cell * stride + local * moments + a];
        }
      }
    }
  }

  /** Returns the largest net flow in a residual. */
  double largestJump(double[] residual) {
    double jump = 0;
    for (int i = 0; i < residual.length; i++) {
      jump = Math.max(jump, Math.abs(numbers.unit(i) * residual[i]));
    }
    return jump;
  }

  /**
   * Returns the mean pressure over each named boundary. It is that of the multipliers, which is
   * more exact than the pieces' own.
   */
  double[] boundaryPressures(State state, Solution solution, double[] levels) {
    CutMesh cut = problem.domain().cut();
    return cut.boundaries().stream()
        .mapToDouble(
            boundary -> {
              double integral = 0;
              double total = 0;
              for (int side :
                  Arrays.stream(boundary.members())
                      .filter(own -> problem.domain().owns(cut.side(own).a()))
                      .toArray()) {
                Fan fan = cut.fans().ofSide(side);
                OptionalInt trace = skeleton.traces().apply(side);
                int part = problem.sources().sealedPart(cut.side(side).a());
                Field field = trace.isPresent() ? null : solution.cellField(cut.side(side).a());
                double measure = fan.bentMeasure();
                total += measure;
                integral +=
                    measure
                        * (field != null
                            ? field
                                .pressure(
                                    new double[][] {
                                      field.part().frame().barycentric(fan.centroid())
                                    })[0]
                            : numbers.value(trace.orElseThrow(), state.multipliers(), true)
                                - (part < 0 ? 0 : levels[part]));
              }
              double[] sums = share().sum(integral, total);
              return sums[0] / sums[1];
            })
        .toArray();
  }

  Solution solution(State state) {
    return skeleton.solution().apply(state);
  }
}
