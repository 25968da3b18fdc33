package cutfem.darcy.internal.hybrid;

import cutfem.api.field.ScalarField;
import cutfem.api.mesh.Mesh;
import cutfem.darcy.internal.algebra.SparseRows;
import cutfem.darcy.internal.domain.CellBatch;
import cutfem.darcy.internal.domain.Lanes;
import cutfem.darcy.internal.problem.Resistivity;
import java.util.Arrays;
import java.util.List;

/**
 * One thread's local problems on batches of regular cells, in the basis of {@link ReferenceCell}.
 */
final class CellKernel {
  /** A coupling below this share of the diagonal is the round-off of a right angle. */
  private static final double ROUND_OFF = 4e-15;

  private final DiscreteProblem problem;
  private final Multipliers numbers;
  private final ReferenceCell reference;
  private final Mesh mesh;
  private final CellBatch batch;
  private final int d;
  private final int nu;
  private final int free;
  private final int moments;
  private final int ports;

  /** The lower triangle of (η u, v); its leading part becomes L, with 1 / D on the diagonal. */
  private final double[][][] a;

  private final double[][] eta;
  private final double[][] work;
  private final double[] scratch = new double[Lanes.WIDTH];
  private final double[] level = new double[Lanes.WIDTH];

  /** [port][lane], the multiplier's number. */
  private final int[][] unknowns;

  private final double[][] lambda;
  private final double[][] load;
  private final double[][] z;
  private final double[][][] solved;
  private final double[][][] schur;

  /** The number of functions that are solved for: with storage the divergence is free too. */
  private final int active;

  private final double rate;

  /** The rows of the divergence in (η u, v), which the factors would overwrite with storage. */
  private final double[][][] divergenceRows;

  private final double[][] response;

  CellKernel(DiscreteProblem problem, Skeleton skeleton, ReferenceCell reference) {
    this.problem = problem;
    numbers = skeleton.multipliers();
    rate = skeleton.rate();
    this.reference = reference;
    mesh = problem.domain().mesh();
    batch = new CellBatch(mesh);
    d = mesh.dimension();
    nu = reference.basis().length;
    free = reference.free();
    moments = problem.domain().element().faceMomentCount();
    ports = (d + 1) * moments;
    a = triangle(nu);
    active = rate > 0 ? nu : free;
    divergenceRows = rate > 0 ? triangle(nu) : a;
    response = Lanes.rows(rate > 0 ? nu : 0);
    eta = Lanes.rows(d * d);
    work = Lanes.rows(d);
    unknowns = new int[ports][Lanes.WIDTH];
    lambda = Lanes.rows(ports);
    load = Lanes.rows(nu);
    z = Lanes.rows(nu);
    solved = new double[ports][active][Lanes.WIDTH];
    schur = triangle(ports);
  }

  private static double[][][] triangle(int size) {
    double[][][] triangle = new double[size][][];
    Arrays.setAll(triangle, i -> Lanes.rows(i + 1));
    return triangle;
  }

  /**
   * Writes each cell's E K⁻¹ Eᵀ: a face's first cell at the start of a row, its second at the end.
   */
  void condense(CellBatch.Cells cells, SparseRows matrix) {
    prepare(cells);
    for (int i = 0; i < ports; i++) {
      for (int k = 0; k < active; k++) {
        Arrays.fill(solved[i][k], reference.basis()[i][k]);
      }
      solve(solved[i], active);
      for (int j = 0; j <= i; j++) {
        Lanes.clear(schur[i][j]);
        for (int k = 0; k < active; k++) {
          Lanes.add(schur[i][j], reference.basis()[j][k], solved[i][k]);
        }
      }
      for (int j = 0; j < i; j++) {
        dropRoundOff(schur[i][j], schur[i][i], schur[j][j]);
      }
    }
    for (int lane = 0; lane < cells.ids().length; lane++) {
      write(cells.ids()[lane], lane, matrix);
    }
  }

  private static void dropRoundOff(double[] coupling, double[] first, double[] second) {
    for (int lane = 0; lane < Lanes.WIDTH; lane++) {
      if (Math.abs(coupling[lane])
          < ROUND_OFF * (first[lane] < second[lane] ? first[lane] : second[lane])) {
        coupling[lane] = 0;
      }
    }
  }

