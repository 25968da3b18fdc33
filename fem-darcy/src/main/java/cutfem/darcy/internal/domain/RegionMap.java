package cutfem.darcy.internal.domain;

import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Words;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.LevelSetSheet;
import cutfem.cut.internal.geometry.Sheet;
import cutfem.cut.internal.util.Claims;
import cutfem.darcy.internal.problem.Problem;
import cutfem.darcy.internal.problem.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Gives each piece its region, and refuses overlaps and gaps. */
final class RegionMap {
  private final Problem problem;
  private final CutMesh cut;

  /** Each combination of sides that occurs, as the interfaces on whose positive side it is. */
  private List<BitSet> zones = List.of(new BitSet());

  private RegionMap(Problem problem, CutMesh cut) {
    this.problem = problem;
    this.cut = cut;
  }

  static int[] of(Problem problem, CutMesh cut) {
    return new RegionMap(problem, cut).assign();
  }

  private List<LevelSetSheet> interfaces() {
    return cut.levelSets().stream()
        .filter(sheet -> sheet.owner() < problem.interfaces().size())
        .toList();
  }

  private int[] assign() {
    int[] labels = new int[cut.pieces().count()];
    interfaces().forEach(sheet -> refine(labels, sheet));
    List<Region> regions = problem.regions();
    int rest =
        IntStream.range(0, regions.size())
            .filter(r -> regions.get(r).selector().takesTheRest())
            .findFirst()
            .orElse(-1);
    Claims claims =
        new Claims(
            regions.size(), r -> regions.get(r).selector().cells(), cut.background().cellCount());
    List<BitSet> accepting =
        zones.stream()
            .map(
                zone -> {
                  BitSet own = new BitSet();
                  IntStream.range(0, regions.size())
                      .filter(r -> r != rest && regions.get(r).selector().acceptsSides(zone))
                      .forEach(own::set);
                  return own;
                })
            .toList();
    for (int piece = 0; piece < labels.length; piece++) {
      labels[piece] =
          choose(
              piece,
              claims.of(cut.backgroundCell(piece)),
              accepting.get(labels[piece]),
              rest,
              zones.get(labels[piece]));
    }
    return labels;
  }

  private void refine(int[] labels, LevelSetSheet sheet) {
    int[] children = new int[2 * zones.size()];
    Arrays.fill(children, -1);
    BitSet side = cut.positiveSide(sheet);
    List<BitSet> refined = new ArrayList<>();
    for (int piece = 0; piece < labels.length; piece++) {
      boolean positive = side.get(piece);
      int child = 2 * labels[piece] + (positive ? 1 : 0);
      if (children[child] < 0) {
        children[child] = refined.size();
        refined.add((BitSet) zones.get(labels[piece]).clone());
        refined.get(children[child]).set(sheet.owner(), positive);
      }
      labels[piece] = children[child];
    }
    zones = refined;
  }

  private int choose(int piece, int[] candidates, BitSet accepting, int rest, BitSet zone) {
    List<Region> regions = problem.regions();
    int chosen = -1;
    for (int candidate : candidates) {
      if (accepting.get(candidate)) {
        if (chosen >= 0) {
          throw regions
              .get(candidate)
              .origin()
              .refuse(
                  "an overlap with region "
                      + Words.quote(regions.get(chosen).name())
                      + " at "
                      + Numbers.point(cut.centre(piece)),
                  "each point in one region");
        }
        chosen = candidate;
      }
    }
    if (chosen < 0 && rest < 0) {
      StringJoiner sides = new StringJoiner(", ", " on side {", "}").setEmptyValue("");
      for (Sheet sheet : interfaces()) {
        sides.add(
            Words.printable(problem.interfaces().get(sheet.owner()).name())
                + (zone.get(sheet.owner()) ? ": positive" : ": negative"));
      }
      throw problem
          .regionsOrigin()
          .refuse(
              "no region at " + Numbers.point(cut.centre(piece)) + sides,
              "one there; a region without side or group takes the rest");
    }
    return chosen < 0 ? rest : chosen;
  }
}
