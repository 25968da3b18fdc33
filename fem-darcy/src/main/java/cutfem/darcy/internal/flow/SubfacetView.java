package cutfem.darcy.internal.flow;

import cutfem.api.field.ScalarField;
import cutfem.api.flow.Subfacet;
import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Simplex;
import cutfem.cut.internal.geometry.Facet;
import cutfem.darcy.internal.errors.ErrorNorms;
import cutfem.darcy.internal.forms.FractureFlow;
import cutfem.darcy.internal.forms.InterfaceNetwork;
import cutfem.darcy.internal.forms.LinearPressure;
import cutfem.darcy.internal.forms.Solution;
import cutfem.darcy.internal.problem.InterfaceTerms;
import java.util.Arrays;

/**
 * The solution on a simplex of a facet, whose corners are barycentric in its first piece's cell.
 */
record SubfacetView(Solution solution, int index, double[][] inCell) implements Subfacet {
  private Facet facet() {
    return solution.domain().cut().facets().get(index);
  }

  private InterfaceTerms terms() {
    return solution.domain().terms(facet());
  }

  private Simplex cell() {
    return solution.domain().cut().simplex(facet().a());
  }

  private FractureFlow.Field field() {
    return solution.interfaces().network().fractures().onFacet(index);
  }

  private double[] data(ScalarField field, double[][] points) {
    return field.at(
        cell().positions(ErrorNorms.inwards(Corners.inCell(inCell, points), facet().part())));
  }

  private Solution.Values rock(int side, double[][] points) {
    return solution.at(
        facet().piece(side),
        facet().pointsOn(side, Corners.inCell(inCell, points), solution.domain().mesh()));
  }

  /** Returns a combination of the two rocks' velocities along the normal. */
  private double[] across(double first, double second, double[][] points) {
    double[] sum = new double[points.length];
    for (int side = 0; side < 2; side++) {
      double[][] velocity = rock(side, points).velocity();
      for (int axis = 0; axis < velocity.length; axis++) {
        Vectors.add(sum, (side == 0 ? first : second) * facet().normal()[axis], velocity[axis]);
      }
    }
    return sum;
  }

  private double[] gradient() {
    return Arrays.stream(field().pressure().gradient())
        .mapToDouble(slope -> slope.at(solution.interfaces().values(), true))
        .toArray();
  }

  /** Returns 1 where nothing flows along the interface. */
  double aperture() {
    return terms().conducts() ? field().aperture() : 1;
  }

  @Override
  public double[][] corners() {
    return Corners.positions(cell(), inCell);
  }

  @Override
  public double[] pressure(double[][] points) {
    ScalarField given = terms().pressure();
    if (given != null) {
      return data(given, points);
    }
    double[] pressure = new double[points.length];
    if (terms().conducts()) {
      LinearPressure linear = field().pressure();
      double[][] x = Corners.positions(cell(), Corners.inCell(inCell, points));
      Arrays.setAll(
          pressure,
          q ->
              linear.value().at(solution.interfaces().values(), true)
                  + Vectors.dot(gradient(), Vectors.minus(x[q], linear.centre())));
    } else {
      Vectors.add(pressure, 0.5, rock(0, points).pressure());
      Vectors.add(pressure, 0.5, rock(1, points).pressure());
    }
    return pressure;
  }

  @Override
  public double[] pressureJump(double[][] points) {
    double[] jump = data(terms().resistance(), points);
    if (facet().coverage() < 1) {
      InterfaceNetwork network = solution.interfaces().network();
      Arrays.fill(
          jump,
          Math.abs(
              network
                  .traces(index, 0)[0]
                  .plus(-1, network.traces(index, 1)[0])
                  .at(solution.interfaces().values(), true)));
    } else {
      double[] mean = normalVelocity(points);
      Arrays.setAll(jump, q -> Math.abs(jump[q] * mean[q]));
    }
    return jump;
  }

  @Override
  public double[] normalVelocity(double[][] points) {
    return across(0.5, 0.5, points);
  }

  @Override
  public double[] exchange(double[][] points) {
    return across(1, -1, points);
  }

  @Override
  public double[][] flux(double[][] points) {
    double[][] flux = Vectors.table(solution.domain().dimension(), points.length);
    for (int axis = 0; axis < flux.length && terms().conducts(); axis++) {
      Arrays.fill(flux[axis], -field().transmissivity() * gradient()[axis]);
    }
    return flux;
  }
}