  private void write(int cell, int lane, SparseRows matrix) {
    for (int local = 0, i = 0; local <= d; local++) {
      boolean first = mesh.cell(mesh.face(cell, local), 0) == cell;
      for (int moment = 0; moment < moments; moment++, i++) {
        int row = unknowns[i][lane];
        if (row < 0) {
          continue;
        }
        int at = first ? matrix.start(row) : matrix.end(row) - ports;
        // Later faces have lower numbers, so this order leaves the row nearly sorted.
        for (int j = ports - 1; j >= 0; j--) {
          matrix.put(
              at++,
              unknowns[j][lane],
              unknowns[j][lane] < 0 ? 0 : j < i ? schur[i][j][lane] : schur[j][i][lane]);
        }
      }
    }
  }

  /** Adds the velocity and pressure that the multipliers give. */
  void recover(CellBatch.Cells cells, double[] multipliers, boolean withData, State state) {
    prepare(cells);
    gather(multipliers, withData, cells.ids().length);
    for (int i = 0; i < nu; i++) {
      Lanes.clear(load[i]);
      Lanes.clear(z[i]);
      for (int j = 0; j < ports; j++) {
        Lanes.add(load[i], -reference.basis()[j][i], lambda[j]);
      }
    }
    if (withData) {
      addSource(cells);
      addForce(cells);
    }
    // A_ZZ w = load_Z - A_ZY g
    for (int k = 0; k < free; k++) {
      System.arraycopy(load[k], 0, z[k], 0, Lanes.WIDTH);
      for (int i = free; i < nu; i++) {
        Lanes.addProduct(z[k], -1, divergenceRows[i][k], z[i]);
      }
    }
    solve(z, free);
    // p = load_Y - A_YZ w - A_YY g
    takePressure(z);
    Lanes.add(load[free], 1, level);
    if (rate > 0) {
      release(cells.ids(), withData, state);
    }
    int stride = 2 * nu - free;
    double[] coefficients = state.coefficients();
    for (int i = free; i < nu; i++) {
      scatter(load[i], cells.ids(), stride, nu + i - free, coefficients);
    }
    for (int i = 0; i < nu; i++) {
      Lanes.combine(scratch, reference.basis()[i], z, 0);
      scatter(scratch, cells.ids(), stride, i, coefficients);
    }
  }

  private void takePressure(double[][] velocity) {
    for (int i = free; i < nu; i++) {
      for (int j = 0; j < nu; j++) {
        Lanes.addProduct(
            load[i], -1, j <= i ? divergenceRows[i][j] : divergenceRows[j][i], velocity[j]);
      }
    }
  }

  /**
   * Adds the flow into storage that the pressure so far drives, through the cell's resistance and
   * that of the storage.
   */
  private void release(int[] cells, boolean withData, State state) {
    int np = nu - free;
    for (int i = 0; i < nu; i++) {
      Lanes.clear(response[i]);
      for (int lane = 0; lane < cells.length && i >= free; lane++) {
        response[i][lane] =
            load[i][lane] - (withData ? state.earlier()[cells[lane] * np + i - free] : 0);
      }
    }
    solve(response, nu);
    takePressure(response);
    for (int i = 0; i < nu; i++) {
      Lanes.add(z[i], 1, response[i]);
      for (int lane = 0; lane < cells.length && i >= free; lane++) {
        state.releases()[cells[lane] * np + i - free] -= response[i][lane];
      }
    }
  }

  /**
   * Loads the multipliers relative to the pressure on one face, or fluxes would carry the round-off
   * of its whole magnitude.
   */
  private void gather(double[] multipliers, boolean withData, int count) {
    for (int j = 0; j < ports; j++) {
      for (int lane = 0; lane < count; lane++) {
        lambda[j][lane] = numbers.value(unknowns[j][lane], multipliers, withData);
      }
    }
    System.arraycopy(lambda[0], 0, level, 0, Lanes.WIDTH);
    for (int j = 0; j < ports; j += moments) {
      Lanes.add(lambda[j], -1, level);
    }
  }

  private static void scatter(
      double[] lanes, int[] cells, int stride, int local, double[] coefficients) {
    for (int lane = 0; lane < cells.length; lane++) {
      coefficients[cells[lane] * stride + local] += lanes[lane];
    }
  }

  /** Sets g = -(source, q). The first pressure function is 1, and the others have mean zero. */
  private void addSource(CellBatch.Cells cells) {
    for (int lane = 0; lane < cells.ids().length; lane++) {
      int cell = cells.ids()[lane];
      z[free][lane] =
          -problem.sources().source(cell)
              - problem.sources().sourceCorrection(cell) * batch.measure()[lane];
    }
    ScalarField source = cells.region().source();
    for (int q = 0;
        q < reference.rule().size() && nu > free + 1 && source.constant().isEmpty();
        q++) {
      source.evaluate(batch.positions(reference.rule().points()[q]), cells.ids().length, scratch);
      for (int k = 1; k < nu - free; k++) {
        Lanes.addProduct(z[free + k], -reference.pressure()[q][k], scratch, batch.measure());
      }
    }
  }

