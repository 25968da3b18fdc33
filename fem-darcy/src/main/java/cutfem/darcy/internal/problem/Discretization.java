package cutfem.darcy.internal.problem;

import cutfem.api.element.MixedElement;
import cutfem.api.geometry.CutIntegration;
import cutfem.api.geometry.Polytope;
import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Quadrature;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import cutfem.api.stabilization.Partitioner;
import cutfem.api.stabilization.Stabilization;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The plugins that turn a problem into linear algebra. */
public final class Discretization {
  /**
   * A stabilisation form and where it acts.
   *
   * @param region the index of its only region, or -1
   */
  public record Penalty(Stabilization form, int region) {}

  private final MixedElement element;
  private final Quadrature quadrature;
  private final CutIntegration cutIntegration;
  private final Partitioner partitioner;
  private final List<Penalty> penalties;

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
  }

  public MixedElement element() {
    return element;
  }

  public Quadrature quadrature() {
    return quadrature;
  }

  public Partitioner partitioner() {
    return partitioner;
  }

  public List<Penalty> penalties() {
    return penalties;
  }

  /** Returns the number of velocity and pressure functions on one cell. */
  public int functionCount() {
    return element.velocityCount() + element.pressureCount();
  }

  /** Returns the quadrature degree for products of basis functions alone. */
  public int massDegree() {
    return 2 * element.velocityDegree();
  }

  /** Returns the quadrature degree wherever a case's formulas enter. */
  public int dataDegree() {
    return massDegree() + 2;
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
