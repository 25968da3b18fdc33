package cutfem.api.stabilization;

import cutfem.api.element.CellBasis;
import cutfem.api.element.MixedElement;
import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Quadrature;
import cutfem.api.mesh.QuadratureRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A whole face between two cells, and the form that penalties add to. Its unknowns are the first
 * cell's velocities and pressures, then the second cell's.
 *
 * <p>A jump is a table {@code [unknown][sample]}, weighted so that the dot product of two rows is
 * their L² product on the face. Each direction adds a derivative.
 */
public final class GhostFace {
  private final CellBasis[] bases;
  private final double[][][] points = new double[2][][];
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
    this.resistivity = resistivity;
    size = 2 * (element.velocityCount() + element.pressureCount());
  }

  /** Returns the element on both cells. */
  public MixedElement element() {
    return bases[0].element();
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
    double[][][] tables = {tabulate.apply(0), tabulate.apply(1)};
    double[][] jump = Vectors.table(size, tables[0][0].length);
    for (int side = 0; side < 2; side++) {
      for (int i = 0; i < tables[side].length; i++) {
        double[] row = jump[side * size / 2 + offset + i];
        for (int at = 0; at < row.length; at += rootWeights.length) {
          for (int q = 0; q < rootWeights.length; q++) {
            row[at + q] = (1 - 2 * side) * rootWeights[q] * tables[side][i][at + q];
          }
        }
      }
    }
    return jump;
  }

  /** Adds {@code coefficient (trial, test)_F} to the form, in the test functions' rows. */
  public void add(double coefficient, double[][] trial, double[][] test) {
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
