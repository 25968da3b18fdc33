package cutfem.app.internal.result;

import cutfem.api.flow.Flow;
import cutfem.api.flow.Sample;
import cutfem.api.math.Vectors;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Words;
import cutfem.cut.internal.geometry.Locator;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.problem.Well;
import cutfem.results.internal.flow.Probe;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A case's probes, checked before the solve so that a bad one costs no time. */
public final class Probes {
  private final List<Probe> probes;
  private final Domain domain;

  public Probes(List<Probe> probes, Domain domain, Consumer<String> warnings) {
    this.probes = probes;
    this.domain = domain;
    for (Probe probe : probes) {
      if (probe.onInterface() < 0) {
        check(probe, warnings);
        warnOfZones(probe, domain, warnings);
      } else if (domain.census().interfaces()[probe.onInterface()] == 0) {
        throw probe
            .origin()
            .refuse("an interface that does not pass through the mesh", "one that does");
      }
    }
  }

  private void check(Probe probe, Consumer<String> warnings) {
    double[] found =
        domain
            .share()
            .max(probe.points().stream().mapToDouble(point -> owns(point) ? 1 : 0).toArray());
    List<double[]> outside =
        IntStream.range(0, found.length)
            .filter(i -> found[i] == 0)
            .mapToObj(probe.points()::get)
            .toList();
    String what = domain.problem().walls().isEmpty() ? "mesh" : "rock";
    if (!outside.isEmpty() && (!probe.line() || outside.size() == found.length)) {
      throw probe
          .origin()
          .refuse(
              "the point "
                  + Numbers.point(outside.get(probe.line() ? found.length - 1 : 0))
                  + " outside the "
                  + what,
              "points inside it");
    }
    if (!outside.isEmpty()) {
      warnings.accept(
          probe.origin()
              + ": "
              + outside.size()
              + " samples lie outside the "
              + what
              + ", and have no values");
    }
  }

  private boolean owns(double[] point) {
    return new Locator(domain.cut()).locate(point).stream().anyMatch(domain::owns);
  }

  /** Takes each sample from the process that owns it. */
  private List<Sample> fromOwners(List<Sample> samples) {
    if (domain.share().isWhole()) {
      return samples;
    }
    int width = domain.dimension() + 1;
    double[] all =
        domain
            .share()
            .max(
                samples.stream()
                    .flatMapToDouble(
                        sample ->
                            owns(sample.position())
                                ? DoubleStream.concat(
                                    DoubleStream.of(sample.pressure()),
                                    Arrays.stream(sample.velocity()))
                                : Arrays.stream(Vectors.filled(width, Double.NEGATIVE_INFINITY)))
                    .toArray());
    Arrays.setAll(all, i -> Double.isFinite(all[i]) ? all[i] : Double.NaN);
    return IntStream.range(0, samples.size())
        .mapToObj(
            i ->
                new Sample(
                    samples.get(i).position(),
                    all[width * i],
                    Arrays.copyOfRange(all, width * i + 1, width * (i + 1))))
        .toList();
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
              ? fromOwners(flow.sample(probe.points()))
              : flow.sampleInterface(flow.interfaces().get(probe.onInterface()), probe.points()));
    }
    return Collections.unmodifiableMap(samples);
  }
}
