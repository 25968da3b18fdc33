package cutfem.testkit;

import cutfem.api.geometry.CutIntegration;
import cutfem.api.geometry.Polytope;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.mesh.Simplex;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** The invariants of rules on parts of cells, slivers included. */
@PropertyDefaults(tries = 200)
public abstract class CutIntegrationContract extends Contract {
  private static final int DEGREE = 4;

  /** For subclasses. */
  protected CutIntegrationContract() {}

  /** Returns the integration under test. */
  protected abstract CutIntegration integration();

  /** Generates a plane's distinct values at four vertices. Tiny ones cut off slivers. */
  @Provide
  protected final Arbitrary<List<Double>> planes() {
    return Combinators.combine(
            Arbitraries.integers().between(-9, 9), Arbitraries.of(1.0, 1e-2, 1e-7))
        .as((digit, size) -> digit * size)
        .list()
        .ofSize(4)
        .uniqueElements();
  }

  private static double[] function(RandomCell cell, List<Double> plane) {
    return plane.stream().limit(cell.dimension() + 1).mapToDouble(Double::doubleValue).toArray();
  }

  private QuadratureRule rule(Simplex cell, Polytope part) {
    return integration().rule(cell, part, DEGREE, ReferenceQuadrature::rule);
  }

  /** The measure of the part where an affine function φ is positive has a closed form. */
  @Property(seed = SEED)
  public void measures(@ForAll("cells") RandomCell cell, @ForAll("planes") List<Double> plane) {
    checkPower(cell, function(cell, plane), 0, "the weights add up to the part's measure");
  }

  /** So has the integral of each power of φ over that part. */
  @Property(seed = SEED)
  public void moments(
      @ForAll("cells") RandomCell cell,
      @ForAll("planes") List<Double> plane,
      @ForAll @IntRange(min = 1, max = DEGREE) int power) {
    checkPower(cell, function(cell, plane), power, "a part's rule is exact to its stated degree");
  }

  /** ∫ φ₊^k = |T| d! k! / (d + k)! Σ_i (φ_i)₊^(d + k) / Π_(j ≠ i) (φ_i - φ_j). */
  private void checkPower(RandomCell cell, double[] phi, int power, String invariant) {
    int d = cell.dimension();
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i <= d; i++) {
      BigDecimal term = new BigDecimal(Math.max(phi[i], 0)).pow(d + power);
      for (int j = 0; j <= d; j++) {
        term =
            j == i
                ? term
                : term.divide(
                    new BigDecimal(phi[i]).subtract(new BigDecimal(phi[j])), new MathContext(80));
      }
      sum = sum.add(term);
    }
    double expected = cell.simplex().measure() * sum.doubleValue();
    for (int i = 1; i <= d; i++) {
      expected *= (double) i / (power + i);
    }
    double found =
        Polytope.cell(d)
            .clip(phi)
            .map(part -> rule(cell.simplex(), part))
            .map(
                rule ->
                    rule.integrate(
                        Arrays.stream(rule.points())
                            .mapToDouble(point -> Math.pow(Vectors.dot(phi, point), power))
                            .toArray()))
            .orElse(0.0);
    // A sliver 1e-8 thick keeps eight digits.
    double scale = cell.simplex().measure() * Math.pow(Vectors.maxNorm(phi), power);
    requireClose(
        found,
        expected,
        Math.min(1e-5 * expected, 1e-12 * scale),
        invariant,
        () -> "The integral of the plane's function to the power " + power);
  }

  /** On a part between two planes, the flux through the sides is the integral of the divergence. */
  @Property(seed = SEED)
  public void divergenceTheorem(
      @ForAll("cells") RandomCell cell,
      @ForAll("planes") List<Double> first,
      @ForAll("planes") List<Double> second,
      @ForAll long seed) {
    Simplex simplex = cell.simplex();
    int d = cell.dimension();
    List<double[]> bounds = new ArrayList<>(List.of(function(cell, first), function(cell, second)));
    Optional<Polytope> part =
        Polytope.cell(d).clip(bounds.get(0)).flatMap(half -> half.clip(bounds.get(1)));
    if (part.isEmpty()) {
      return;
    }
    IntStream.rangeClosed(0, d).forEach(face -> bounds.add(Vectors.axis(d + 1, face)));
    Wave field = Wave.on(simplex, DEGREE, seed);
    double flux = 0;
    for (Polytope side : part.get().sides()) {
      double[] bound =
          Collections.min(
              bounds,
              Comparator.comparingDouble(
                  f ->
                      Arrays.stream(side.corners())
                              .mapToDouble(x -> Math.abs(Vectors.dot(f, x)))
                              .sum()
                          / Vectors.dot(f, part.get().centre())));
      double[] inward = simplex.gradient(bound);
      QuadratureRule ds = rule(simplex, side);
      flux -=
          ds.integrate(Wave.sample(x -> Vectors.dot(field.apply(x), inward), simplex, ds))
              / Vectors.norm(inward);
    }
    QuadratureRule dx = rule(simplex, part.get());
    requireClose(
        flux,
        dx.integrate(Wave.sample(field::divergence, simplex, dx)),
        1e-11 * simplex.faceMeasure(0),
        "the divergence theorem holds on every part",
        () -> "The flux through its sides");
  }

  /**
   * A plugin that bends cells follows a sphere to one order more than its degree, with a continuous
   * displacement that keeps the boundary.
   */
  @Property(seed = SEED, tries = 8)
  public void orderOfTheGeometry(
      @ForAll("cells") RandomCell cell, @ForAll @IntRange(min = 1, max = 4) int order) {
    int degree = integration().geometryDegree(order);
    if (degree > 1) {
      double coarse = new SpherePatch(cell.dimension(), 0.1).distance(integration(), degree);
      double fine = new SpherePatch(cell.dimension(), 0.05).distance(integration(), degree);
      require(
          fine < 1e-13 || coarse / fine > Math.pow(2, degree + 0.7),
          "the facets' distance falls as h to the power of one more than their degree",
          "At degree " + degree + ", halving h takes it from " + coarse + " to " + fine);
    }
  }
}
