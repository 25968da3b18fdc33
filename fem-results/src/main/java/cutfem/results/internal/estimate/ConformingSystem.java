package cutfem.results.internal.estimate;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Parallel;
import cutfem.api.solver.LinearSolver;
import cutfem.api.solver.LinearSystem;
import cutfem.api.solver.SparseMatrix;
import cutfem.cut.internal.util.DoubleList;
import cutfem.cut.internal.util.IntList;
import cutfem.darcy.internal.algebra.SparseRows;
import cutfem.darcy.internal.domain.Connection;
import cutfem.darcy.internal.domain.Sources;
import cutfem.darcy.internal.solution.Solution;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The linear system of the conforming pressure. It is solved for corrections to the flow's own
 * pressures, with residuals from differences, so stiff conduits lose no digits.
 */
final class ConformingSystem {
  private static final int CHUNK = 4096;

  /** The share of its diagonal that keeps a floating part from making the matrix singular. */
  private static final double SHIFT = 1e-15;

  private final ConformingSpace space;
  private final Solution solution;
  private final double[] values;

  /** By node: its row, or -1 if its value is fixed. */
  private final int[] rowOf;

  private final int[] nodeOf;

  /** By node, a piece that it belongs to. */
  private final int[] pieces;

  private final SparseMatrix matrix;

  private final double[] load;

  /** The couplings to fixed nodes: pairs of a row and a node, and the entry of each. */
  private final IntList grounds = new IntList();

  private final DoubleList groundEntries = new DoubleList(16);

  ConformingSystem(ConformingSpace space, Solution solution, GivenPressures given) {
    this.space = space;
    this.solution = solution;
    values = new double[space.size()];
    pieces = new int[space.size()];
    start();
    rowOf = new int[values.length];
    BitSet pinned = new BitSet();
    int rows = 0;
    for (int node = 0; node < values.length; node++) {
      int part = solution.sources().sealedPart(pieces[node]);
      rowOf[node] = given.fixes(node) || (part >= 0 && !pinned.get(part)) ? -1 : rows++;
      values[node] = given.fixes(node) ? given.value(node) : values[node];
      if (part >= 0) {
        pinned.set(part);
      }
    }
    nodeOf = IntStream.range(0, values.length).filter(node -> rowOf[node] >= 0).toArray();
    ConformingForms.Rules rules = ConformingForms.Rules.of(space);
    List<ConformingForms> forms =
        Parallel.map(
            2 + space.memberCount() / CHUNK,
            chunk -> {
              ConformingForms own = new ConformingForms(space, solution.sources(), rules);
              if (chunk == 0) {
                own.addRest();
              }
              for (int member = (chunk - 1) * CHUNK;
                  chunk > 0 && member < Math.min(space.memberCount(), chunk * CHUNK);
                  member++) {
                own.addMember(member);
              }
              return own;
            });
    load = new double[rows];
    matrix = assemble(forms);
  }

  /**
   * Gives each node the mean of the pressures around it; a fracture's own count alone, since an
   * error there costs far more.
   */
  private void start() {
    int[] counts = new int[values.length];
    BitSet inFracture = new BitSet();
    for (int member = space.memberCount() - 1; member >= 0; member--) {
      int side = space.side(member);
      boolean fracture = side >= 0 && space.domain.terms(side).conducts();
      int piece = space.piece(member);
      double pressure = fracture ? solution.fracturePressure(side) : solution.meanPressure(piece);
      for (int node : space.isContact(member) ? new int[0] : space.nodes(member)) {
        if (fracture && !inFracture.get(node)) {
          inFracture.set(node);
          counts[node] = 0;
        }
        if (fracture || !inFracture.get(node)) {
          values[node] += (pressure - values[node]) / ++counts[node];
        }
        pieces[node] = piece;
      }
    }
    for (Connection connection : space.domain.connections()) {
      values[space.ofBore(connection.well())] = solution.borePressure(connection.well());
      pieces[space.ofBore(connection.well())] = connection.piece();
    }
  }

