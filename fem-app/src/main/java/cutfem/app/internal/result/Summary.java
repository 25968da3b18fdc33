package cutfem.app.internal.result;

import cutfem.api.flow.Sample;
import cutfem.api.math.Vectors;
import cutfem.app.internal.util.Json;
import cutfem.cut.internal.geometry.Surface;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.hybrid.HybridSolution;
import cutfem.darcy.internal.solution.Conservation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The content of summary.json. Users' scripts depend on every name here. */
public final class Summary {
  private static final int VERSION = 1;

  private Summary() {}

  public static Json.Members of(Outcome outcome) {
    Domain domain = outcome.domain();
    Json.Members summary =
        start()
            .put("cells", new Json.Count(domain.census().cells()))
            .put("unknowns", new Json.Count(domain.census().unknowns()));
    double[] measures = domain.census().regions();
    int d = domain.dimension();
    summary.put(
        "mesh_size",
        Math.pow(Vectors.sum(measures) / domain.census().cells() * (d == 2 ? 2 : 6), 1.0 / d));
    summary.put("smallest_cut", domain.census().smallestCut());
    Json.Members errors = summary.child("errors");
    outcome.errors().pressureL2().ifPresent(error -> errors.put("pressure_l2", error));
    outcome.errors().velocityL2().ifPresent(error -> errors.put("velocity_l2", error));
    errors
        .put("divergence_l2", outcome.errors().divergenceL2())
        .put("divergence_max", outcome.errors().divergenceMax());
    outcome
        .round()
        .estimate()
        .ifPresent(
            estimate -> {
              summary.child("estimate").put("error", estimate.error());
              estimate
                  .bounds()
                  .ifPresent(
                      bounds ->
                          summary
                              .child("estimate")
                              .put("power_min", bounds.min())
                              .put("power_max", bounds.max()));
            });
    if (outcome.adaptive()) {
      summary.child("adapt").put("rounds", new Json.Count(outcome.round().refinements()));
    }
    if (domain.problem().stores()) {
      summary.put("time", outcome.course().time());
    }
    // A study's columns keep this order.
    Stream.of("conservation", "regions", "boundaries").forEach(summary::child);
    for (int i = 0; i < measures.length; i++) {
      summary
          .child("regions")
          .child(domain.problem().regions().get(i).name())
          .put("measure", measures[i]);
    }
    Json.Members interfaces = summary.child("interfaces");
    double[] areas = domain.census().interfaces();
    for (int i = 0; i < areas.length; i++) {
      Surface surface = domain.problem().interfaces().get(i).surface();
      Json.Members own = interfaces.child(surface.name()).put("measure", areas[i]);
      if (surface.levelSet().isEmpty()) {
        own.put("count", new Json.Count(surface.rows().size()));
      }
    }
    addFlow(outcome.solved(), outcome.probes(), summary);
    outcome.analyses().figures().forEach((path, value) -> put(summary, path, value));
    outcome
        .conditionNumbers()
        .byKey()
        .forEach(
            (key, number) ->
                summary
                    .put(key, number.value())
                    .put(key + "_is_bound", new Json.Truth(number.isBound())));
    return timed(summary, outcome.stopwatch());
  }

  static Json.Members start() {
    return new Json.Members().put("version", new Json.Count(VERSION));
  }

  static Json.Members timed(Json.Members summary, Stopwatch stopwatch) {
    stopwatch
        .seconds()
        .forEach(
            (phase, seconds) ->
                summary.child("seconds").put(phase, Math.rint(1e4 * seconds) / 1e4));
    return summary;
  }

  /** Adds the figures that change from step to step. */
  static void addFlow(
      HybridSolution solved, Map<String, List<Sample>> samples, Json.Members summary) {
    Domain domain = solved.solution().domain();
    Conservation conservation = solved.conservation();
    Json.Members balance =
        summary
            .child("conservation")
            .put("imbalance", conservation.imbalance())
            .put("flux_jump", conservation.fluxJump())
            .put("throughput", conservation.throughput());
    if (domain.problem().stores()) {
      balance.put("release", conservation.release());
    }
    Json.Members boundaries = summary.child("boundaries");
    for (int i = 0; i < domain.cut().boundaries().size(); i++) {
      Json.Members own =
          boundaries
              .child(domain.cut().boundaries().get(i).names().get(0))
              .put("flux", conservation.boundaryFluxes()[i]);
      if (!Double.isNaN(solved.boundaryPressures()[i])) {
        own.put("pressure", solved.boundaryPressures()[i]);
      }
    }
    for (int i = 0; i < conservation.wells().length; i++) {
      summary
          .child("wells")
          .child(domain.problem().wells().get(i).name())
          .put("rate", conservation.wells()[i])
          .put("pressure", solved.solution().borePressure(i));
    }
    Json.Members interfaces = summary.child("interfaces");
    for (int i = 0; i < conservation.exchanges().length; i++) {
      interfaces
          .child(domain.problem().interfaces().get(i).name())
          .put("exchange", conservation.exchanges()[i]);
    }
    Json.Members probes = summary.child("probes");
    samples.forEach(
        (name, own) ->
            probes.put(name, new Json.Items(own.stream().map(Summary::sample).toList())));
    summary
        .child("solver")
        .put("type", solved.method())
        .put("iterations", new Json.Count(solved.iterations()))
        .put("residual", solved.residual());
  }

  private static void put(Json.Members summary, List<String> path, double value) {
    Json parent = summary;
    for (String key : path.subList(0, path.size() - 1)) {
      parent =
          parent instanceof Json.Items items
              ? items.values().get(Integer.parseInt(key))
              : ((Json.Members) parent)
                  .values()
                  .computeIfAbsent(key, missing -> new Json.Members());
    }
    ((Json.Members) parent).put(path.get(path.size() - 1), value);
  }

  /**
   * Returns every number by its dotted path, in which a list's items count from 0. The probes' own
   * points are left out.
   */
  public static Map<String, Double> numbers(Json value) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    addNumbers("", value, numbers);
    return numbers;
  }

  private static void addNumbers(String path, Json value, Map<String, Double> numbers) {
    if (value instanceof Json.Members members) {
      members
          .values()
          .forEach(
              (key, member) -> {
                if (!(key.equals("point")
                    && members.values().get("velocity") instanceof Json.Items
                    && members.values().get("pressure") instanceof Json.Real)) {
                  addNumbers(path + key + ".", member, numbers);
                }
              });
    } else if (value instanceof Json.Items items) {
      IntStream.range(0, items.values().size())
          .forEach(i -> addNumbers(path + i + ".", items.values().get(i), numbers));
    } else if (value instanceof Json.Real || value instanceof Json.Count) {
      numbers.put(
          path.substring(0, path.length() - 1),
          value instanceof Json.Real real ? real.value() : (double) ((Json.Count) value).value());
    }
  }

  private static Json sample(Sample sample) {
    return new Json.Members()
        .put("point", Json.numbers(sample.position()))
        .put("pressure", sample.pressure())
        .put("velocity", Json.numbers(sample.velocity()));
  }

  /** Returns every value outside a list by its dotted path, such as errors.pressure_l2. */
  public static Map<String, Json> flatten(Json.Members summary) {
    Map<String, Json> flat = new LinkedHashMap<>();
    summary
        .values()
        .forEach(
            (key, value) -> {
              if (value instanceof Json.Members members) {
                flatten(members).forEach((path, leaf) -> flat.put(key + "." + path, leaf));
              } else if (!(value instanceof Json.Items)) {
                flat.put(key, value);
              }
            });
    return flat;
  }
}
