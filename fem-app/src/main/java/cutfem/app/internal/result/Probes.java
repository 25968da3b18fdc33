package cutfem.app.internal.result;

import cutfem.api.flow.Flow;
import cutfem.api.flow.Sample;
import cutfem.api.plugin.Numbers;
import cutfem.app.internal.input.Setup;
import cutfem.cut.internal.geometry.Locator;
import cutfem.darcy.internal.domain.Domain;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A case's probes, checked before the solve so that a bad one costs no time. */
public final class Probes {
  private final List<Setup.Probe> probes;

  public Probes(List<Setup.Probe> probes, Domain domain, Consumer<String> warnings) {
    this.probes = probes;
    for (Setup.Probe probe : probes) {
      if (probe.onInterface() < 0) {
        check(probe, new Locator(domain.cut()), warnings);
      } else if (domain.interfaceMeasures()[probe.onInterface()] == 0) {
        throw probe
            .place()
            .refuse("an interface that does not pass through the mesh", "one that does");
      }
    }
  }

  private static void check(Setup.Probe probe, Locator locator, Consumer<String> warnings) {
    int outside = 0;
    for (double[] point : probe.points()) {
      if (locator.locate(point).isEmpty()
          && (!probe.line() || ++outside == probe.points().size())) {
        throw probe
            .place()
            .refuse("the point " + Numbers.point(point) + " outside the mesh", "points inside it");
      }
    }
    if (outside > 0) {
      warnings.accept(
          probe.place() + ": " + outside + " samples lie outside the mesh, and have no values");
    }
  }

  public Map<String, List<Sample>> sample(Flow flow) {
    Map<String, List<Sample>> samples = new LinkedHashMap<>();
    for (Setup.Probe probe : probes) {
      samples.put(
          probe.name(),
          probe.onInterface() < 0
              ? flow.sample(probe.points())
              : flow.sampleInterface(flow.interfaces().get(probe.onInterface()), probe.points()));
    }
    return Collections.unmodifiableMap(samples);
  }
}
