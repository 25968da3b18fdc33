package cutfem.app.internal.result;

import cutfem.api.flow.Sample;
import cutfem.api.internal.Vectors;
import cutfem.app.internal.util.Json;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Surface;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.solution.Conservation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The content of summary.json. Users' scripts depend on every name here. */
public final class Summary {
  private static final int VERSION = 1;

  private Summary() {}

  public static Json.Members of(Outcome outcome) {
    Domain domain = outcome.domain();
    Conservation conservation = outcome.solved().conservation();
    Json.Members summary =
        new Json.Members()
            .put("version", new Json.Count(VERSION))
            .put("cells", new Json.Count(domain.mesh().cellCount()))
            .put("unknowns", new Json.Count(domain.unknowns()));
    double[] measures = domain.regionMeasures();
    int d = domain.dimension();
    summary.put(
        "mesh_size",
        Math.pow(Vectors.sum(measures) / domain.mesh().cellCount() * (d == 2 ? 2 : 6), 1.0 / d));
    summary.put("smallest_cut", smallestCut(domain.cut()));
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
    summary
        .child("conservation")
        .put("imbalance", conservation.imbalance())
        .put("flux_jump", conservation.fluxJump())
        .put("throughput", conservation.throughput());
    for (int i = 0; i < measures.length; i++) {
      summary
          .child("regions")
          .child(domain.problem().regions().get(i).name())
          .put("measure", measures[i]);
    }
    Json.Members boundaries = summary.child("boundaries");
    for (int i = 0; i < domain.mesh().boundaries().size(); i++) {
      boundaries
          .child(domain.mesh().boundaries().get(i).names().get(0))
          .put("flux", conservation.boundaryFluxes()[i]);
    }
    Json.Members interfaces = summary.child("interfaces");
    double[] areas = domain.interfaceMeasures();
    for (int i = 0; i < areas.length; i++) {
      Surface surface = domain.problem().interfaces().get(i).surface();
      Json.Members own =
          interfaces
              .child(surface.name())
              .put("measure", areas[i])
              .put("exchange", conservation.exchanges()[i]);
      if (surface.levelSet().isEmpty()) {
        own.put("count", new Json.Count(surface.rows().size()));
      }
    }
    Json.Members probes = summary.child("probes");
    outcome
        .probes()
        .forEach(
            (name, samples) ->
                probes.put(name, new Json.Items(samples.stream().map(Summary::sample).toList())));
    outcome
        .analyses()
        .figures()
        .forEach((name, figures) -> figures.forEach(summary.child("analyses").child(name)::put));
    summary
        .child("solver")
        .put("type", outcome.solved().method())
        .put("iterations", new Json.Count(outcome.solved().iterations()))
        .put("residual", outcome.solved().residual());
    outcome
        .conditionNumbers()
        .byKey()
        .forEach(
            (key, number) ->
                summary
                    .put(key, number.value())
                    .put(key + "_is_bound", new Json.Truth(number.isBound())));
    outcome
        .stopwatch()
        .seconds()
        .forEach(
            (phase, seconds) ->
                summary.child("seconds").put(phase, Math.rint(1e4 * seconds) / 1e4));
    return summary;
  }

  private static double smallestCut(CutMesh cut) {
    return Arrays.stream(cut.pieces().cutPieces()).mapToDouble(cut::fraction).min().orElse(1);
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
