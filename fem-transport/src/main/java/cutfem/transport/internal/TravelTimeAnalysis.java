package cutfem.transport.internal;

import cutfem.api.flow.Analysis;
import cutfem.api.flow.Findings;
import cutfem.api.flow.Flow;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The mean time since the water entered: div(u τ) = porosity, by upwinding. So the mean over all
 * that leaves is exactly the swept pore volume over the flow. Water that never leaves has no value.
 */
public final class TravelTimeAnalysis extends Plugin<Analysis> {
  public TravelTimeAnalysis() {
    super(Analysis.class, "travel-time", "The time since the water entered");
  }

  @Override
  public Analysis create(Options options) {
    return new Analysis() {
      @Override
      public void check(Setting setting) {
        if (setting.end().isPresent()) {
          throw new InputException(
              "found a travel time in a transient flow, expected a steady one; a tracer follows either");
        }
      }

      @Override
      public void analyse(Flow flow, Findings findings) {
        report(flow, findings);
      }
    };
  }

  private static void report(Flow flow, Findings findings) {
    Volumes volumes = new Volumes(flow);
    Currents currents = new Currents(volumes, flow);
    Outlets outlets = new Outlets(volumes, flow);
    BitSet swept = swept(currents, outlets);
    double[] diagonal = new double[volumes.count];
    double[] pores = new double[volumes.count];
    double[] couplings = new double[volumes.halves.length];
    Loops.each(
        volumes.count,
        i -> {
          diagonal[i] = swept.get(i) ? currents.through[i] : 1;
          pores[i] = swept.get(i) ? volumes.pores[i] : 0;
          for (int at = volumes.starts[i]; at < volumes.starts[i + 1]; at++) {
            couplings[at] =
                swept.get(i) && volumes.beyond[at] >= 0 ? Math.min(0, currents.outflows[at]) : 0;
          }
        });
    double[] ages =
        new UpwindSystem(volumes, FlowOrder.of(currents), diagonal, couplings).solve(pores, 1e-11);
    Loops.each(ages.length, i -> ages[i] = swept.get(i) ? ages[i] : Double.NaN);
    findings.field(
        "travel_time",
        Arrays.copyOf(ages, volumes.firstElement),
        Arrays.copyOfRange(ages, volumes.firstElement, volumes.firstBore));
    double noise = outlets.noise(currents);
    for (Outlets.Outlet outlet : outlets.all) {
      double mean = Outlets.mean(outlet, currents, ages, noise);
      if (!Double.isNaN(mean)) {
        findings.figure(Outlets.path(outlet, "travel_time"), mean);
      }
    }
  }

  /** Returns the volumes from which water reaches an outlet or a sink. */
  private static BitSet swept(Currents currents, Outlets outlets) {
    Volumes volumes = currents.volumes;
    BitSet swept = new BitSet();
    Arrays.stream(outlets.openings)
        .filter(link -> currents.fluxes[link] > 0)
        .forEach(link -> swept.set(volumes.from[link]));
    IntStream.range(0, volumes.count).filter(i -> currents.sinks[i] > 0).forEach(swept::set);
    int[] waiting = Arrays.copyOf(swept.stream().toArray(), volumes.count);
    for (int left = swept.cardinality(); left > 0; ) {
      int volume = waiting[--left];
      for (int at = volumes.starts[volume]; at < volumes.starts[volume + 1]; at++) {
        if (currents.outflows[at] < 0
            && volumes.beyond[at] >= 0
            && !swept.get(volumes.beyond[at])) {
          swept.set(volumes.beyond[at]);
          waiting[left++] = volumes.beyond[at];
        }
      }
    }
    return swept;
  }
}
