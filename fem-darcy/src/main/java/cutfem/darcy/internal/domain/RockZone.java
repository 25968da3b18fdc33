package cutfem.darcy.internal.domain;

import cutfem.api.flow.Side;
import cutfem.api.math.Vectors;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.geometry.Locator;
import cutfem.cut.internal.util.IntList;
import cutfem.darcy.internal.problem.Well;
import cutfem.darcy.internal.problem.WellPath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Connects a well to the rock. Each stretch of it has the conductance that the rock at the bore
 * gives. That is shared among the pieces of the zone which can be reached from the bore without
 * crossing an interface, so that it never draws from behind a seal.
 */
final class RockZone {
  /** A stretch is as long as the zone's radius, and looks at the rock in so many places. */
  private static final int STATIONS = 32;

  private static final int MAX_STRETCHES = 100_000;

  /**
   * The pieces at the bore's wall, and the mean over it of their mobility, which is 0 outside the
   * mesh.
   */
  private record Station(int[] pieces, double mobility, double largest) {}

  /** A piece's weight in each stretch, and its mean squared distance from the axis. */
  private record Share(SortedMap<Integer, Double> weights, double square) {}

  private final Zone zone;
  private final Domain domain;
  private final WellPath path;
  private final int stretches;
  private final List<Station> stations;

  RockZone(Zone zone) {
    this.zone = zone;
    domain = zone.domain();
    path = zone.well().path();
    stretches = path.isPoint() ? 1 : (int) Math.ceil(path.length() / zone.well().zone());
    if (stretches > MAX_STRETCHES) {
      throw zone.well()
          .origin()
          .refuse("a path that is over " + MAX_STRETCHES + " cells long", "a shorter one");
    }
    int count = path.isPoint() ? 1 : stretches * STATIONS;
    stations = Parallel.map(count, i -> station((i + 0.5) / count * path.length()));
  }

  static InputException outside(Well well) {
    return well.origin()
        .refuse(
            "a well outside the rock, "
                + (well.path().isPoint() ? "at " : "from ")
                + Numbers.point(well.path().at(0)),
            "one in the mesh");
  }

  private Station station(double along) {
    List<double[]> ring = zone.ring(along);
    IntList pieces = new IntList();
    double sum = 0;
    double largest = 0;
    for (double[] x : ring) {
      OptionalInt piece = new Locator(domain.cut()).locate(x);
      if (piece.isPresent()) {
        pieces.include(piece.getAsInt());
        double mobility = mobility(piece.getAsInt(), x, along);
        sum += mobility;
        largest = Math.max(largest, mobility);
      }
    }
    return new Station(pieces.toArray(), sum / ring.size(), largest);
  }

  /** Returns the root of the determinant of η⁻¹ in the plane across the axis. */
  private double mobility(int piece, double[] x, double along) {
    double[][] coordinates =
        Arrays.stream(x).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    double[][] m = domain.region(piece).resistivity().inverseOn(() -> coordinates);
    if (x.length == 2) {
      return Math.sqrt(m[0][0] * m[3][0] - m[1][0] * m[2][0]);
    }
    // That determinant is t·adj(η⁻¹) t.
    double[][] rows =
        IntStream.range(0, 3)
            .mapToObj(i -> new double[] {m[3 * i][0], m[3 * i + 1][0], m[3 * i + 2][0]})
            .toArray(double[][]::new);
    double[] t = path.tangent(along);
    return Math.sqrt(
        IntStream.range(0, 3)
            .mapToDouble(
                i -> t[i] * Vectors.dot(t, Vectors.cross(rows[(i + 1) % 3], rows[(i + 2) % 3])))
            .sum());
  }

  /** Rock that is more permeable than at the bore counts no more than that. */
  private Share share(int piece) {
    double[] moments = new double[2];
    SortedMap<Integer, Double> weights = new TreeMap<>();
    double[] centre = domain.cut().centre(piece);
    double own = mobility(piece, centre, path.nearest(centre).along());
    zone.sample(
        domain.cut().fans().ofPiece(piece),
        (x, weight) -> {
          WellPath.Foot foot = path.nearest(x);
          moments[0] += weight;
          moments[1] += weight * foot.distance() * foot.distance();
          int station =
              Math.min(stations.size() - 1, (int) (foot.along() / path.length() * stations.size()));
          if (foot.distance() < zone.well().zone()
              && !foot.beyond()
              && weight * stations.get(station).largest > 0) {
            weights.merge(
                station / STATIONS,
                weight * Math.min(own, stations.get(station).largest),
                Double::sum);
          }
        });
    return new Share(weights, moments[1] / Math.max(moments[0], Double.MIN_NORMAL));
  }

  List<Connection> connections() {
    Deque<Integer> waiting = new ArrayDeque<>();
    stations.forEach(station -> Arrays.stream(station.pieces).forEach(waiting::add));
    if (waiting.isEmpty()) {
      throw outside(zone.well());
    }
    int[] near = zone.pieces();
    List<Share> shares = Parallel.map(near.length, i -> share(near[i]));
    List<SortedMap<Integer, Double>> weights = shares.stream().map(Share::weights).toList();
    BitSet reached = new BitSet();
    while (!waiting.isEmpty()) {
      int at = Arrays.binarySearch(near, waiting.remove());
      if (at >= 0 && !reached.get(at) && !weights.get(at).isEmpty()) {
        reached.set(at);
        Arrays.stream(domain.cut().sidesOf(near[at]))
            .mapToObj(domain.cut()::side)
            .filter(side -> side.role() == Side.Role.OPEN)
            .forEach(side -> waiting.add(side.a() + side.b() - near[at]));
      }
    }
    double[] totals = new double[stretches];
    reached.stream()
        .forEach(at -> weights.get(at).forEach((stretch, weight) -> totals[stretch] += weight));
    double squares =
        reached.stream()
            .mapToDouble(
                at ->
                    shares.get(at).square
                        * weights.get(at).values().stream().reduce(0.0, Double::sum))
            .sum();
    double index = zone.index(zone.well().radius(), squares / Vectors.sum(totals));
    double[] conductances = new double[stretches];
    for (int i = 0; i < stations.size(); i++) {
      conductances[i / STATIONS] +=
          index * stations.get(i).mobility * path.length() / stations.size();
    }
    List<Connection> connections = new ArrayList<>();
    reached.stream()
        .forEach(
            at ->
                weights
                    .get(at)
                    .forEach(
                        (stretch, weight) ->
                            connections.add(
                                zone.connect(
                                    near[at],
                                    -1,
                                    (stretch + 0.5) / stretches * path.length(),
                                    conductances[stretch] * weight / totals[stretch]))));
    if (connections.isEmpty()) {
      throw outside(zone.well());
    }
    return connections;
  }
}
