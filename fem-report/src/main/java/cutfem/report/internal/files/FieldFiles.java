package cutfem.report.internal.files;

import cutfem.api.flow.Flow;
import cutfem.api.flow.InterfaceSide;
import cutfem.api.flow.Piece;
import cutfem.api.flow.Subcell;
import cutfem.api.flow.Subfacet;
import cutfem.api.math.Vectors;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The content of solution.vtu, interfaces.vtu and the frames of a series. */
public final class FieldFiles {
  /**
   * A piece with more simplices than this is a fan in 3D. Those share their corners, or the file
   * would be four times as large.
   */
  private static final int MOST_APART = 3;

  private static final int MOST_ATTRIBUTES = 100;

  private static final List<Vtu.Real> IN_ROCK =
      List.of(
          new Vtu.Real("pressure", 1),
          new Vtu.Real("velocity", 3),
          new Vtu.Real("divergence_error", 1));
  private static final List<String> ROCK_LABELS = List.of("region", "macro_element");
  private static final List<Vtu.Real> ON_INTERFACES =
      List.of(
          new Vtu.Real("pressure", 1),
          new Vtu.Real("pressure_jump", 1),
          new Vtu.Real("normal_velocity", 3),
          new Vtu.Real("exchange", 1),
          new Vtu.Real("flux", 3));
  private static final List<String> INTERFACE_LABELS = List.of("interface", "segment", "fracture");

  private FieldFiles() {}

  /** Returns the .pvtu file that joins the parts of the rock's file, or of the interfaces'. */
  public static String index(boolean rock, List<String> parts) {
    return new Vtu(
            1, rock ? IN_ROCK : ON_INTERFACES, rock ? ROCK_LABELS : INTERFACE_LABELS, List.of())
        .index(parts);
  }

  private static double[][] ownCorners(int count) {
    double[][] points = new double[count][];
    Arrays.setAll(points, i -> Vectors.axis(count, i));
    return points;
  }

  private static List<Vtu.Real> reals(List<Vtu.Real> own, Collection<String> more) {
    return Stream.concat(own.stream(), more.stream().map(name -> new Vtu.Real(name, 1))).toList();
  }

  /** Returns some arrays, followed by constant ones. */
  private static double[][][] plus(double[][][] own, double[] constants, int corners) {
    double[][][] all =
        constants.length == 0 ? own : Arrays.copyOf(own, own.length + constants.length);
    for (int i = 0; i < constants.length; i++) {
      all[own.length + i] = new double[][] {Vectors.filled(corners, constants[i])};
    }
    return all;
  }

  /** Takes more fields by name. */
  public static Content solution(Flow flow, Map<String, PieceField> more) {
    return solution(flow, more, piece -> true);
  }

  /** Writes only some pieces. */
  public static Content solution(Flow flow, Map<String, PieceField> more, IntPredicate chosen) {
    double[][] points = ownCorners(flow.mesh().dimension() + 1);
    return rock(
        flow,
        chosen,
        IN_ROCK,
        subcell ->
            new double[][][] {
              {subcell.pressure(points)},
              subcell.velocity(points),
              {subcell.divergenceError(points)}
            },
        more);
  }

  /** Returns the rock with these fields alone. */
  public static Content inRock(Flow flow, Map<String, PieceField> fields) {
    return rock(flow, piece -> true, List.of(), subcell -> new double[0][][], fields);
  }

  private static Content rock(
      Flow flow,
      IntPredicate chosen,
      List<Vtu.Real> reals,
      Function<Subcell, double[][][]> values,
      Map<String, PieceField> more) {
    int d = flow.mesh().dimension();
    Vtu vtu = new Vtu(d, reals(reals, more.keySet()), ROCK_LABELS, List.of());
    List<PieceField> fields = List.copyOf(more.values());
    List<Piece> pieces = flow.pieces();
    return out ->
        vtu.write(
            out,
            pieces.size(),
            (sink, index) -> {
              if (!chosen.test(index)) {
                return;
              }
              Piece piece = pieces.get(index);
              double[] constants = new double[fields.size()];
              for (int i = 0; i < constants.length; i++) {
                constants[i] = fields.get(i).pieces()[index];
              }
              List<Subcell> subcells = piece.subcells();
              boolean sharing = d == 3 && subcells.size() > MOST_APART;
              Simplices simplices = new Simplices(sharing);
              for (Subcell subcell : subcells) {
                simplices.add(
                    subcell.corners(),
                    sharing ? subcell.measure() : 1,
                    plus(values.apply(subcell), constants, d + 1));
              }
              sink.add(simplices, new int[] {piece.region(), piece.macroElement()}, new double[0]);
            });
  }

  /** Takes more fields by name, and leaves out those that the fractures do not have. */
  public static Content interfaces(Flow flow, Map<String, PieceField> more) {
    return interfaces(flow, more, piece -> true);
  }

  /** Writes only the sides of some first pieces. */
  public static Content interfaces(Flow flow, Map<String, PieceField> more, IntPredicate chosen) {
    int d = flow.mesh().dimension();
    double[][] points = ownCorners(d);
    return facets(
        flow.interfaceSides().stream().filter(side -> chosen.test(side.piece(0))).toList(),
        d,
        ON_INTERFACES,
        side -> {
          double[] normal = side.normal();
          return subfacet -> {
            double[] across = subfacet.normalVelocity(points);
            double[][] normalVelocity = new double[d][];
            Arrays.setAll(normalVelocity, axis -> Vectors.times(normal[axis], across));
            return new double[][][] {
              {subfacet.pressure(points)},
              {subfacet.pressureJump(points)},
              normalVelocity,
              {subfacet.exchange(points)},
              subfacet.flux(points)
            };
          };
        },
        more);
  }

  /** Returns the fractures with these fields alone. */
  public static Content inFractures(Flow flow, Map<String, PieceField> fields) {
    return facets(
        flow.interfaceSides().stream().filter(side -> side.fractureElement() >= 0).toList(),
        flow.mesh().dimension(),
        List.of(),
        side -> subfacet -> new double[0][][],
        fields);
  }

  private static Content facets(
      List<InterfaceSide> sides,
      int d,
      List<Vtu.Real> own,
      Function<InterfaceSide, Function<Subfacet, double[][][]>> values,
      Map<String, PieceField> more) {
    Map<String, PieceField> fields = new LinkedHashMap<>(more);
    fields.values().removeIf(field -> field.elements().length == 0);
    List<Vtu.Real> reals = reals(own, fields.keySet());
    List<String> labels = INTERFACE_LABELS;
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
    return out ->
        vtu.write(
            out,
            sides.size(),
            (sink, index) -> {
              InterfaceSide side = sides.get(index);
              int element = side.fractureElement();
              double[] constants =
                  fields.values().stream()
                      .mapToDouble(field -> element < 0 ? Double.NaN : field.elements()[element])
                      .toArray();
              Function<Subfacet, double[][][]> onSide = values.apply(side);
              Simplices simplices = new Simplices(false);
              side.subfacets()
                  .forEach(
                      subfacet ->
                          simplices.add(
                              subfacet.corners(), 1, plus(onSide.apply(subfacet), constants, d)));
              Map<String, Double> given = side.attributes();
              sink.add(
                  simplices,
                  new int[] {side.interfaceIndex(), side.row(), side.row() + 1},
                  attributes.stream()
                      .mapToDouble(name -> given.getOrDefault(name, Double.NaN))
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
