package cutfem.darcy.internal.domain;

import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.mesh.Frame;
import cutfem.darcy.internal.problem.Well;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The tube around a well, in which the ground leaks into the bore. Outside it, radial flow is
 * exactly that into the bore itself.
 *
 * @param number the well's index
 */
record Zone(Domain domain, int number, Well well) {
  /** Receives a point of a quadrature. */
  interface PointSink {
    void add(double[] position, double weight);
  }

  /**
   * Returns the conductance of a disc over its transmissivity, for a bore of some radius. Whole
   * pieces leak, which widens the disc a little, so its radius ρ is taken from their mean squared
   * distance, ρ²/2. With a uniform leak κ² / ρ², the Bessel functions give I₀(κ) / (κ I₁(κ)) = 2/κ²
   * + 1/4 - κ²/96 + ... for ln(ρ / r).
   */
  double index(double radius, double meanSquare) {
    double resistance =
        Math.log(Math.max(well.zone(), Math.sqrt(2 * meanSquare)) / radius) + well.skin() - 0.25;
    return 2 * Math.PI / (resistance + 1 / (48 * resistance));
  }

  /** Returns the pieces of the cells that may reach into it, ascending. */
  int[] pieces() {
    int[] cells =
        domain
            .cut()
            .index()
            .find(
                (min, max) ->
                    well.path().nearest(Vectors.between(min, max, 0.5)).distance()
                        <= well.zone() + Vectors.distance(min, max) / 2);
    return Arrays.stream(cells)
        .flatMap(cell -> Arrays.stream(domain.pieces().in(cell)))
        .sorted()
        .toArray();
  }

  void sample(Fan fan, PointSink sink) {
    QuadratureRule rule = domain.discretization().rule(fan.dimension(), 7);
    for (Frame frame : fan.frames()) {
      for (int q = 0; q < rule.size(); q++) {
        sink.add(
            domain.cut().absolute(frame.position(rule.points()[q])),
            rule.weights()[q] * frame.measure());
      }
    }
  }

  /** Returns evenly spaced points around the bore, at some place along it. */
  List<double[]> ring(double along) {
    double[] centre = well.path().at(along);
    double[] tangent = well.path().tangent(along);
    double[] u =
        Vectors.unit(Vectors.cross(tangent, Vectors.axis(3, Math.abs(tangent[0]) < 0.9 ? 0 : 1)));
    double[] v = Vectors.cross(tangent, u);
    int count = well.path().isPoint() ? 72 : 4;
    // A thinner ring could not tell the two sides of a wall apart.
    double radius = Math.max(well.radius(), 1e-4 * well.zone());
    return IntStream.range(0, count)
        .mapToDouble(i -> 2 * Math.PI * (i + 0.5) / count)
        .mapToObj(
            angle ->
                IntStream.range(0, centre.length)
                    .mapToDouble(
                        axis ->
                            centre[axis]
                                + radius * (Math.cos(angle) * u[axis] + Math.sin(angle) * v[axis]))
                    .toArray())
        .toList();
  }

  Connection connect(int piece, int side, double along, double conductance) {
    CutMesh cut = domain.cut();
    double[] drop =
        Vectors.minus(
            cut.absolute(
                (side < 0 ? cut.fans().ofPiece(piece) : cut.fans().ofSide(side)).centroid()),
            well.path().at(0));
    List<ScalarField> weight = domain.problem().weight();
    double head =
        IntStream.range(0, weight.size())
            .mapToDouble(axis -> drop[axis] * weight.get(axis).constant().orElseThrow())
            .sum();
    return new Connection(number, piece, side, along, conductance, head);
  }
}
