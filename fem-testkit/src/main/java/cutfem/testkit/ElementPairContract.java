package cutfem.testkit;

import cutfem.api.element.CellBasis;
import cutfem.api.element.ElementPair;
import cutfem.api.element.MixedElement;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;

/**
 * The invariants of an H(div) element pair, on random cells under every order of their vertices.
 */
@PropertyDefaults(tries = 8)
public abstract class ElementPairContract extends Contract {
  private static final double ROUND_OFF = 1e-8;

  private final Map<Integer, MixedElement> elements = new HashMap<>();

  /** For subclasses. */
  protected ElementPairContract() {}

  /** Returns the pair under test. */
  protected abstract ElementPair pair();

  private MixedElement element(int dimension) {
    return elements.computeIfAbsent(dimension, d -> pair().element(d));
  }

  private Interpolation on(Simplex cell) {
    return new Interpolation(new CellBasis(element(cell.dimension()), cell));
  }

  /** The moments of the basis functions form the identity matrix. */
  @Property(seed = SEED)
  public void unisolvence(@ForAll("cells") RandomCell cell) {
    for (Simplex simplex : cell.simplices()) {
      Interpolation interpolation = on(simplex);
      double[][] moments = interpolation.moments(points -> interpolation.basis().velocity(points));
      String invariant =
          "unisolvence: each velocity function has one moment of 1, and the others are 0";
      require(
          moments.length == moments[0].length,
          invariant,
          "There are " + moments.length + " functions and " + moments[0].length + " moments");
      for (int i = 0; i < moments.length; i++) {
        for (int j = 0; j < moments.length; j++) {
          String what = "Moment " + j + " of function " + i;
          requireClose(moments[i][j], i == j ? 1 : 0, ROUND_OFF, invariant, () -> what);
        }
      }
    }
  }

  /** Two cells with opposite moments on their shared face have the same normal velocity there. */
  @Property(seed = SEED)
  public void normalContinuity(@ForAll("cells") RandomCell cell, @ForAll long seed) {
    MixedElement element = element(cell.dimension());
    int m = element.faceMomentCount();
    SplittableRandom random = new SplittableRandom(seed);
    for (Mesh mesh : cell.pairs()) {
      int face = RandomCell.sharedFace(mesh);
      double[] shared = random.doubles(m, 0.5, 1).toArray();
      double[][] outflow = new double[2][];
      for (int side = 0; side < 2; side++) {
        Simplex simplex = mesh.simplex(side);
        int local = mesh.localFace(side, face);
        double[] coefficients = random.doubles(element.velocityCount(), 0.5, 1).toArray();
        System.arraycopy(Vectors.times(1 - 2 * side, shared), 0, coefficients, local * m, m);
        double[][] points =
            ReferenceQuadrature.onFace(simplex, local, 2 * element.velocityDegree()).points();
        double[] area = Vectors.times(simplex.faceMeasure(local), simplex.normal(local));
        outflow[side] =
            Interpolation.combine(
                coefficients, new CellBasis(element, simplex).velocityAlong(points, area));
      }
      for (int q = 0; q < outflow[0].length; q++) {
        requireClose(
            outflow[0][q],
            -outflow[1][q],
            100 * ROUND_OFF,
            "normal continuity: what leaves one cell through a shared face enters the other",
            () -> "The outflow through local face " + mesh.localFace(0, face));
      }
    }
  }

  /** Every divergence is a pressure, and every pressure is a divergence. */
  @Property(seed = SEED)
  public void divergenceMapsOntoThePressureSpace(@ForAll("cells") RandomCell cell) {
    String invariant = "the divergence maps the velocity space onto the pressure space";
    for (Simplex simplex : cell.simplices()) {
      Interpolation interpolation = on(simplex);
      double[][] pressure = interpolation.basis().pressure(interpolation.rule().points());
      List<double[]> range = new ArrayList<>();
      for (double[] divergence : interpolation.basis().divergence(interpolation.rule().points())) {
        double[] values = Vectors.times(simplex.measure(), divergence);
        double[] coefficients = interpolation.project(values);
        double outside =
            Vectors.maxNorm(Vectors.minus(values, Interpolation.combine(coefficients, pressure)));
        requireClose(
            outside,
            0,
            ROUND_OFF,
            invariant,
            () -> "The part of a divergence outside the pressure space");
        Vectors.orthogonalize(coefficients, range);
        if (Vectors.norm(coefficients) > 1e-6) {
          range.add(Vectors.times(1 / Vectors.norm(coefficients), coefficients));
        }
      }
      require(
          range.size() == pressure.length,
          invariant,
          "The divergences span " + range.size() + " of " + pressure.length + " dimensions");
    }
  }

  /** The divergence of a field's interpolant is the projection of its divergence. */
  @Property(seed = SEED)
  public void commutingDiagram(@ForAll("cells") RandomCell cell, @ForAll long seed) {
    for (Simplex simplex : cell.simplices()) {
      Interpolation interpolation = on(simplex);
      Wave field = Wave.on(simplex, interpolation.basis().element().velocityDegree() + 1, seed);
      double[][] points = interpolation.rule().points();
      double[] found =
          Interpolation.combine(
              interpolation.moments(interpolation.of(field))[0],
              interpolation.basis().divergence(points));
      double[] expected =
          Interpolation.combine(
              interpolation.project(Wave.sample(field::divergence, simplex, interpolation.rule())),
              interpolation.basis().pressure(points));
      requireClose(
          Vectors.maxNorm(Vectors.minus(found, expected)),
          0,
          100 * ROUND_OFF,
          "the commuting diagram: the divergence of the interpolant is the projection of the divergence",
          () -> "Their largest difference");
    }
  }

