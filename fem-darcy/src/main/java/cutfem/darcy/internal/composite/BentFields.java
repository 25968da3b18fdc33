package cutfem.darcy.internal.composite;

import cutfem.api.element.VectorPolynomial;
import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.mesh.Bend;
import cutfem.darcy.internal.algebra.Cholesky;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Part;
import cutfem.darcy.internal.problem.Fields;
import cutfem.darcy.internal.problem.Region;
import cutfem.darcy.internal.solution.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Completes the fields of a bent piece, which are polynomials of the flat position and so not of
 * the true one. Both additions are of the order of the error and change no moment that was solved
 * for. One makes a linear pressure exact, and the other the divergence.
 */
record BentFields(LocalBasis basis, List<Field> fields) {
  /**
   * The source is interpolated to at most this degree, beyond which monomials lose more digits than
   * they gain.
   */
  private static final int HIGHEST = 10;

  /** Takes the constant that is added to the region's source. */
  List<Field> complete(Region region, double correction) {
    ScalarField linear = basis.size() == 1 ? ScalarField.of(0) : linearPressure(region);
    double[] means = basis.means(linear);
    ScalarField source = Fields.sum(region.source(), ScalarField.of(correction));
    List<VectorPolynomial> added = Fields.isZero(source) ? List.of() : velocities(source);
    List<Field> completed = new ArrayList<>();
    for (int t = 0; t < fields.size(); t++) {
      Field field = fields.get(t);
      double[] coefficients = Vectors.copy(field.coefficients());
      double[][] restriction = basis.restriction(field.part().frame());
      for (int a = 0; a < means.length; a++) {
        coefficients[field.element().velocityCount() + a] -= Vectors.dot(restriction[a], means);
      }
      completed.add(
          new Field(
              field.element(),
              field.part(),
              coefficients,
              field.divergence(),
              null,
              new Field.Completion(linear, added.isEmpty() ? null : added.get(t))));
    }
    return completed;
  }

  /** Returns a pressure with the piece's mean gradient, f - η u. */
  private ScalarField linearPressure(Region region) {
    Fan fan = basis.fan();
    int d = fan.dimension();
    double[][] middle = {Vectors.filled(d + 1, 1.0 / (d + 1))};
    double[] u = new double[d];
    double measure = fan.measure();
    fields.forEach(
        field ->
            Vectors.add(
                u,
                field.part().frame().measure() / measure,
                Tables.column(field.velocity(middle), 0)));
    double[] centre = Vectors.plus(fields.get(0).part().origin(), fan.image(fan.centroid()));
    double[][] eta =
        region
            .resistivity()
            .on(
                () ->
                    Arrays.stream(centre).mapToObj(x -> new double[] {x}).toArray(double[][]::new));
    double[] gradient =
        IntStream.range(0, d)
            .mapToDouble(
                axis ->
                    (region.force().isEmpty() ? 0 : region.force().get(axis).at(centre))
                        - region.resistivity().product(Vectors.axis(d, axis), eta, 0, u))
            .toArray();
    return (x, count, values) -> {
      for (int q = 0; q < count; q++) {
        values[q] = Vectors.dot(gradient, Vectors.minus(Tables.column(x, q), centre));
      }
    };
  }

  /**
   * Returns a flow within the piece whose divergence is what the source has and the polynomials
   * lack.
   */
  private List<VectorPolynomial> velocities(ScalarField source) {
    Bend bend = Objects.requireNonNull(basis.fan().bend());
    int d = basis.fan().dimension();
    int degree =
        Math.min(
            HIGHEST,
            bend.stretchDegree()
                + (source.constant().isPresent()
                    ? 0
                    : bend.degree() * fields.get(0).element().pressureDegree()));
    Bubbles bubbles = Bubbles.of(d, degree);
    List<VectorPolynomial> added = new ArrayList<>();
    double[] means = new double[fields.size()];
    for (int t = 0; t < means.length; t++) {
      Part part = fields.get(t).part();
      double[] missing =
          Vectors.minus(
              source.at(part.positions(part.inwards(bubbles.nodes(), 1e-10))),
              fields.get(t).divergence(bubbles.nodes()));
      double[] stretches = part.stretches(bubbles.nodes());
      Arrays.setAll(missing, q -> missing[q] * stretches[q]);
      added.add(bubbles.withDivergence(missing));
      means[t] = Vectors.dot(bubbles.weights(), missing);
    }
    balance(means, added);
    return added;
  }

  /**
   * Adds flows between the simplices that give each its mean divergence. They run down a potential,
   * so they keep out of flat simplices.
   */
  private void balance(double[] means, List<VectorPolynomial> added) {
    Fan fan = basis.fan();
    int d = fan.dimension();
    double[] measures =
        fan.frames().stream()
            .mapToDouble(frame -> Math.max(frame.measure() / fan.measure(), 1e-100))
            .toArray();
    double mean = Vectors.dot(measures, means);
    double[] potential =
        IntStream.range(0, means.length)
            .mapToDouble(t -> (means[t] - mean) * measures[t])
            .toArray();
    Cholesky laplacian = new Cholesky(means.length);
    int largest =
        IntStream.range(0, means.length)
            .boxed()
            .max(Comparator.comparingDouble(t -> measures[t]))
            .orElseThrow();
    laplacian.add(largest, largest, 1);
    forEachNeighbour(
        (t, other, corner) -> {
          laplacian.add(t, t, Math.min(measures[t], measures[other]));
          laplacian.add(
              Math.max(t, other), Math.min(t, other), -Math.min(measures[t], measures[other]) / 2);
        });
    laplacian.factorise().forward(potential);
    laplacian.backward(potential, potential.length);
    forEachNeighbour(
        (t, other, corner) -> {
          VectorPolynomial outwards =
              VectorPolynomial.position(d)
                  .plus(
                      VectorPolynomial.constant(
                          IntStream.rangeClosed(1, d)
                              .mapToDouble(i -> 1.0 / (d + 1) - (i == corner ? 1 : 0))
                              .toArray()));
          added.set(
              t,
              added
                  .get(t)
                  .plus(
                      outwards.times(
                          Math.min(1, measures[other] / measures[t])
                              * (potential[t] - potential[other])
                              / d)));
        });
  }

  private interface Neighbour {
    void visit(int simplex, int other, int opposite);
  }

  /** Visits each inner face from both its simplices, with the corner opposite it. */
  private void forEachNeighbour(Neighbour visitor) {
    int[][] simplices = basis.fan().simplices();
    for (int t = 0; t < simplices.length; t++) {
      for (int other = 0; other < simplices.length; other++) {
        int own = 0;
        for (int i = 0; i < simplices[t].length; i++) {
          own |= Arrays.binarySearch(simplices[other], simplices[t][i]) < 0 ? 1 << i : 0;
        }
        if (Integer.bitCount(own) == 1) {
          visitor.visit(t, other, Integer.numberOfTrailingZeros(own));
        }
      }
    }
  }
}
