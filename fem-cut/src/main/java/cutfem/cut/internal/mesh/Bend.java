package cutfem.cut.internal.mesh;

import cutfem.api.element.Polynomial;
import cutfem.api.element.VectorPolynomial;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Quadrature;
import cutfem.api.mesh.QuadratureRule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The map Θ(x) = x + D(x) that bends one cell. Pieces and sides are cut flat, and stand for their
 * images under it. Positions start from the cut mesh's origin.
 */
public final class Bend {
  private final Frame cell;
  private final List<Polynomial> shift;

  /** [d axis + reference axis] */
  private final List<Polynomial> slopes;

  private final int degree;
  private final Quadrature quadrature;

  public Bend(Frame cell, VectorPolynomial displacement, int degree, Quadrature quadrature) {
    this.cell = cell;
    this.degree = degree;
    this.quadrature = quadrature;
    shift = displacement.components();
    slopes =
        shift.stream()
            .flatMap(axis -> IntStream.range(0, cell.dimension()).mapToObj(axis::derivative))
            .toList();
  }

  /** Returns the degree of the map's determinant. */
  public int stretchDegree() {
    return shift.size() * (degree - 1);
  }

  public int degree() {
    return degree;
  }

  private double[][] inCell(Frame simplex, double[][] points) {
    return new QuadratureRule(points, new double[points.length])
        .onto(Arrays.stream(simplex.corners()).map(cell::barycentric).toArray(double[][]::new), 1)
        .points();
  }

  /** Returns D as [axis][point], at barycentric points of a simplex in the cell. */
  public double[][] displacements(Frame simplex, double[][] points) {
    double[][] own = inCell(simplex, points);
    return shift.stream().map(axis -> axis.at(own)).toArray(double[][]::new);
  }

  public double[] image(double[] position) {
    double[][] point = {cell.barycentric(position)};
    return IntStream.range(0, position.length)
        .mapToDouble(axis -> position[axis] + shift.get(axis).at(point)[0])
        .toArray();
  }

  /** Inverts the map by Newton's method. Far from the cell, the result may not be finite. */
  public double[] preimage(double[] position) {
    double[] x = position;
    for (int step = 0; step < 30; step++) {
      double[] miss = Vectors.minus(position, image(x));
      double[] change = tangents(cell, new double[][] {cell.barycentric(x)})[0].barycentric(miss);
      x = Vectors.plus(x, Vectors.minus(cell.position(change), cell.corners()[0]));
      if (Vectors.norm(miss) <= 1e-9 * Vectors.norm(cell.edges()[0])) {
        return x;
      }
    }
    return Vectors.times(Double.NaN, position);
  }

  /**
   * Returns a simplex as the map's derivative makes it at each of its points, with its first corner
   * at zero.
   */
  public Frame[] tangents(Frame simplex, double[][] points) {
    return tangentsAt(simplex, inCell(simplex, points));
  }

  private Frame[] tangentsAt(Frame simplex, double[][] inCell) {
    double[][] edges = simplex.edges();
    int d = shift.size();
    double[][] values = slopes.stream().map(slope -> slope.at(inCell)).toArray(double[][]::new);
    double[][] steps =
        Arrays.stream(edges)
            .map(
                edge ->
                    Arrays.stream(cell.gradients())
                        .mapToDouble(gradient -> Vectors.dot(gradient, edge))
                        .toArray())
            .toArray(double[][]::new);
    Frame[] tangents = new Frame[inCell.length];
    for (int q = 0; q < tangents.length; q++) {
      double[][] corners = Vectors.table(simplex.dimension() + 1, d);
      for (int e = 0; e < edges.length; e++) {
        for (int axis = 0; axis < d; axis++) {
          double sum = edges[e][axis];
          for (int r = 0; r < d; r++) {
            sum += values[d * axis + r][q] * steps[e][r];
          }
          corners[e + 1][axis] = sum;
        }
      }
      tangents[q] = new Frame(corners);
    }
    return tangents;
  }

  /**
   * Returns the factor by which a simplex's measure grows at each of its points. That of a volume
   * is the cell's, which has more digits than a sliver's.
   */
  public double[] stretches(Frame simplex, double[][] points) {
    Frame sample = simplex.dimension() == cell.dimension() ? cell : simplex;
    return Arrays.stream(tangentsAt(sample, inCell(simplex, points)))
        .mapToDouble(
            tangent ->
                sample.measure() > 0 && tangent.measure() > 0
                    ? tangent.measure() / sample.measure()
                    : 1)
        .toArray();
  }

  /** Returns the measure of a simplex's image. */
  public double measure(Frame simplex) {
    if (simplex.dimension() == 0) {
      return 1;
    }
    QuadratureRule rule =
        quadrature.rule(simplex.dimension(), Math.max(stretchDegree(), 2 * degree));
    return simplex.measure() * rule.integrate(stretches(simplex, rule.points()));
  }

  /** Returns the unit normal, at a position, of the image of a plane. */
  public double[] normal(double[] position, double[] flatNormal) {
    double[][] gradients =
        tangents(cell, new double[][] {cell.barycentric(position)})[0].gradients();
    double[] normal = new double[position.length];
    for (int r = 0; r < normal.length; r++) {
      Vectors.add(normal, Vectors.dot(flatNormal, cell.edges()[r]), gradients[r]);
    }
    return Vectors.unit(normal);
  }
}
