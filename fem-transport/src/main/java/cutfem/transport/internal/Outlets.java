package cutfem.transport.internal;

import cutfem.api.flow.Flow;
import cutfem.api.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Means over the water that leaves by each named boundary and each well. */
final class Outlets {
  /** A place, by its path in the summary, and its links. */
  record Outlet(List<String> path, int[] links) {}

  /** Less than this share of all that enters and leaves is round-off. */
  private static final double NOISE = 1e-9;

  final int[] openings;
  final List<Outlet> all = new ArrayList<>();

  Outlets(Volumes volumes, Flow flow) {
    openings =
        IntStream.range(0, volumes.from.length)
            .filter(link -> volumes.from[link] >= 0 && volumes.to[link] < 0)
            .toArray();
    Map<Integer, List<Integer>> bySide =
        Arrays.stream(openings).boxed().collect(Collectors.groupingBy(link -> volumes.exits[link]));
    for (Mesh.Group group : flow.boundaries()) {
      all.add(
          new Outlet(
              List.of("boundaries", group.names().get(0)),
              Arrays.stream(group.members())
                  .flatMap(
                      side ->
                          bySide.getOrDefault(side, List.of()).stream().mapToInt(Integer::intValue))
                  .toArray()));
    }
    for (int well = 0; well < flow.wells().size(); well++) {
      all.add(
          new Outlet(
              List.of("wells", flow.wells().get(well).name()),
              new int[] {volumes.firstWellhead + well}));
    }
  }

  /** Returns the flow that is round-off. */
  double noise(Currents currents) {
    return NOISE
        * (Arrays.stream(openings).mapToDouble(link -> Math.abs(currents.fluxes[link])).sum()
            + Loops.sum(currents.sinks.length, i -> currents.sinks[i] + currents.springs[i]));
  }

  /** Returns NaN if nothing leaves there. */
  static double mean(Outlet outlet, Currents currents, double[] values, double noise) {
    double flow = 0;
    double sum = 0;
    for (int link : outlet.links) {
      if (currents.fluxes[link] > 0) {
        flow += currents.fluxes[link];
        sum += currents.fluxes[link] * values[currents.volumes.from[link]];
      }
    }
    return flow > noise ? sum / flow : Double.NaN;
  }

  static List<String> path(Outlet outlet, String figure) {
    return Stream.concat(outlet.path.stream(), Stream.of(figure)).toList();
  }
}