  /** Velocities up to the face degree, and pressures up to their degree, are kept exactly. */
  @Property(seed = SEED)
  public void polynomialReproduction(@ForAll("cells") RandomCell cell, @ForAll long seed) {
    MixedElement element = element(cell.dimension());
    String invariant = "polynomial reproduction: the spaces hold all polynomials of their degree";
    for (Simplex simplex : cell.simplices()) {
      Interpolation interpolation = on(simplex);
      requireClose(
          interpolation.error(Wave.on(simplex, element.faceDegree(), seed)),
          0,
          100 * ROUND_OFF,
          invariant,
          () -> "The interpolation error of a velocity of degree " + element.faceDegree());
      double[][] pressure = interpolation.basis().pressure(interpolation.rule().points());
      double[] values =
          Wave.sample(
              Wave.on(simplex, element.pressureDegree(), seed)::scalar,
              simplex,
              interpolation.rule());
      double[] error =
          Vectors.minus(values, Interpolation.combine(interpolation.project(values), pressure));
      requireClose(
          Vectors.maxNorm(error),
          0,
          ROUND_OFF,
          invariant,
          () -> "The projection error of a pressure, in a basis that must be orthonormal,");
      requireClose(pressure[0][0], 1, ROUND_OFF, invariant, () -> "The first pressure function");
    }
  }

  /**
   * Each derivative that the penalties need is the slope of the one before, as is the divergence.
   */
  @Property(seed = SEED)
  public void derivativesMatchFiniteDifferences(
      @ForAll("cells") RandomCell cell, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int d = cell.dimension();
    for (Simplex simplex : cell.simplices()) {
      CellBasis basis = on(simplex).basis();
      double[][] points = ReferenceQuadrature.rule(d, 0).points();
      double[][] directions = new double[0][];
      for (int order = 1; order <= basis.element().pressureDegree() + 1; order++) {
        directions = Arrays.copyOf(directions, order);
        directions[order - 1] =
            simplex.vector(new double[d + 1], random.doubles(d + 1, 0.2, 1).toArray());
        compareSlopes("velocity", basis::velocity, simplex, points, directions);
        compareSlopes("divergence", basis::divergence, simplex, points, directions);
        compareSlopes("pressure", basis::pressure, simplex, points, directions);
      }
      double[][] divergence = basis.divergence(points);
      double[][] trace = new double[divergence.length][points.length];
      for (int axis = 0; axis < d; axis++) {
        double[][] slope = basis.velocity(points, Vectors.axis(d, axis));
        for (int i = 0; i < trace.length; i++) {
          Vectors.add(
              trace[i],
              1,
              Arrays.copyOfRange(slope[i], axis * points.length, (axis + 1) * points.length));
        }
      }
      compare(divergence, trace, largest(trace), "The divergence less the gradient's trace");
    }
  }

  private static void compareSlopes(
      String name,
      BiFunction<double[][], double[][], double[][]> tabulate,
      Simplex cell,
      double[][] points,
      double[][] directions) {
    double step = 1e-5;
    double[][] lower = Arrays.copyOf(directions, directions.length - 1);
    double[] shift = cell.step(Vectors.times(step, directions[lower.length]));
    double[][] ahead =
        tabulate.apply(
            Arrays.stream(points)
                .map(p -> Vectors.minus(p, Vectors.times(-1, shift)))
                .toArray(double[][]::new),
            lower);
    double[][] behind =
        tabulate.apply(
            Arrays.stream(points).map(p -> Vectors.minus(p, shift)).toArray(double[][]::new),
            lower);
    double[][] slopes = new double[ahead.length][];
    Arrays.setAll(slopes, i -> Vectors.times(0.5 / step, Vectors.minus(ahead[i], behind[i])));
    compare(
        tabulate.apply(points, directions),
        slopes,
        largest(slopes) + largest(ahead),
        "The error in derivative " + directions.length + " of the " + name);
  }

  private static void compare(double[][] found, double[][] expected, double size, String what) {
    for (int i = 0; i < found.length; i++) {
      String function = what + ", for function " + i + ",";
      requireClose(
          Vectors.maxNorm(Vectors.minus(found[i], expected[i])),
          0,
          1e-6 * size,
          "derivatives match finite differences",
          () -> function);
    }
  }

  private static double largest(double[][] table) {
    return Arrays.stream(table).mapToDouble(Vectors::maxNorm).max().orElse(0);
  }

  /** On a cell that shrinks, the interpolation error falls like h to the face degree plus one. */
  @Property(seed = SEED)
  public void interpolationRate(@ForAll("cells") RandomCell cell, @ForAll long seed) {
    int d = cell.dimension();
    int order = element(d).faceDegree() + 1;
    Wave field = Wave.on(cell.simplex(), order + 2, seed);
    for (Simplex simplex : cell.simplices()) {
      double[] errors = new double[2];
      for (int level = 0; level < 2; level++) {
        double h = Math.pow(0.01, 1.0 / order) / (1 + level);
        errors[level] =
            on(new Simplex(
                    IntStream.rangeClosed(0, d)
                        .mapToObj(i -> Vectors.times(h, simplex.position(Vectors.axis(d + 1, i))))
                        .toArray(double[][]::new)))
                .error(field);
      }
      double rate = Math.log(errors[0] / errors[1]) / Math.log(2);
      require(
          rate > order - 0.3 || errors[1] < ROUND_OFF,
          "the interpolation rate: the error falls like h^" + order,
          "Halving the cell gives the rate " + rate);
    }
  }
}
