package cutfem.app.internal.result;

import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Parallel;
import cutfem.app.internal.darcy.Solution;
import cutfem.app.internal.domain.Domain;
import cutfem.app.internal.geometry.FacetLocator;
import cutfem.app.internal.geometry.Locator;
import cutfem.app.internal.input.Setup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** A case's probes, located before the solve so that a bad one costs no time. */
public final class Probes {
  private final Map<String, List<Function<Solution, Sample>>> samplers = new LinkedHashMap<>();

  public Probes(List<Setup.Probe> probes, Domain domain, Consumer<String> warnings) {
    if (probes.isEmpty()) {
      return;
    }
    Locator locator = new Locator(domain.cut());
    for (Setup.Probe probe : probes) {
      if (probe.onInterface() >= 0) {
        samplers.put(probe.name(), onInterface(probe, domain));
        continue;
      }
      List<Function<Solution, Sample>> points = new ArrayList<>();
      int outside = 0;
      for (double[] point : probe.points()) {
        Optional<Locator.Location> location = locator.locate(point);
        if (location.isEmpty() && (!probe.line() || ++outside == probe.points().size())) {
          throw probe
              .place()
              .refuse(
                  "the point " + Numbers.point(point) + " outside the mesh", "points inside it");
        }
        points.add(
            solution ->
                location
                    .map(found -> Sample.of(solution, point, found))
                    .orElse(Sample.outside(point)));
      }
      if (outside > 0) {
        warnings.accept(
            probe.place() + ": " + outside + " samples lie outside the mesh, and have no values");
      }
      samplers.put(probe.name(), points);
    }
  }

  private static List<Function<Solution, Sample>> onInterface(Setup.Probe probe, Domain domain) {
    FacetLocator locator = new FacetLocator(domain.cut(), probe.onInterface());
    return Parallel.map(
        probe.points().size(),
        i -> {
          double[] point = probe.points().get(i);
          FacetLocator.Location nearest =
              locator
                  .nearest(point)
                  .orElseThrow(
                      () ->
                          probe
                              .place()
                              .refuse(
                                  "an interface that does not pass through the mesh",
                                  "one that does"));
          return solution -> {
            InterfaceValues values =
                InterfaceValues.of(solution, nearest.facet(), new double[][] {nearest.point()});
            return new Sample(point, values.pressure()[0], values.velocity());
          };
        });
  }

  public Map<String, List<Sample>> sample(Solution solution) {
    Map<String, List<Sample>> samples = new LinkedHashMap<>();
    samplers.forEach(
        (name, points) ->
            samples.put(name, points.stream().map(point -> point.apply(solution)).toList()));
    return samples;
  }
}
