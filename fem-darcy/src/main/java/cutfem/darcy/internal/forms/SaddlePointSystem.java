package cutfem.darcy.internal.forms;

import cutfem.api.element.CellBasis;
import cutfem.api.geometry.Polytope;
import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SparseMatrix;
import cutfem.cut.internal.geometry.Facet;
import cutfem.cut.internal.geometry.Link;
import cutfem.darcy.internal.algebra.MatrixSink;
import cutfem.darcy.internal.algebra.Triplets;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.problem.BoundaryCondition;
import cutfem.darcy.internal.problem.Discretization;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The plain symmetric system in velocity and pressure, with prescribed fluxes eliminated and each
 * function scaled to unit L² norm on its whole cells. Interfaces whose pressure is unknown add
 * their own unknowns at the end. It gives condition numbers, and checks the hybridised system.
 */
public final class SaddlePointSystem {
  private static final int ROUNDS = 4;

  private final DiscreteProblem problem;
  private final Domain domain;
  private final Patch patch;
  private final InterfaceNetwork network;

  /** By unknown of the patch, then of the network: its row, or -1 if its value is fixed. */
  private final int[] rowOf;

  private final double[] fixed;
  private final double[] scale;
  private final int[] cellOfRow;
  private final Triplets entries = new Triplets();
  private final double[] load;
  private final SparseMatrix matrix;

  public SaddlePointSystem(DiscreteProblem problem) {
    this.problem = problem;
    domain = problem.domain();
    patch = new Patch(problem, IntStream.range(0, domain.pieces().count()).toArray());
    network = problem.networkWithoutPlainFacets();
    rowOf = new int[patch.size() + network.unknowns().count()];
    fixed = new double[rowOf.length];
    load = new double[rowOf.length];
    applyBoundaryConditions();
    int size = 0;
    for (int i = 0; i < rowOf.length; i++) {
      rowOf[i] = rowOf[i] < 0 ? -1 : size++;
    }
    cellOfRow = new int[size];
    scale = new double[rowOf.length];
    measureFunctions();
    // Without stabilisation, the point of this system is to show what small cuts do to it.
    patch.assemble(
        entries,
        load,
        domain.discretization().penalties().isEmpty() ? Map.of() : patch.tinyIslands());
    addInterfaces(entries);
    fixLevels();
    matrix = scaled(scale);
  }

  private void applyBoundaryConditions() {
    int m = domain.element().faceMomentCount();
    for (int i = 0; i < domain.cut().links().size(); i++) {
      Link link = domain.cut().links().get(i);
      for (int a = 0; a < m && link.isBoundary(); a++) {
        int unknown =
            patch.index(
                link.a(),
                domain.mesh().localFace(domain.pieces().cell(link.a()), link.face()) * m + a);
        if (domain.condition(i).kind() == BoundaryCondition.Kind.PRESSURE) {
          load[unknown] -= problem.linkMoments(i).prescribed()[a];
        } else {
          rowOf[unknown] = -1;
          fixed[unknown] = problem.linkMoments(i).prescribed()[a];
        }
      }
    }
  }

  private void measureFunctions() {
    Discretization discretization = domain.discretization();
    for (int piece : patch.pieces()) {
      CellBasis basis = domain.basis(piece);
      QuadratureRule dx =
          discretization.rule(
              basis.cell(), Polytope.cell(domain.dimension()), discretization.massDegree());
      int local = 0;
      for (double[][] table : List.of(basis.velocity(dx.points()), basis.pressure(dx.points()))) {
        double[][] weighted = DarcyForms.weighted(table, dx);
        for (int i = 0; i < table.length; i++) {
          int unknown = patch.index(piece, local++);
          scale[unknown] += Vectors.dot(table[i], weighted[i]);
          if (rowOf[unknown] >= 0) {
            cellOfRow[rowOf[unknown]] = domain.pieces().cell(piece);
          }
        }
      }
    }
    for (int i = 0; i < network.unknowns().count(); i++) {
      int cell = domain.pieces().cell(network.unknowns().piece(i));
      cellOfRow[rowOf[patch.size() + i]] = cell;
      scale[patch.size() + i] = domain.mesh().measure(cell);
    }
    Arrays.setAll(scale, i -> 1 / Math.sqrt(scale[i]));
  }

