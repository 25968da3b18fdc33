package cutfem.app.internal.result;

import cutfem.api.plugin.Numbers;
import cutfem.app.internal.darcy.Solution;
import cutfem.app.internal.domain.Domain;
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

  public Map<String, List<Sample>> sample(Solution solution) {
    Map<String, List<Sample>> samples = new LinkedHashMap<>();
    samplers.forEach(
        (name, points) ->
            samples.put(name, points.stream().map(point -> point.apply(solution)).toList()));
    return samples;
  }
}
