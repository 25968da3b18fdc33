package cutfem.darcy.internal.hybrid;

import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Parallel;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SparseMatrix;
import cutfem.cut.internal.geometry.Link;
import cutfem.cut.internal.util.Buckets;
import cutfem.darcy.internal.algebra.MatrixSink;
import cutfem.darcy.internal.algebra.SparseRows;
import cutfem.darcy.internal.domain.CellBatch;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.MacroElements;
import cutfem.darcy.internal.forms.DiscreteProblem;
import cutfem.darcy.internal.forms.InterfaceNetwork;
import cutfem.darcy.internal.forms.Patch;
import cutfem.darcy.internal.forms.SealedParts;
import cutfem.darcy.internal.forms.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The fast path: every block is eliminated, which leaves S = E K⁻¹ Eᵀ + C among the multipliers. C
 * holds the interfaces' conductors. S is positive definite unless a block had to be retained.
 */
public final class HybridSystem {
  private final DiscreteProblem problem;
  private final Skeleton skeleton;
  private final ReferenceCell reference;
  private final List<CellBatch.Cells> batches;
  private final List<Block> blocks;
  private final List<CondensedBlock> condensed = new ArrayList<>();
  private final List<RetainedBlock> retained = new ArrayList<>();

  /** Where each retained block's unknowns start, and last the size of the system. */
  private final int[] offsets;

  public HybridSystem(DiscreteProblem problem) {
    this.problem = problem;
    Skeleton numbering = new Skeleton(problem);
    skeleton = numbering;
    reference = ReferenceCell.of(problem.domain());
    batches = CellBatch.split(problem.domain(), numbering::isRegular);
    MacroElements macro = problem.macroElements();
    Buckets members =
        new Buckets(
            problem.domain().pieces().count(),
            macro.count(),
            piece -> numbering.isRegular(piece) ? -1 : macro.blockOf(piece));
    int[] irregular =
        IntStream.range(0, members.count()).filter(block -> members.size(block) > 0).toArray();
    blocks =
        Parallel.map(
            irregular.length,
            i ->
                Block.of(
                    problem,
                    members.get(irregular[i]),
                    numbering.ports(members.get(irregular[i]))));
    for (Block block : blocks) {
      if (block instanceof CondensedBlock dense) {
        condensed.add(dense);
      } else if (block instanceof RetainedBlock sparse) {
        retained.add(sparse);
      }
    }
    offsets = new int[retained.size() + 1];
    offsets[0] = skeleton.size();
    for (int i = 0; i < retained.size(); i++) {
      offsets[i + 1] = offsets[i] + retained.get(i).load.length;
    }
  }

  int size() {
    return offsets[retained.size()];
  }

  /** Assembles the matrix. */
  public LinearSystem assemble() {
    Mesh mesh = problem.domain().mesh();
    int moments = problem.domain().element().faceMomentCount();
    int ports = (mesh.dimension() + 1) * moments;
    int[] taken = new int[size()];
    int[] capacities = new int[size()];
    for (int face = 0; face < mesh.faceCount(); face++) {
      int row = skeleton.first(face);
      if (row >= 0 && mesh.cell(face, 1) >= 0) {
        int atStart = skeleton.isRegular(mesh.cell(face, 0)) ? ports : 0;
        int atEnd = skeleton.isRegular(mesh.cell(face, 1)) ? ports : 0;
        for (int a = 0; a < moments; a++) {
          taken[row + a] = atStart;
          capacities[row + a] = atStart + atEnd;
        }
      }
    }
    int[] firstPlace = new int[condensed.size() + 1];
    for (int b = 0; b < condensed.size(); b++) {
      int[] unknowns = condensed.get(b).unknowns();
      firstPlace[b + 1] = firstPlace[b] + unknowns.length;
      for (int row : unknowns) {
        capacities[row] += unknowns.length;
      }
    }
    addOtherEntries((row, column, value) -> capacities[row]++);

    SparseRows rows = new SparseRows(capacities);
    int[] places = new int[firstPlace[condensed.size()]];
    for (int b = 0; b < condensed.size(); b++) {
      int[] unknowns = condensed.get(b).unknowns();
      for (int i = 0; i < unknowns.length; i++) {
        places[firstPlace[b] + i] = rows.start(unknowns[i]) + taken[unknowns[i]];
        taken[unknowns[i]] += unknowns.length;
      }
    }
    addOtherEntries(
        (row, column, value) -> rows.put(rows.start(row) + taken[row]++, column, value));
    forEachCondensed(b -> condensed.get(b).condense(rows, places, firstPlace[b]));
    forEachBatch((kernel, cells) -> kernel.condense(cells, rows));
    SparseMatrix matrix = rows.compress();
    double[] unit = new double[size()];
    skeleton.fillUnit(unit);
    fixLevels(matrix, unit);
    return (retained.isEmpty()
            ? LinearSystem.definite(matrix).withNearNullVector(unit).withCutUnknowns(cutUnknowns())
            : LinearSystem.indefinite(matrix))
        .withPositions(this::positions);
  }

