package cutfem.transport.internal;

import cutfem.api.field.ScalarField;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The concentrations in a flow's volumes, and the account of the mass that has come and gone. */
final class Plume {
  /** A solve's residual is carried into the next step, so only the last must be exact. */
  private static final double ROUGH = 1e-6;

  private static final double EXACT = 1e-11;

  final Volumes volumes;
  final double[] c;

  /** The range of the data so far, and that of the concentrations. Clean water may always enter. */
  private final DoubleSummaryStatistics data = new DoubleSummaryStatistics();

  final DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
  private final double[] unplaced;
  private final double[] supplies;
  private double expected;
  private double traffic;

  Plume(Volumes volumes, ScalarField initial) {
    this.volumes = volumes;
    c = new double[volumes.count];
    unplaced = new double[c.length];
    supplies = new double[c.length];
    double[][] x =
        IntStream.range(0, volumes.d)
            .mapToObj(
                axis ->
                    IntStream.range(0, volumes.firstBore)
                        .mapToDouble(i -> volumes.centres[volumes.d * i + axis])
                        .toArray())
            .toArray(double[][]::new);
    initial.atTime(0).evaluate(x, volumes.firstBore, c);
    for (int i = volumes.firstBore; i < c.length; i++) {
      c[i] =
          c[
              Arrays.stream(volumes.beyond, volumes.starts[i], volumes.starts[i + 1])
                  .filter(other -> other >= 0)
                  .findFirst()
                  .orElse(0)];
    }
    Arrays.stream(c).forEach(data.andThen(seen));
    data.accept(0);
    expected = mass();
    traffic = Loops.sum(c.length, i -> volumes.pores[i] * Math.abs(c[i]));
  }

  private double mass() {
    return Loops.sum(c.length, i -> volumes.pores[i] * c[i]);
  }

  /** Returns the mass that is not accounted for, over all that was there or has entered. */
  double imbalance() {
    return traffic > 0 ? Math.abs(mass() - expected) / traffic : 0;
  }

  void advance(
      double time,
      Step step,
      Currents currents,
      Inflows inflows,
      int[] openings,
      double noise,
      boolean last) {
    Arrays.fill(supplies, 0);
    traffic += step.length * inflows.add(time + step.length / 2, currents, noise, supplies, data);
    expected += step.length * Loops.sum(c.length, i -> supplies[i]);
    Loops.each(c.length, i -> supplies[i] += unplaced[i] / step.length);
    double[] change = step.change(c, data.getMin(), data.getMax(), supplies, last ? EXACT : ROUGH);
    IntToDoubleFunction carried = i -> c[i] + step.weights[i] * change[i];
    expected -=
        step.length
            * Loops.sum(
                c.length,
                i -> (currents.sinks[i] - currents.releases[i]) * carried.applyAsDouble(i));
    for (int link : openings) {
      expected -=
          step.length
              * Math.max(0, currents.fluxes[link])
              * carried.applyAsDouble(volumes.from[link]);
    }
    Loops.each(
        c.length,
        i -> {
          c[i] += change[i];
          unplaced[i] = step.length * supplies[i];
        });
    keepToData();
  }

  /**
   * Dispersion across a skewed link, and fluxes that match only to round-off, may leave the data's
   * range a little. The excess goes to the neighbours, and what they have no room for is spread
   * over the fronts.
   */
  private void keepToData() {
    double least = data.getMin();
    double most = data.getMax();
    double[] pores = volumes.pores;
    double left = 0;
    for (int i = 0; i < c.length; i++) {
      if (c[i] < least || c[i] > most) {
        double bound = c[i] < least ? least : most;
        double excess = pores[i] * (c[i] - bound);
        c[i] = bound;
        for (int at = volumes.starts[i]; at < volumes.starts[i + 1] && excess != 0; at++) {
          int other = volumes.beyond[at];
          double room = other < 0 ? 0 : pores[other] * (bound - c[other]);
          if (room * excess > 0) {
            double given = Math.abs(room) < Math.abs(excess) ? room : excess;
            double value = c[other] + given / pores[other];
            c[other] = given > 0 ? Math.min(most, value) : Math.max(least, value);
            excess -= given;
          }
        }
        left += excess;
      }
    }
    if (left != 0) {
      double capacity = Loops.sum(c.length, i -> pores[i] * (c[i] - least) * (most - c[i]));
      double factor =
          capacity > 0
              ? Math.max(-1, Math.min(1, left / capacity * (most - least))) / (most - least)
              : 0;
      Loops.each(c.length, i -> c[i] += factor * (c[i] - least) * (most - c[i]));
    }
    double low = c[0];
    double high = c[0];
    for (double value : c) {
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    seen.accept(low);
    seen.accept(high);
  }
}
