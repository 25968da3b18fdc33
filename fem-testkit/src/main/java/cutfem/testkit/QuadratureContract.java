package cutfem.testkit;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.Quadrature;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.plugin.Numbers;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** The invariants of rules on whole simplices. */
public abstract class QuadratureContract extends Contract {
  /** For subclasses. */
  protected QuadratureContract() {}

  /** Returns the rules under test. */
  protected abstract Quadrature quadrature();

  /** Returns the highest degree to try. */
  protected int maxDegree() {
    return 16;
  }

  /** Generates degrees. */
  @Provide
  protected final Arbitrary<Integer> degrees() {
    return Arbitraries.integers().between(0, maxDegree());
  }

  /** The mean of a product of barycentric coordinates λ^α is α! d! / (|α| + d)!. */
  @Property(seed = SEED, tries = 100)
  public void exactToItsDegree(
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll("degrees") int degree,
      @ForAll long seed) {
    QuadratureRule rule = quadrature().rule(dimension, degree);
    SplittableRandom random = new SplittableRandom(seed);
    int[] exponents = new int[dimension + 1];
    double[] values = new double[rule.size()];
    Arrays.fill(values, 1);
    double mean = 1;
    for (int total = 0; total <= degree; total++) {
      requireClose(
          rule.integrate(values),
          mean,
          1e-12 * mean,
          "a rule is exact to its stated degree",
          () ->
              "The mean of the barycentric monomial with exponents " + Arrays.toString(exponents));
      int corner = random.nextInt(dimension + 1);
      mean *= ++exponents[corner] / (total + 1.0 + dimension);
      Arrays.setAll(values, q -> values[q] * rule.points()[q][corner]);
    }
  }

  /** Data are never evaluated outside the cell, and mass matrices stay definite. */
  @Property(seed = SEED, tries = 100)
  public void pointsAreInsideAndWeightsPositive(
      @ForAll @IntRange(min = 1, max = 3) int dimension, @ForAll("degrees") int degree) {
    QuadratureRule rule = quadrature().rule(dimension, degree);
    for (int q = 0; q < rule.size(); q++) {
      double[] point = rule.points()[q];
      require(
          rule.weights()[q] > 0
              && Arrays.stream(point).allMatch(x -> x >= 0)
              && Math.abs(Vectors.sum(point) - 1) < 1e-13,
          "points lie in the simplex and have positive weights",
          "The point " + Numbers.point(point) + " has the weight " + rule.weights()[q]);
    }
  }
}
