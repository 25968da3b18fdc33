package cutfem.testkit;

import cutfem.api.element.CellBasis;
import cutfem.api.element.MixedElement;
import cutfem.api.element.Polynomial;
import cutfem.api.element.VectorPolynomial;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.stabilization.GhostFace;
import cutfem.api.stabilization.Stabilization;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The invariants of a ghost penalty, on two random cells with Raviart-Thomas elements. */
public abstract class StabilizationContract extends Contract {
  private static final double ROUND_OFF = 1e-9;

  /** For subclasses. */
  protected StabilizationContract() {}

  /** Returns the form under test. */
  protected abstract Stabilization stabilization();

  static MixedElement raviartThomas(int d, int k) {
    List<VectorPolynomial> span = VectorPolynomial.upTo(d, k);
    Polynomial.homogeneous(d, k).forEach(p -> span.add(VectorPolynomial.position(d).times(p)));
    return MixedElement.of(span, k, VectorPolynomial.upTo(d, k - 1), k);
  }

  /** The form on the face between a cell and its neighbour. */
  private record Sample(Mesh mesh, MixedElement element, double[][] matrix) {
    /** Returns the form's value over the sum of its terms' magnitudes. */
    double form(double[] trial, double[] test) {
      double sum = 0;
      double magnitude = Double.MIN_NORMAL;
      for (int i = 0; i < test.length; i++) {
        for (int j = 0; j < trial.length; j++) {
          sum += test[i] * matrix[i][j] * trial[j];
          magnitude += Math.abs(test[i] * matrix[i][j] * trial[j]);
        }
      }
      return sum / magnitude;
    }

    /** Returns both cells' coefficients, given each cell's velocities and pressures. */
    double[] vector(
        Function<Interpolation, double[]> velocity, Function<Interpolation, double[]> pressure) {
      double[] vector = new double[matrix.length];
      for (int side = 0; side < 2; side++) {
        Interpolation cell = new Interpolation(new CellBasis(element, mesh.simplex(side)));
        double[] u = velocity.apply(cell);
        double[] p = pressure.apply(cell);
        System.arraycopy(u, 0, vector, side * vector.length / 2, u.length);
        System.arraycopy(
            p, 0, vector, side * vector.length / 2 + element.velocityCount(), p.length);
      }
      return vector;
    }
  }

  private Sample sample(RandomCell cell, int degree, long seed) {
    List<Mesh> pairs = cell.pairs();
    Mesh mesh = pairs.get(Math.floorMod(seed, pairs.size()));
    MixedElement element = raviartThomas(cell.dimension(), degree);
    GhostFace face =
        new GhostFace(mesh, RandomCell.sharedFace(mesh), element, ReferenceQuadrature::rule, 3);
    stabilization().addTo(face);
    return new Sample(mesh, element, face.matrix());
  }

  /** The solvers only take symmetric systems. */
  @Property(seed = SEED)
  public void symmetric(
      @ForAll("cells") RandomCell cell, @ForAll @IntRange(max = 2) int degree, @ForAll long seed) {
    double[][] matrix = sample(cell, degree, seed).matrix;
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        String entry = "Entry (" + i + ", " + j + ")";
        requireClose(
            matrix[i][j],
            matrix[j][i],
            ROUND_OFF * Vectors.maxNorm(matrix[i]),
            "the form is symmetric",
            () -> entry);
      }
    }
  }

  /** A penalty must penalise something, at one degree at least. */
  @Property(seed = SEED)
  public void notZeroOnJumps(@ForAll("cells") RandomCell cell, @ForAll long seed) {
    require(
        IntStream.rangeClosed(0, 2)
            .mapToObj(degree -> sample(cell, degree, seed).matrix)
            .flatMap(Arrays::stream)
            .anyMatch(row -> Vectors.maxNorm(row) > 0),
        "the form is not zero on fields that jump",
        "It adds nothing at the degrees 0, 1 and 2");
  }

  /** A penalty must not disturb a smooth solution. */
  @Property(seed = SEED)
  public void zeroOnGlobalPolynomials(
      @ForAll("cells") RandomCell cell, @ForAll @IntRange(max = 2) int degree, @ForAll long seed) {
    Sample sample = sample(cell, degree, seed);
    Wave wave = Wave.on(cell.simplex(), degree, seed);
    double[] polynomial =
        sample.vector(
            on -> on.moments(on.of(wave))[0],
            on -> on.project(Wave.sample(wave::scalar, on.basis().cell(), on.rule())));
    requireClose(
        sample.form(
            polynomial, new SplittableRandom(seed).doubles(polynomial.length, -1, 1).toArray()),
        0,
        ROUND_OFF,
        "the form is zero on polynomials that span both cells",
        () -> "Its relative value");
  }

  /**
   * The form adds to the velocity's energy, and to -(p, p) and -(div u, div u) as those signs ask.
   */
  @Property(seed = SEED)
  public void rightSign(
      @ForAll("cells") RandomCell cell, @ForAll @IntRange(max = 2) int degree, @ForAll long seed) {
    Sample sample = sample(cell, degree, seed);
    SplittableRandom random = new SplittableRandom(seed);
    Map<Double, double[]> velocities = new HashMap<>();
    Function<Interpolation, double[]> velocity =
        on ->
            velocities.computeIfAbsent(
                Vectors.sum(on.basis().cell().position(on.rule().points()[0])),
                key -> random.doubles(sample.element.velocityCount(), -1, 1).toArray());
    double[] u = sample.vector(velocity, on -> new double[0]);
    double[] divU =
        sample.vector(
            on -> new double[0],
            on ->
                on.project(
                    Interpolation.combine(
                        velocity.apply(on), on.basis().divergence(on.rule().points()))));
    String invariant = "the form has the sign of the term that it stabilises";
    require(
        sample.form(u, u) > -ROUND_OFF, invariant, "It is negative on a velocity against itself");
    require(
        sample.form(divU, divU) < ROUND_OFF,
        invariant,
        "It is positive on a pressure against itself");
    require(
        sample.form(u, divU) < ROUND_OFF,
        invariant,
        "It is positive on a velocity against its divergence");
  }
}