  private int[] cutUnknowns() {
    BitSet unknowns = new BitSet();
    unknowns.set(0, skeleton.network().unknowns().count());
    for (CondensedBlock block : condensed) {
      if (block.patch.isCut()) {
        for (int unknown : block.unknowns()) {
          unknowns.set(unknown);
        }
      }
    }
    return unknowns.stream().toArray();
  }

  private void addOtherEntries(MatrixSink sink) {
    skeleton.network().conductors().forEach(conductor -> conductor.addTo(sink));
    skeleton.network().leaks().forEach(leak -> leak.addTo(sink));
    for (int i = 0; i < retained.size(); i++) {
      retained.get(i).addTo(sink, offsets[i]);
    }
  }

  /**
   * Ties the stiffest boundary multiplier of each sealed part to zero. The part balances, so
   * nothing flows that way.
   */
  private void fixLevels(SparseMatrix matrix, double[] unit) {
    SealedParts sealed = problem.sealedParts();
    int[] anchors = new int[sealed.count()];
    double[] stiffness = new double[sealed.count()];
    List<Link> links = problem.domain().cut().links();
    for (int i = 0; i < links.size() && anchors.length > 0; i++) {
      int part = sealed.of(links.get(i).a());
      int row = skeleton.first(links.get(i).id());
      if (part >= 0
          && links.get(i).isBoundary()
          && matrix.get(row, row) * unit[row] * unit[row] > stiffness[part]) {
        stiffness[part] = matrix.get(row, row) * unit[row] * unit[row];
        anchors[part] = row;
      }
    }
    for (int row : anchors) {
      matrix
              .values()[
              Arrays.binarySearch(
                  matrix.columns(), matrix.rowStarts()[row], matrix.rowStarts()[row + 1], row)] *=
          2;
    }
  }

  private double[][] positions() {
    Domain domain = problem.domain();
    double[][] positions = new double[domain.dimension()][size()];
    skeleton.fillPositions(positions);
    int moments = domain.element().faceMomentCount();
    for (int b = 0; b < retained.size(); b++) {
      Patch patch = retained.get(b).patch;
      for (int at = 0; at < patch.pieces().length; at++) {
        for (int i = 0; i < domain.discretization().functionCount(); i++) {
          int face = i / moments <= domain.dimension() ? i / moments : -1;
          skeleton.place(
              domain.pieces().cell(patch.pieces()[at]),
              face,
              positions,
              offsets[b] + patch.index(at, i),
              1);
        }
      }
    }
    return positions;
  }

  private void forEachCondensed(IntConsumer task) {
    Parallel.ranges(
        condensed.size(),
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
    return new Iterate(new double[size()]).residual();
  }

  /**
   * A solution under refinement. Corrections are added to its fluxes, not to its multipliers, whose
   * last digit may already be coarser than the pressure differences that matter.
   */
  final class Iterate {
    private final int stride = problem.domain().discretization().functionCount();
    private final double[] coefficients =
        new double[Math.multiplyExact(problem.domain().pieces().count(), stride)];
    private final InterfaceNetwork.State interfaces =
        new InterfaceNetwork.State(skeleton.network());
    private final double[] retainedResidual = new double[retained.isEmpty() ? 0 : size()];

    Iterate(double[] unknowns) {
      add(unknowns, true);
    }

    void correct(double[] correction) {
      add(correction, false);
    }

    private void add(double[] unknowns, boolean withData) {
      forEachBatch((kernel, cells) -> kernel.recover(cells, unknowns, withData, coefficients));
      forEachCondensed(b -> condensed.get(b).recover(unknowns, withData, coefficients));
      for (int b = 0; b < retained.size(); b++) {
        retained.get(b).recover(unknowns, offsets[b], withData, coefficients, retainedResidual);
      }
      interfaces.add(unknowns, withData);
    }

    /** Returns, for each multiplier, the flow that arrives at it and does not leave. */
    double[] residual() {
      double[] residual = Arrays.copyOf(retainedResidual, size());
      for (CellBatch.Cells cells : batches) {
        addOutflows(cells.ids(), residual);
      }
      for (Block block : blocks) {
        block.addOutflows(coefficients, stride, residual);
      }
      skeleton.subtractPrescribedFluxes(residual);
      interfaces.addInflows(residual);
      return residual;
    }

    private void addOutflows(int[] cells, double[] residual) {
      Mesh mesh = problem.domain().mesh();
      int moments = problem.domain().element().faceMomentCount();
      for (int cell : cells) {
        for (int local = 0; local <= mesh.dimension(); local++) {
          int row = skeleton.first(mesh.face(cell, local));
          for (int a = 0; a < moments; a++) {
            residual[row + a] += coefficients[cell * stride + local * moments + a];
          }
        }
      }
    }

    Solution solution() {
      return Solution.levelled(problem, coefficients, interfaces);
    }
  }
}
