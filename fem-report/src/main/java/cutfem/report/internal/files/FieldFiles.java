package cutfem.report.internal.files;

import cutfem.api.flow.Flow;
import cutfem.api.flow.InterfaceSide;
import cutfem.api.flow.Piece;
import cutfem.api.flow.Subcell;
import cutfem.api.flow.Subfacet;
import cutfem.api.internal.Vectors;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The content of solution.vtu and interfaces.vtu. */
public final class FieldFiles {
  /**
   * A piece with more simplices than this is a fan in 3D. Those share their corners, or the file
   * would be four times as large.
   */
  private static final int MOST_APART = 3;

  private static final int MOST_ATTRIBUTES = 100;

  private FieldFiles() {}

  private static double[][] ownCorners(int count) {
    double[][] points = new double[count][];
    Arrays.setAll(points, i -> Vectors.axis(count, i));
    return points;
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
              List<Subcell> subcells = piece.subcells();
              Simplices simplices = new Simplices(d == 3 && subcells.size() > MOST_APART);
              for (Subcell subcell : subcells) {
                simplices.add(
                    subcell.corners(),
                    subcells.size() > MOST_APART ? subcell.measure() : 1,
                    new double[][] {subcell.pressure(points)},
                    subcell.velocity(points),
                    new double[][] {subcell.divergenceError(points)});
              }
              sink.add(simplices, new int[] {piece.region(), piece.macroElement()}, numbers);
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
    List<String> labels = List.of("interface", "segment", "fracture");
    List<InterfaceSide> sides = flow.interfaceSides();
    List<String> attributes = attributes(sides);
    Set<String> taken =
        Stream.concat(labels.stream(), reals.stream().map(Vtu.Real::name))
            .collect(Collectors.toSet());
    Vtu vtu =
        new Vtu(
            d - 1,
            reals,
            labels,
            attributes.stream()
                .map(name -> taken.contains(name) ? "attribute." + name : name)
                .toList());
    double[][] points = ownCorners(d);
    return out ->
        vtu.write(
            out,
            sides.size(),
            (sink, index) -> {
              InterfaceSide side = sides.get(index);
              double[] normal = side.normal();
              Simplices simplices = new Simplices(false);
              for (Subfacet subfacet : side.subfacets()) {
                double[] across = subfacet.normalVelocity(points);
                double[][] normalVelocity = new double[d][];
                Arrays.setAll(normalVelocity, axis -> Vectors.times(normal[axis], across));
                simplices.add(
                    subfacet.corners(),
                    1,
                    new double[][] {subfacet.pressure(points)},
                    new double[][] {subfacet.pressureJump(points)},
                    normalVelocity,
                    new double[][] {subfacet.exchange(points)},
                    subfacet.flux(points));
              }
              Map<String, Double> own = side.attributes();
              sink.add(
                  simplices,
                  new int[] {side.interfaceIndex(), side.row(), side.row() + 1},
                  attributes.stream()
                      .mapToDouble(name -> own.getOrDefault(name, Double.NaN))
                      .toArray());
            });
  }

  /** Returns the names of those that are a number somewhere. */
  private static List<String> attributes(List<InterfaceSide> sides) {
    Set<String> names = new LinkedHashSet<>();
    Set<Long> seen = new HashSet<>();
    for (InterfaceSide side : sides) {
      if (seen.add((long) side.row() << 32 | side.interfaceIndex())) {
        side.attributes()
            .forEach(
                (name, value) -> {
                  if (!value.isNaN() && !name.isBlank() && names.size() < MOST_ATTRIBUTES) {
                    names.add(name);
                  }
                });
      }
    }
    return List.copyOf(names);
  }
}
