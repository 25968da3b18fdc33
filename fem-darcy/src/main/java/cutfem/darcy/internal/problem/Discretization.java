package cutfem.darcy.internal.problem;

import cutfem.api.element.MixedElement;
import cutfem.api.geometry.CutIntegration;
import cutfem.api.geometry.Polytope;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Quadrature;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import cutfem.api.stabilization.Partitioner;
import cutfem.api.stabilization.Stabilization;
import cutfem.cut.internal.geometry.Curving;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The plugins that turn a problem into linear algebra. */
public final class Discretization {
  /**
   * A stabilisation form and where it acts.
   *
   * @param region the index of its only region, or -1
   */
  public record Penalty(Stabilization form, int region) {}

  private static final QuadratureRule POINT =
      new QuadratureRule(new double[][] {{1}}, new double[] {1});

  private final MixedElement element;
  private final Quadrature quadrature;
  private final CutIntegration cutIntegration;
  private final Partitioner partitioner;
  private final List<Penalty> penalties;
  private final int functionCount;

  public Discretization(
      MixedElement element,
      Quadrature quadrature,
      CutIntegration cutIntegration,
      Partitioner partitioner,
      List<Penalty> penalties) {
    Map<Integer, QuadratureRule> rules = new ConcurrentHashMap<>();
    this.element = element;
    this.quadrature =
        (dimension, degree) -> {
          QuadratureRule rule = rules.get(4 * degree + dimension);
          return rule != null
              ? rule
              : rules.computeIfAbsent(
                  4 * degree + dimension, key -> quadrature.rule(dimension, degree));
        };
    this.cutIntegration = cutIntegration;
    this.partitioner = partitioner;
    this.penalties = penalties;
    functionCount = element.velocityCount() + element.pressureCount();
  }

  public MixedElement element() {
    return element;
  }

  public Quadrature quadrature() {
    return quadrature;
  }

  public Curving curving() {
    return new Curving(
        cutIntegration, cutIntegration.geometryDegree(element.faceDegree() + 1), quadrature);
  }

  public Partitioner partitioner() {
    return partitioner;
  }

  public List<Penalty> penalties() {
    return penalties;
  }

  /** Returns the number of velocity and pressure functions on one cell. */
  public int functionCount() {
    return functionCount;
  }

  /** Returns the quadrature degree for products of basis functions alone. */
  public int massDegree() {
    return 2 * element.velocityDegree();
  }

  /** Returns the quadrature degree wherever a case's formulas enter. */
  public int dataDegree() {
    return massDegree() + 2;
  }

  /** Returns a rule whose weights add up to 1 on a simplex of any dimension, a point included. */
  public QuadratureRule rule(int dimension, int degree) {
    return dimension == 0 ? POINT : quadrature.rule(dimension, degree);
  }

  /**
   * Returns this with each rule repeated on the parts of a simplex that is halved so many times.
   */
  public Discretization finer(int halvings) {
    Quadrature repeated =
        (dimension, degree) ->
            halved(
                quadrature.rule(dimension, degree),
                IntStream.rangeClosed(0, dimension)
                    .mapToObj(i -> Vectors.axis(dimension + 1, i))
                    .toArray(double[][]::new),
                halvings,
                1);
    return new Discretization(element, repeated, cutIntegration, partitioner, penalties);
  }

  /**
   * Halves the edge from the first corner to the last, and puts the new corner second, so that the
   * edges take turns.
   */
  private static QuadratureRule halved(
      QuadratureRule rule, double[][] corners, int halvings, double share) {
    if (halvings == 0) {
      return rule.onto(corners, share);
    }
    int last = corners.length - 1;
    List<QuadratureRule> halves = new ArrayList<>();
    for (int end : new int[] {0, last}) {
      double[][] half = corners.clone();
      half[0] = corners[end];
      System.arraycopy(corners, 1, half, 2, last - 1);
      half[1] = Vectors.times(0.5, Vectors.plus(corners[0], corners[last]));
      halves.add(halved(rule, half, halvings - 1, share / 2));
    }
    return QuadratureRule.union(halves);
  }

  /** Returns a rule on a part of a cell, with physical weights. */
  public QuadratureRule rule(Simplex cell, Polytope part, int degree) {
    if (part == Polytope.cell(cell.dimension())) {
      QuadratureRule plain = quadrature.rule(cell.dimension(), degree);
      return new QuadratureRule(plain.points(), Vectors.times(cell.measure(), plain.weights()));
    }
    return cutIntegration.rule(cell, part, degree, quadrature);
  }
}