  private SparseMatrix assemble(List<ConformingForms> forms) {
    int[] left = new int[nodeOf.length];
    Arrays.fill(left, 1);
    for (ConformingForms form : forms) {
      for (int at = 0; at < form.pairs.size(); at++) {
        if (rowOf[form.pairs.get(at)] >= 0) {
          left[rowOf[form.pairs.get(at)]]++;
        }
      }
    }
    SparseRows rows = new SparseRows(left);
    double[] diagonal = new double[left.length];
    for (ConformingForms form : forms) {
      for (int at = 0; at < form.pairs.size(); at++) {
        int row = rowOf[form.pairs.get(at)];
        int other = form.pairs.get(at ^ 1);
        double entry = form.entries.get(at / 2);
        if (row >= 0) {
          diagonal[row] -= entry;
          if (rowOf[other] >= 0) {
            rows.put(rows.end(row) - left[row]--, rowOf[other], entry);
          } else {
            grounds.add(row);
            grounds.add(other);
            groundEntries.add(entry);
          }
        }
      }
      for (int at = 0; at < form.loaded.size(); at++) {
        if (rowOf[form.loaded.get(at)] >= 0) {
          load[rowOf[form.loaded.get(at)]] += form.loads.get(at);
        }
      }
    }
    for (int row = 0; row < left.length; row++) {
      rows.put(rows.end(row) - left[row], row, diagonal[row] * (1 + SHIFT));
    }
    return rows.compress();
  }

  LinearSystem system() {
    return LinearSystem.definite(matrix)
        .withPositions(
            () -> {
              Mesh mesh = space.domain.mesh();
              double[][] positions = Vectors.table(mesh.dimension(), nodeOf.length);
              for (int row = 0; row < nodeOf.length; row++) {
                int cell = space.domain.pieces().cell(pieces[nodeOf[row]]);
                for (int axis = 0; axis < positions.length; axis++) {
                  for (int i = 0; i <= positions.length; i++) {
                    positions[axis][row] += mesh.coordinate(mesh.vertex(cell, i), axis);
                  }
                }
              }
              return positions;
            });
  }

  /** Corrects the pressure, and returns the energy that this took from it. */
  double improve(LinearSolver.Inverse inverse, double enough) {
    double[] residual = Vectors.copy(load);
    for (int row = 0; row < residual.length; row++) {
      for (int at = matrix.rowStarts()[row]; at < matrix.rowStarts()[row + 1]; at++) {
        residual[row] -=
            matrix.values()[at] * (values[nodeOf[matrix.columns()[at]]] - values[nodeOf[row]]);
      }
    }
    for (int at = 0; at < groundEntries.size(); at++) {
      int row = grounds.get(2 * at);
      residual[row] -=
          groundEntries.get(at) * (values[grounds.get(2 * at + 1)] - values[nodeOf[row]]);
    }
    double[] step = inverse.solveRoughly(residual, enough).values();
    for (int row = 0; row < step.length; row++) {
      values[nodeOf[row]] += step[row];
    }
    return Vectors.dot(step, residual);
  }

  /** Returns Σ a_ii p_i², which the power's round-off is a share of. */
  double magnitude() {
    return IntStream.range(0, nodeOf.length)
        .mapToDouble(row -> matrix.get(row, row) * values[nodeOf[row]] * values[nodeOf[row]])
        .sum();
  }

  /** Returns the pressure so far, with about the flow's own level in each sealed part. */
  ConformingPressure pressure() {
    Sources sources = solution.sources();
    double[] means =
        sources.means(
            piece ->
                space.domain.cut().measure(piece)
                    * Arrays.stream(space.nodes(piece))
                        .mapToDouble(node -> values[node])
                        .average()
                        .orElseThrow());
    double[] levelled = Vectors.copy(values);
    for (int node = 0; node < values.length && means.length > 0; node++) {
      levelled[node] -=
          sources.sealedPart(pieces[node]) < 0 ? 0 : means[sources.sealedPart(pieces[node])];
    }
    return new ConformingPressure(space, levelled);
  }
}
