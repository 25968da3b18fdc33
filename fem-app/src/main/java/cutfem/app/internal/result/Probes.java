package cutfem.app.internal.result;

import cutfem.api.flow.Flow;
import cutfem.api.flow.Sample;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Words;
import cutfem.cut.internal.geometry.Locator;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.problem.Well;
import cutfem.results.internal.flow.Probe;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A case's probes, checked before the solve so that a bad one costs no time. */
public final class Probes {
  private final List<Probe> probes;

  public Probes(List<Probe> probes, Domain domain, Consumer<String> warnings) {
    this.probes = probes;
    for (Probe probe : probes) {
      if (probe.onInterface() < 0) {
        check(probe, new Locator(domain.cut()), warnings);
        warnOfZones(probe, domain, warnings);
      } else if (domain.interfaceMeasures()[probe.onInterface()] == 0) {
        throw probe
            .origin()
            .refuse("an interface that does not pass through the mesh", "one that does");
      }
    }
  }

  private static void check(Probe probe, Locator locator, Consumer<String> warnings) {
    int outside = 0;
    String what = locator.cut().mesh().equals(locator.cut().background()) ? "mesh" : "rock";
    for (double[] point : probe.points()) {
      if (locator.locate(point).isEmpty()
          && (!probe.line() || ++outside == probe.points().size())) {
        throw probe
            .origin()
            .refuse(
                "the point " + Numbers.point(point) + " outside the " + what, "points inside it");
      }
    }
    if (outside > 0) {
      warnings.accept(
          probe.origin()
              + ": "
              + outside
              + " samples lie outside the "
              + what
              + ", and have no values");
    }
  }

  private static void warnOfZones(Probe probe, Domain domain, Consumer<String> warnings) {
    for (Well well : domain.problem().wells()) {
      if (probe.points().stream()
          .map(well.path()::nearest)
          .anyMatch(foot -> !foot.beyond() && foot.distance() < 0.9 * well.zone())) {
        warnings.accept(
            probe.origin()
                + ": within "
                + Numbers.text(well.zone())
                + " of the well "
                + Words.quote(well.name())
                + " its inflow is spread out, so the samples there miss the peak; wells.<name>.pressure is that in the bore");
      }
    }
  }

  public Map<String, List<Sample>> sample(Flow flow) {
    Map<String, List<Sample>> samples = new LinkedHashMap<>();
    for (Probe probe : probes) {
      samples.put(
          probe.name(),
          probe.onInterface() < 0
              ? flow.sample(probe.points())
              : flow.sampleInterface(flow.interfaces().get(probe.onInterface()), probe.points()));
    }
    return Collections.unmodifiableMap(samples);
  }
}
