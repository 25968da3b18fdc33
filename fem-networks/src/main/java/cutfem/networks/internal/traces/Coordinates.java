package cutfem.networks.internal.traces;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/** What a map's numbers tell of how it was saved. */
public final class Coordinates {
  private static final int SAMPLE = 20_000;
  private static final int MOST_DECIMALS = 9;

  /** Fewer different numbers than this show no rounding. */
  private static final int EVIDENCE = 6;

  /** Numbers that are coarser than this share of the map were chosen, not rounded. */
  private static final double COARSEST = 1e-3;

  private final List<Feature> traces;
  private final List<DoubleSummaryStatistics> ranges;

  public Coordinates(List<Feature> traces, int dimension) {
    this.traces = traces;
    ranges = Stream.generate(DoubleSummaryStatistics::new).limit(dimension).toList();
    parts()
        .forEach(
            part -> {
              for (int i = 0; i < part.length; i++) {
                ranges.get(i % dimension).accept(part[i]);
              }
            });
  }

  private double diameter() {
    return Math.sqrt(
        ranges.stream().mapToDouble(range -> Math.pow(range.getMax() - range.getMin(), 2)).sum());
  }

  private Stream<double[]> parts() {
    return traces.stream().flatMap(trace -> trace.parts().stream());
  }

  /**
   * Returns the most by which rounding to the usual last digit parts an end from its line, which is
   * √2 of that digit, or an edge from its plane; or 0.
   */
  public double snap() {
    Set<Double> edges =
        ranges.stream()
            .flatMap(range -> Stream.of(range.getMin(), range.getMax()))
            .collect(Collectors.toSet());
    int[] decimals =
        parts()
            .flatMapToDouble(Arrays::stream)
            .limit(SAMPLE)
            .distinct()
            .filter(x -> !edges.contains(x))
            .mapToInt(Coordinates::decimals)
            .sorted()
            .toArray();
    int usual = decimals.length < EVIDENCE ? MOST_DECIMALS : decimals[(decimals.length - 1) / 2];
    return usual < MOST_DECIMALS && Math.pow(10, -usual) <= COARSEST * diameter()
        ? (ranges.size() + 1) / 2.0 * Math.pow(10, -usual)
        : 0;
  }

  private static int decimals(double x) {
    return Math.max(
        0,
        Math.min(MOST_DECIMALS, new BigDecimal(Double.toString(x)).stripTrailingZeros().scale()));
  }

  /**
   * Tells whether it is small and far from the origin, yet within the ranges of longitude and
   * latitude.
   */
  public boolean looksLikeDegrees() {
    Envelope box =
        new Envelope(
            ranges.get(0).getMin(),
            ranges.get(0).getMax(),
            ranges.get(1).getMin(),
            ranges.get(1).getMax());
    return new Envelope(-180, 360, -90, 90).contains(box)
        && box.getDiameter() < 3
        && box.distance(new Envelope(0, 0, 0, 0)) > 5 * box.getDiameter();
  }
}
