package cutfem.api.stabilization;

import cutfem.api.element.CellBasis;
import cutfem.api.element.MixedElement;
import cutfem.api.geometry.Polytope;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Quadrature;
import cutfem.api.mesh.QuadratureRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/**
 * A whole face between two cells, and the form that penalties add to. Its unknowns are the first
 * cell's velocities and pressures, then the second cell's.
 *
 * <p>A jump is a table {@code [unknown][sample]}, weighted so that the dot product of two rows is
 * their L² product on the face. Each direction adds a derivative. A difference is such a table for
 * the patch of both whole cells, with each cell's polynomials extended over the other.
 */
public final class GhostFace {
  private final CellBasis[] bases;
  private final double[][][] points = new double[2][][];
  private final Quadrature quadrature;
  private final double[] rootWeights;
  private final double[] normal;
  private final double resistivity;
  private final int size;
  private final List<Term> terms = new ArrayList<>();

  /**
   * One product in a form.
   *
   * @param coefficient its factor
   * @param trial the table that gives its columns
   * @param test the table that gives its rows
   */
  public record Term(double coefficient, double[][] trial, double[][] test) {}

  /**
   * Prepares a face of a mesh, with no terms yet.
   *
   * @param mesh the mesh
   * @param face an inner face
   * @param element the element on both cells
   * @param quadrature the source of the face's rule
   * @param resistivity the local viscosity over permeability
   */
  public GhostFace(
      Mesh mesh, int face, MixedElement element, Quadrature quadrature, double resistivity) {
    int d = mesh.dimension();
    QuadratureRule plain = quadrature.rule(d - 1, 2 * element.velocityDegree());
    bases = new CellBasis[2];
    for (int side = 0; side < 2; side++) {
      int cell = mesh.cell(face, side);
      int local = mesh.localFace(cell, face);
      double[][] corners = new double[d][];
      Arrays.setAll(corners, i -> Vectors.axis(d + 1, i < local ? i : i + 1));
      bases[side] = new CellBasis(element, mesh.simplex(cell));
      points[side] = plain.onto(corners, 1).points();
    }
    int local = mesh.localFace(mesh.cell(face, 0), face);
    double measure = bases[0].cell().faceMeasure(local);
    rootWeights = new double[plain.size()];
    Arrays.setAll(rootWeights, q -> Math.sqrt(measure * plain.weights()[q]));
    normal = bases[0].cell().normal(local);
    this.quadrature = quadrature;
    this.resistivity = resistivity;
    size = 2 * (element.velocityCount() + element.pressureCount());
  }

  /** Returns the element on both cells. */
  public MixedElement element() {
    return bases[0].element();
  }

  /** Returns the geometry and the functions of the first cell (0) or the second (1). */
  public CellBasis cell(int side) {
    return bases[side];
  }

  /** Returns h, the mean of the two cells' sizes. */
  public double size() {
    return (bases[0].cell().size() + bases[1].cell().size()) / 2;
  }

  /** Returns η, the local viscosity over permeability. */
  public double resistivity() {
    return resistivity;
  }

  /** Returns the unit normal, from the first cell to the second. */
  public double[] normal() {
    return normal.clone();
  }

  /** Returns the jump of the velocity, in all its components. */
  public double[][] velocityJump(double[]... directions) {
    return jump(0, side -> bases[side].velocity(points[side], directions));
  }

  /** Returns the jump of the velocity's divergence. */
  public double[][] divergenceJump(double[]... directions) {
    return jump(0, side -> bases[side].divergence(points[side], directions));
  }

  /** Returns the jump of the pressure. */
  public double[][] pressureJump(double[]... directions) {
    return jump(element().velocityCount(), side -> bases[side].pressure(points[side], directions));
  }

  private double[][] jump(int offset, IntFunction<double[][]> tabulate) {
    return firstLessSecond(offset, tabulate, rootWeights);
  }

  /** Returns the difference of the two cells' velocities over the patch, in all its components. */
  public double[][] velocityDifference() {
    return difference(0, CellBasis::velocity);
  }

  /** Returns the difference of the two cells' divergences over the patch. */
  public double[][] divergenceDifference() {
    return difference(0, CellBasis::divergence);
  }

  /** Returns the difference of the two cells' pressures over the patch. */
  public double[][] pressureDifference() {
    return difference(element().velocityCount(), CellBasis::pressure);
  }

  private double[][] difference(int offset, BiFunction<CellBasis, double[][], double[][]> table) {
    int d = element().dimension();
    QuadratureRule plain = quadrature.rule(d, 2 * element().velocityDegree());
    QuadratureRule[] patch = new QuadratureRule[2];
    Arrays.setAll(
        patch,
        side ->
            QuadratureRule.union(
                List.of(
                    plain.onto(corners(0, side), bases[0].cell().measure()),
                    plain.onto(corners(1, side), bases[1].cell().measure()))));
    return firstLessSecond(
        offset,
        side -> table.apply(bases[side], patch[side].points()),
        Arrays.stream(patch[0].weights()).map(Math::sqrt).toArray());
  }

  /**
   * Returns one cell's corners in the coordinates of either, by way of the face that they share.
   */
  private double[][] corners(int of, int in) {
    double[][] corners = Polytope.cell(element().dimension()).corners();
    for (int i = 0; i < corners.length && of != in; i++) {
      double[] offset = bases[of].cell().vector(points[of][0], corners[i]);
      corners[i] = bases[in].cell().step(offset);
      Vectors.add(corners[i], 1, points[in][0]);
    }
    return corners;
  }

  private double[][] firstLessSecond(
      int offset, IntFunction<double[][]> tabulate, double[] weights) {
    double[][][] tables = {tabulate.apply(0), tabulate.apply(1)};
    double[][] jump = Vectors.table(size, tables[0][0].length);
    for (int side = 0; side < 2; side++) {
      for (int i = 0; i < tables[side].length; i++) {
        double[] row = jump[side * size / 2 + offset + i];
        for (int at = 0; at < row.length; at += weights.length) {
          for (int q = 0; q < weights.length; q++) {
            row[at + q] = (1 - 2 * side) * weights[q] * tables[side][i][at + q];
          }
        }
      }
    }
    return jump;
  }

  /**
   * Adds {@code coefficient (trial, test)} to the form, in the test functions' rows.
   *
   * @throws IllegalArgumentException unless both tables have a row for each unknown, all of one
   *     length
   */
  public void add(double coefficient, double[][] trial, double[][] test) {
    for (double[][] table : List.of(trial, test)) {
      if (table.length != size) {
        throw new IllegalArgumentException(
            "found a table of "
                + table.length
                + " rows, expected "
                + size
                + ", one for each unknown of the two cells");
      }
      for (double[] row : table) {
        if (row.length != trial[0].length) {
          throw new IllegalArgumentException(
              "found rows of "
                  + trial[0].length
                  + " and of "
                  + row.length
                  + " samples in one term, expected one length");
        }
      }
    }
    terms.add(new Term(coefficient, trial, test));
  }

  /** Returns the terms added so far. */
  public List<Term> terms() {
    return List.copyOf(terms);
  }

  /** Returns the sum of the terms added so far. */
  public double[][] matrix() {
    double[][] matrix = Vectors.table(size, size);
    for (Term term : terms) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          matrix[i][j] += term.coefficient * Vectors.dot(term.test[i], term.trial[j]);
        }
      }
    }
    return matrix;
  }
}
