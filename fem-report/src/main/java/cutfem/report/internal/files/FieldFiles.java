package cutfem.report.internal.files;

import cutfem.api.flow.Flow;
import cutfem.api.flow.InterfaceSide;
import cutfem.api.flow.Piece;
import cutfem.api.flow.Subcell;
import cutfem.api.flow.Subfacet;
import cutfem.api.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The content of solution.vtu and interfaces.vtu. */
public final class FieldFiles {
  private FieldFiles() {}

  private static double[][] ownCorners(int count) {
    double[][] points = new double[count][];
    Arrays.setAll(points, i -> Vectors.axis(count, i));
    return points;
  }

  private static double[][] byAxis(double[][] corners) {
    double[][] axes = Vectors.table(corners[0].length, corners.length);
    for (int i = 0; i < corners.length; i++) {
      for (int axis = 0; axis < axes.length; axis++) {
        axes[axis][i] = corners[i][axis];
      }
    }
    return axes;
  }

  /** Takes more fields by name, each with a value on every piece. */
  public static Content solution(Flow flow, Map<String, double[]> more) {
    int d = flow.mesh().dimension();
    List<Vtu.Real> reals =
        List.of(
            new Vtu.Real("pressure", 1),
            new Vtu.Real("velocity", 3),
            new Vtu.Real("divergence_error", 1));
    Vtu vtu = new Vtu(d, reals, List.of("region", "macro_element"), List.copyOf(more.keySet()));
    List<double[]> fields = List.copyOf(more.values());
    List<Piece> pieces = flow.pieces();
    double[][] points = ownCorners(d + 1);
    return out ->
        vtu.write(
            out,
            pieces.size(),
            (sink, index) -> {
              Piece piece = pieces.get(index);
              double[] numbers = new double[fields.size()];
              for (int i = 0; i < numbers.length; i++) {
                numbers[i] = fields.get(i)[index];
              }
              for (Subcell subcell : piece.subcells()) {
                sink.add(
                    new double[][][] {
                      byAxis(subcell.corners()),
                      {subcell.pressure(points)},
                      subcell.velocity(points),
                      {subcell.divergenceError(points)}
                    },
                    new int[] {piece.region(), piece.macroElement()},
                    numbers);
              }
            });
  }

  public static Content interfaces(Flow flow) {
    int d = flow.mesh().dimension();
    List<Vtu.Real> reals =
        List.of(
            new Vtu.Real("pressure", 1),
            new Vtu.Real("pressure_jump", 1),
            new Vtu.Real("normal_velocity", 3),
            new Vtu.Real("exchange", 1),
            new Vtu.Real("flux", 3));
    Vtu vtu = new Vtu(d - 1, reals, List.of("interface", "segment"), List.of());
    List<InterfaceSide> sides = flow.interfaceSides();
    double[][] points = ownCorners(d);
    return out ->
        vtu.write(
            out,
            sides.size(),
            (sink, index) -> {
              InterfaceSide side = sides.get(index);
              for (Subfacet subfacet : side.subfacets()) {
                double[] across = subfacet.normalVelocity(points);
                double[][] normalVelocity =
                    Arrays.stream(side.normal())
                        .mapToObj(n -> Vectors.times(n, across))
                        .toArray(double[][]::new);
                sink.add(
                    new double[][][] {
                      byAxis(subfacet.corners()),
                      {subfacet.pressure(points)},
                      {subfacet.pressureJump(points)},
                      normalVelocity,
                      {subfacet.exchange(points)},
                      subfacet.flux(points)
                    },
                    new int[] {side.interfaceIndex(), side.row()},
                    new double[0]);
              }
            });
  }
}
