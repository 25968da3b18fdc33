package cutfem.networks.internal.traces;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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

  private final List<Polyline> traces;
  private final Envelope box = new Envelope();

  public Coordinates(List<Polyline> traces) {
    this.traces = traces;
    parts()
        .forEach(
            part -> {
              for (int i = 0; i < part.length; i += 2) {
                box.expandToInclude(part[i], part[i + 1]);
              }
            });
  }

  private Stream<double[]> parts() {
    return traces.stream().flatMap(trace -> trace.parts().stream());
  }

  /**
   * Returns the most by which rounding to the usual last digit parts an end from its line, which is
   * √2 of that digit; or 0.
   */
  public double snap() {
    Set<Double> edges =
        new HashSet<>(List.of(box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY()));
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
    return usual < MOST_DECIMALS && Math.pow(10, -usual) <= COARSEST * box.getDiameter()
        ? 1.5 * Math.pow(10, -usual)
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
    return new Envelope(-180, 360, -90, 90).contains(box)
        && box.getDiameter() < 3
        && box.distance(new Envelope(0, 0, 0, 0)) > 5 * box.getDiameter();
  }
}
