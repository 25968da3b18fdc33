package cutfem.darcy.internal.domain;

import cutfem.api.math.Vectors;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.geometry.Locator;
import cutfem.darcy.internal.problem.Well;
import cutfem.darcy.internal.problem.WellPath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Connects a well to each fracture that its bore meets. One that it pierces is a plane with a well
 * of its own. One that it lies in flows straight to it from both sides, and has no skin.
 */
final class FractureZones {
  /** An element, and where the bore meets it. */
  private record Meeting(int side, double along) {}

  private final Zone zone;
  private final Domain domain;
  private final CutMesh cut;
  private final Well well;

  /** The elements near the well, by owner and row. */
  private final Map<List<Integer>, List<Integer>> fractures = new LinkedHashMap<>();

  FractureZones(Zone zone) {
    this.zone = zone;
    domain = zone.domain();
    cut = domain.cut();
    well = zone.well();
    Arrays.stream(zone.pieces())
        .flatMap(piece -> Arrays.stream(cut.sidesOf(piece)))
        .sorted()
        .distinct()
        .filter(side -> cut.side(side).isInterface() && domain.terms(side).conducts())
        .forEach(
            side ->
                fractures
                    .computeIfAbsent(
                        List.of(domain.sheet(side).owner(), domain.sheet(side).row()),
                        first -> new ArrayList<>())
                    .add(side));
  }

  List<Connection> connections() {
    List<Connection> connections = new ArrayList<>();
    for (List<Integer> sides : fractures.values()) {
      List<Meeting> meetings =
          Parallel.map(sides.size(), i -> meeting(sides.get(i))).stream()
              .flatMap(Optional::stream)
              .sorted(Comparator.comparingDouble(Meeting::along))
              .toList();
      for (int first = 0, last = 0; first < meetings.size(); first = ++last) {
        while (last + 1 < meetings.size()
            && meetings.get(last + 1).along - meetings.get(last).along < 2 * well.zone()) {
          last++;
        }
        connect(sides, meetings.get(first), meetings.get(last), connections);
      }
    }
    return connections;
  }

  private Optional<Meeting> meeting(int side) {
    Fan fan = cut.fans().ofSide(side);
    double size =
        Arrays.stream(fan.points())
            .mapToDouble(point -> Vectors.distance(point, fan.centre()))
            .max()
            .orElseThrow();
    if (well.path().nearest(cut.absolute(fan.centre())).distance() > size + well.radius()) {
      return Optional.empty();
    }
    return fan.frames().stream()
        .map(frame -> well.path().nearest(frame, cut.origin()))
        .filter(foot -> foot.distance() <= well.radius())
        .min(Comparator.comparingDouble(WellPath.Foot::distance))
        .map(foot -> new Meeting(side, foot.along()));
  }

  private void connect(
      List<Integer> sides, Meeting first, Meeting last, List<Connection> connections) {
    double middle = (first.along + last.along) / 2;
    double cosine = Math.abs(Vectors.dot(cut.normal(first.side), well.path().tangent(middle)));
    boolean pierced = !well.path().isPoint() && 2 * well.radius() < cosine * well.zone();
    double[] crossing = well.path().at(middle);
    double[] areas = new double[sides.size()];
    double squares = 0;
    for (int i = 0; i < areas.length; i++) {
      int own = i;
      double[] moments = new double[2];
      zone.sample(
          cut.fans().ofSide(sides.get(i)),
          (x, weight) -> {
            WellPath.Foot foot = well.path().nearest(x);
            boolean inside =
                pierced
                    ? Vectors.distance(x, crossing) < well.zone()
                    : foot.distance() < well.zone()
                        && !foot.beyond()
                        && Math.abs(foot.along() - middle)
                            <= (last.along - first.along + well.zone()) / 2;
            areas[own] += inside ? weight : 0;
            moments[0] += weight;
            moments[1] += weight * Math.pow(Vectors.distance(x, crossing), 2);
          });
      squares += areas[i] > 0 ? areas[i] * moments[1] / moments[0] : 0;
    }
    // A slanting bore cuts an ellipse, which draws as a circle of its mean half-axis. Along a bore,
    // κ tanh κ = 1 for the leak κ² / ρ².
    double leak =
        pierced
            ? zone.index(well.radius() * (1 + 1 / cosine) / 2, squares / Vectors.sum(areas))
                * inMesh(middle)
                / Vectors.sum(areas)
            : Math.pow(1.2 / well.zone(), 2);
    for (int i = 0; i < areas.length; i++) {
      int side = sides.get(i);
      if (areas[i] > 0) {
        double transmissivity =
            domain.at(Objects.requireNonNull(domain.terms(side).conduit()).transmissivity(), side);
        double along =
            pierced
                ? middle
                : well.path().nearest(cut.absolute(cut.fans().ofSide(side).centre())).along();
        connections.add(
            zone.connect(cut.side(side).a(), side, along, leak * transmissivity * areas[i]));
      }
    }
  }

  /** Returns the share of the bore's wall that lies in the mesh, as a half does on its boundary. */
  private double inMesh(double along) {
    List<double[]> ring = zone.ring(along);
    return Math.max(
            1.0, (double) ring.stream().filter(x -> new Locator(cut).locate(x).isPresent()).count())
        / ring.size();
  }
}
