package cutfem.cut.internal.geometry;

import cutfem.api.internal.mesh.Box;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.cut.internal.util.IntList;
import cutfem.cut.internal.util.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * How a case's fractures connect, inside the mesh. In 2D they meet at points; in 3D along lines,
 * each of which counts once.
 *
 * @param crossings where four or more arms meet
 * @param junctions where three do
 * @param joined ends or edges that were moved onto something
 * @param free the number of ends, or the length of the edges, that touch nothing
 * @param gaps the narrowest that are left open
 * @param links the sets of named boundaries that connected fractures reach, where those are several
 */
public record NetworkSurvey(
    int crossings,
    int junctions,
    int joined,
    double free,
    List<Gap> gaps,
    List<List<String>> links) {
  private static final int GAPS = 3;

  /**
   * The end or edge of a fracture, and its distance from the nearest other or from the boundary.
   */
  public record Gap(String label, double[] position, double width) {}

  /** Returns nothing for a case without a network. */
  public static Optional<NetworkSurvey> of(CutMesh cut) {
    return Optional.ofNullable(cut.input.network).map(network -> of(cut, network));
  }

  private static NetworkSurvey of(CutMesh cut, Network network) {
    UnionFind connected = new UnionFind(cut.sides().size());
    Map<Integer, IntList> reaching = new HashMap<>();
    List<Set<List<Integer>>> meetings = List.of(new HashSet<>(), new HashSet<>());
    double[] free = {0};
    IntPredicate isFlat =
        side -> cut.side(side).isInterface() && cut.side(side).sheets().get(0) instanceof FlatSheet;
    Ridges.forEach(
        cut,
        isFlat,
        (ridge, sides) -> {
          int[] arms = Arrays.stream(sides).filter(isFlat).toArray();
          Arrays.stream(arms).forEach(arm -> connected.join(arm, arms[0]));
          int[] walls = Arrays.stream(sides).filter(side -> cut.side(side).isBoundary()).toArray();
          Arrays.stream(walls)
              .forEach(wall -> reaching.computeIfAbsent(wall, side -> new IntList()).add(arms[0]));
          free[0] +=
              arms.length == 1 && walls.length == 0
                  ? cut.fans().ofRidge(ridge, cut.side(arms[0]).a()).measure()
                  : 0;
          if (arms.length > 2) {
            meetings
                .get(arms.length > 3 ? 0 : 1)
                .add(ridge.length == 1 ? List.of(ridge[0]) : fractures(cut, arms));
          }
        });
    Map<Integer, Set<String>> reached = new TreeMap<>();
    for (Mesh.Group boundary : cut.boundaries()) {
      for (int wall : boundary.members()) {
        for (int side : reaching.containsKey(wall) ? reaching.get(wall).toArray() : new int[0]) {
          reached
              .computeIfAbsent(connected.root(side), root -> new LinkedHashSet<>())
              .add(boundary.names().get(0));
        }
      }
    }
    return new NetworkSurvey(
        meetings.get(0).size(),
        meetings.get(1).size(),
        network.movedCount(),
        free[0],
        gaps(cut, network),
        reached.values().stream()
            .filter(names -> names.size() > 1)
            .distinct()
            .filter(
                names ->
                    reached.values().stream()
                        .noneMatch(more -> more.size() > names.size() && more.containsAll(names)))
            .map(List::copyOf)
            .toList());
  }

  /** Returns the owner and the row of each fracture that some sides lie on. */
  private static List<Integer> fractures(CutMesh cut, int[] sides) {
    return Arrays.stream(sides)
        .mapToObj(side -> cut.side(side).sheets().get(0))
        .sorted(Comparator.comparingInt(Sheet::owner).thenComparingInt(Sheet::row))
        .map(sheet -> List.of(sheet.owner(), sheet.row()))
        .distinct()
        .flatMap(List::stream)
        .toList();
  }

  /** Looks as far as a tenth of the parts' mean spacing. */
  private static List<Gap> gaps(CutMesh cut, Network network) {
    double radius =
        Box.of(cut.mesh()).diagonal()
            / Math.pow(
                1.0 + cut.sheets().size() - cut.levelSets().size(), 1.0 / cut.mesh().dimension())
            / 10;
    List<Gap> gaps = new ArrayList<>();
    for (Network.Gap gap :
        network.openGaps(radius).stream()
            .sorted(Comparator.comparingDouble(Network.Gap::width))
            .toList()) {
      double[] position = cut.absolute(gap.position());
      // Two tips that face each other have one gap.
      if (gaps.size() < GAPS
          && cut.index().near(position, gap.width(), 1e-6).length > 0
          && gaps.stream()
              .allMatch(other -> Vectors.distance(other.position, position) > 1.01 * gap.width())) {
        gaps.add(new Gap(gap.source().label(), position, gap.width()));
      }
    }
    return gaps;
  }
}