  private void addInterfaces(MatrixSink sink) {
    int offset = patch.size();
    for (int f = 0; f < domain.cut().facets().size(); f++) {
      Facet facet = domain.cut().facets().get(f);
      if (network.traces(f, 0).length == 0 && domain.terms(facet).fixesPressure()) {
        patch.add(DarcyForms.prescribedInterface(domain, facet), sink, load, facet.a(), facet.b());
      }
      for (int side = 0; side < 2; side++) {
        Combination[] traces = network.traces(f, side);
        for (int a = 0; a < traces.length; a++) {
          double[] flux = problem.facetMoments(f).flux()[side][a];
          for (int i = 0; i < flux.length; i++) {
            int row = patch.index(facet.piece(side), i);
            double entry = patch.sign(facet.piece(side), i) * flux[i];
            load[row] -= entry * traces[a].known();
            for (int j = 0; j < traces[a].unknowns().length; j++) {
              sink.add(row, offset + traces[a].unknowns()[j], entry * traces[a].weights()[j]);
              sink.add(offset + traces[a].unknowns()[j], row, entry * traces[a].weights()[j]);
            }
          }
        }
      }
    }
    network
        .conductors()
        .forEach(
            conductor ->
                conductor.addTo((i, j, value) -> sink.add(offset + i, offset + j, -value)));
    InterfaceNetwork.State atZero = new InterfaceNetwork.State(network);
    double[] inflows = new double[network.unknowns().count()];
    atZero.add(inflows, true);
    atZero.addInflows(inflows);
    for (int i = 0; i < inflows.length; i++) {
      load[offset + i] -= inflows[i];
    }
  }

  /**
   * Ties one pressure of each sealed part to zero. The part balances, so nothing flows that way.
   */
  private void fixLevels() {
    int[] anchors = new int[problem.sealedParts().count()];
    Arrays.fill(anchors, -1);
    for (int piece : patch.pieces()) {
      int part = problem.sealedParts().of(piece);
      if (part >= 0
          && (anchors[part] < 0
              || domain.pieces().measure(piece) > domain.pieces().measure(anchors[part]))) {
        anchors[part] = piece;
      }
    }
    for (int piece : anchors) {
      int row = patch.index(piece, domain.element().velocityCount());
      double h = domain.basis(piece).cell().size();
      entries.add(
          row,
          row,
          -domain.pieces().measure(piece)
              / (h * h * domain.region(piece).resistivity().at(domain.pieces().centre(piece))));
    }
  }

  public LinearSystem system() {
    return LinearSystem.indefinite(matrix).withPositions(this::positions);
  }

  private double[][] positions() {
    double[][] positions = new double[domain.dimension()][cellOfRow.length];
    Mesh mesh = domain.mesh();
    for (int row = 0; row < cellOfRow.length; row++) {
      for (int axis = 0; axis < positions.length; axis++) {
        for (int i = 0; i <= positions.length; i++) {
          positions[axis][row] +=
              mesh.coordinate(mesh.vertex(cellOfRow[row], i), axis) / (positions.length + 1);
        }
      }
    }
    return positions;
  }

  public double[] rightHandSide() {
    return residual(fixed);
  }

  private double[] residual(double[] values) {
    double[] all = entries.residual(values, load);
    return IntStream.range(0, all.length)
        .filter(i -> rowOf[i] >= 0)
        .mapToDouble(i -> scale[i] * all[i])
        .toArray();
  }

  /** Solves, and refines against the entries as they were before they were summed and rounded. */
  public Solution solve(LinearSolver solver) {
    double[] values = fixed.clone();
    try (LinearSolver.Inverse inverse = solver.prepare(system())) {
      for (int round = 0; round < ROUNDS; round++) {
        double[] x = inverse.solve(residual(values)).values();
        Arrays.setAll(values, i -> rowOf[i] < 0 ? values[i] : values[i] + scale[i] * x[rowOf[i]]);
      }
    }
    double[] coefficients =
        new double[domain.pieces().count() * domain.discretization().functionCount()];
    patch.scatter(values, coefficients);
    InterfaceNetwork.State interfaces = new InterfaceNetwork.State(network);
    interfaces.add(Arrays.copyOfRange(values, patch.size(), values.length), true);
    return Solution.levelled(problem, coefficients, interfaces);
  }

  public int velocityRows() {
    return (int) Arrays.stream(rowOf, 0, patch.velocityCount()).filter(row -> row >= 0).count();
  }

  /** Returns P^(-1/2) C P^(-1/2), for this system C and its {@link DiagonalPreconditioner}. */
  public LinearSystem preconditioned() {
    double[] diagonal = DiagonalPreconditioner.of(problem, patch);
    double[] rescale = scale.clone();
    Arrays.setAll(rescale, i -> i < diagonal.length ? 1 / Math.sqrt(diagonal[i]) : scale[i]);
    return LinearSystem.indefinite(scaled(rescale)).withPositions(this::positions);
  }

  private SparseMatrix scaled(double[] factors) {
    Triplets scaled = new Triplets();
    MatrixSink sink =
        (i, j, value) -> {
          if (rowOf[i] >= 0 && rowOf[j] >= 0) {
            scaled.add(rowOf[i], rowOf[j], value * (factors[i] * factors[j]));
          }
        };
    entries.forEach(sink);
    network
        .leaks()
        .forEach(
            leak ->
                leak.addTo((i, j, value) -> sink.add(patch.size() + i, patch.size() + j, -value)));
    return scaled.toMatrix(cellOfRow.length);
  }
}
