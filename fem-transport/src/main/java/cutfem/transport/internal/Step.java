package cutfem.transport.internal;

import org.jspecify.annotations.Nullable;

/**
 * One length of step in one flow. Each outflow carries θ c′ + (1 - θ) c plus a rise along the
 * volume's gradient. Where water stays for half a step or more, θ is 1/2, which is of second order.
 * Elsewhere, as in slivers, it is just large enough for no volume to give more than it has. The
 * rises are cut back so that no extreme grows. Dispersion is implicit in the same system, since in
 * a thin fracture neither process is slow beside the other.
 */
final class Step {
  /**
   * The point that dispersion sees may lie beyond the neighbours, so it may leave their range by
   * this factor.
   */
  private static final double REACH = 3;

  private final Volumes volumes;
  private final Currents currents;
  private final Slopes slopes;
  private final @Nullable Dispersion dispersion;
  private final UpwindSystem system;
  final double length;

  /** θ by volume. */
  final double[] weights;

  /**
   * By link: the rise that its outflow carries, and by half link, that to the point which
   * dispersion sees.
   */
  private final double[] rises;

  private final double[] shifts;

  Step(
      Currents currents,
      FlowOrder order,
      Slopes slopes,
      @Nullable Dispersion dispersion,
      double length) {
    this.currents = currents;
    this.slopes = slopes;
    this.dispersion = dispersion;
    this.length = length;
    volumes = currents.volumes;
    weights = new double[volumes.count];
    rises = new double[volumes.from.length];
    shifts = new double[dispersion == null ? 0 : 2 * rises.length];
    Loops.each(
        weights.length,
        i ->
            weights[i] =
                currents.through[i] > 0
                    ? Math.max(0.5, 1 - volumes.pores[i] / (length * currents.through[i]))
                    : 1);
    double[] diagonal = new double[weights.length];
    double[] couplings = new double[volumes.halves.length];
    Loops.each(
        weights.length,
        i -> {
          double sum = volumes.pores[i] / length + weights[i] * currents.through[i];
          double fed = 0;
          for (int at = volumes.starts[i]; at < volumes.starts[i + 1]; at++) {
            if (volumes.beyond[at] >= 0) {
              double conductance =
                  dispersion == null ? 0 : dispersion.conductances[volumes.halves[at] / 2];
              couplings[at] =
                  Math.min(0, currents.outflows[at]) * weights[volumes.beyond[at]] - conductance;
              sum += conductance;
              fed -= couplings[at];
            }
          }
          // Where nothing but round-off flows, a node may have an inflow and no outflow.
          diagonal[i] = Math.max(Math.max(sum, fed * (1 - 1e-6)), 1e-200);
        });
    system = new UpwindSystem(volumes, order, diagonal, couplings);
  }

  /**
   * Returns the change of the concentrations, which lie in a range.
   *
   * @param supplies by volume, the mass that enters in a unit of time. It leaves there what the
   *     solve has not placed
   */
  double[] change(double[] c, double least, double most, double[] supplies, double tolerance) {
    Loops.each(volumes.firstBore, i -> reconstruct(i, c, c[i] - least, most - c[i]));
    Loops.each(volumes.count, i -> supplies[i] += gain(i, c));
    return system.solve(supplies, tolerance);
  }

  /** Takes how far the volume lies from the ends of the range. */
  private void reconstruct(int volume, double[] c, double down, double up) {
    boolean varies = slopes.update(volume, c);
    int start = volumes.starts[volume];
    int end = volumes.starts[volume + 1];
    int d = volumes.d;
    double spare =
        volumes.pores[volume] / length - (1 - weights[volume]) * currents.through[volume];
    double share = varies && spare > 0 ? Math.min(1, 2 * spare / currents.through[volume]) : 0;
    double centre = share > 0 ? slopes.rise(volume, volumes.centres, d * volume) : 0;
    double carried = 0;
    for (int at = start; at < end; at++) {
      int link = volumes.halves[at] / 2;
      if (currents.outflows[at] > 0 && volumes.beyond[at] >= 0) {
        double rise = share > 0 ? slopes.rise(volume, volumes.gates, d * link) - centre : 0;
        rises[link] = rise;
        carried += currents.outflows[at] * rise;
        share =
            within(
                share,
                rise,
                Math.min(-slopes.below[volume], down / 2),
                Math.min(slopes.above[volume], up / 2));
      }
      if (dispersion != null) {
        shifts[volumes.halves[at]] =
            REACH
                * slopes.limited(
                    volume,
                    slopes.rise(volume, dispersion.offsets, d * volumes.halves[at]) / REACH);
      }
    }
    share = within(share, carried, spare * up, spare * down);
    for (int at = start; at < end; at++) {
      if (currents.outflows[at] > 0) {
        rises[volumes.halves[at] / 2] *= share;
      }
    }
  }

  /** Returns a share, reduced so that it keeps a value between -below and above. */
  private static double within(double share, double value, double below, double above) {
    double room = value > 0 ? above : below;
    return share * Math.abs(value) <= room ? share : room > 0 ? room / Math.abs(value) : 0;
  }

  /** Returns the net inflow of mass at the step's start. */
  private double gain(int volume, double[] c) {
    double gain = -currents.through[volume] * c[volume];
    for (int at = volumes.starts[volume], end = volumes.starts[volume + 1]; at < end; at++) {
      int other = volumes.beyond[at];
      int half = volumes.halves[at];
      if (other >= 0) {
        double outflow = currents.outflows[at];
        gain -= outflow * (outflow < 0 ? c[other] + rises[half / 2] : rises[half / 2]);
        gain +=
            dispersion == null
                ? 0
                : dispersion.conductances[half / 2]
                    * ((c[other] - c[volume]) + (shifts[half ^ 1] - shifts[half]));
      }
    }
    return gain;
  }
}