  /** Adds (f, v), which is ∫ Jᵀ f · v̂ over the reference cell. */
  private void addForce(CellBatch.Cells cells) {
    List<ScalarField> force = cells.region().force();
    for (int q = 0; q < reference.rule().size() && !force.isEmpty(); q++) {
      double[][] x = batch.positions(reference.rule().points()[q]);
      for (int axis = 0; axis < d; axis++) {
        force.get(axis).evaluate(x, cells.ids().length, work[axis]);
      }
      for (int r = 0; r < d; r++) {
        project(r);
        for (int i = 0; i < nu; i++) {
          Lanes.add(load[i], reference.velocity()[q][i][r], scratch);
        }
      }
    }
  }

  /** Sets the scratch lanes to column r of J times the vector in the work lanes. */
  private void project(int r) {
    Lanes.clear(scratch);
    for (int axis = 0; axis < d; axis++) {
      Lanes.addProduct(scratch, 1, batch.jacobian(axis, r), work[axis]);
    }
  }

  private void prepare(CellBatch.Cells cells) {
    int[] ids = cells.ids();
    batch.load(ids);
    for (int j = 0; j < ports; j++) {
      number(ids, j / moments, j % moments, unknowns[j]);
    }
    for (double[][] row : a) {
      for (double[] entry : row) {
        Lanes.clear(entry);
      }
    }
    Resistivity resistivity = cells.region().resistivity();
    int n = reference.rule().size();
    for (int q = 0; q < (resistivity.isConstant() ? 1 : n); q++) {
      resistivity.evaluate(batch.positions(reference.rule().points()[q]), ids.length, eta);
      addMass(resistivity, reference.mass()[resistivity.isConstant() ? n : q]);
    }
    for (int i = free; i < active; i++) {
      for (int j = 0; j <= i; j++) {
        System.arraycopy(a[i][j], 0, divergenceRows[i][j], 0, Lanes.WIDTH);
      }
      // Without a capacity this is infinite, and its inverse in the factors is 0.
      for (int lane = 0; lane < ids.length; lane++) {
        a[i][i][lane] += 1 / (rate * problem.sources().storage().inRock(ids[lane]));
      }
    }
    factorise();
  }

  private void number(int[] cells, int local, int moment, int[] lanes) {
    for (int lane = 0; lane < cells.length; lane++) {
      lanes[lane] = Multipliers.moment(numbers.ofFace(mesh.face(cells[lane], local)), moment);
    }
  }

  private void addMass(Resistivity resistivity, double[][][] mass) {
    for (int s = 0; s < d; s++) {
      for (int row = 0; row < d; row++) {
        Lanes.clear(work[row]);
        for (int column = 0; column < d; column++) {
          if (resistivity.couples(row, column)) {
            Lanes.addProduct(work[row], 1, eta[row * d + column], batch.jacobian(column, s));
          }
        }
      }
      for (int r = s; r < d; r++) {
        project(r);
        Lanes.multiply(scratch, batch.inverseDeterminant());
        for (int i = 0; i < nu; i++) {
          for (int j = 0; j <= i; j++) {
            Lanes.add(a[i][j], mass[r * d + s][i][j], scratch);
          }
        }
      }
    }
  }

  private void factorise() {
    for (int i = 0; i < active; i++) {
      for (int j = 1; j < i; j++) {
        for (int k = 0; k < j; k++) {
          Lanes.addProduct(a[i][j], -1, a[i][k], a[j][k]);
        }
      }
      for (int j = 0; j < i; j++) {
        System.arraycopy(a[i][j], 0, scratch, 0, Lanes.WIDTH);
        Lanes.multiply(a[i][j], a[j][j]);
        Lanes.addProduct(a[i][i], -1, a[i][j], scratch);
      }
      Lanes.invert(a[i][i]);
    }
  }

  /** Applies the inverse of a leading block to the leading rows. */
  private void solve(double[][] b, int count) {
    for (int i = 1; i < count; i++) {
      for (int j = 0; j < i; j++) {
        Lanes.addProduct(b[i], -1, a[i][j], b[j]);
      }
    }
    for (int i = count - 1; i >= 0; i--) {
      Lanes.multiply(b[i], a[i][i]);
      for (int j = i + 1; j < count; j++) {
        Lanes.addProduct(b[i], -1, a[j][i], b[j]);
      }
    }
  }
}
