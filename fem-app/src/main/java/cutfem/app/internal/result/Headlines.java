package cutfem.app.internal.result;

import cutfem.api.flow.Flow;
import cutfem.api.plugin.Numbers;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.hybrid.HybridSolution;
import cutfem.results.internal.adapt.Rounds;
import cutfem.results.internal.errors.ErrorNorms;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The few figures of a run that a person reads first. */
public final class Headlines {
  private static final int MOST_LINES = 8;

  /** A flow below this share of the throughput is round-off. */
  public static final double NOISE = 1e-8;

  private Headlines() {}

  /** Returns the answers by label: the flows first, then their error. */
  public static Map<String, String> answers(Outcome outcome) {
    Map<String, String> lines = new LinkedHashMap<>();
    if (outcome.domain().problem().stores()) {
      lines.put("at the time", Numbers.text(outcome.course().time()));
    }
    Flow flow = outcome.flow();
    flow.boundaries().stream()
        .map(group -> group.names().get(0))
        .filter(
            name ->
                Math.abs(flow.boundaryFlux(name))
                    > NOISE * outcome.solved().conservation().throughput())
        .limit(MOST_LINES)
        .forEach(
            name ->
                lines.put(
                    (flow.boundaryFlux(name) > 0 ? "out through " : "in through ") + name,
                    figure(Math.abs(flow.boundaryFlux(name)))));
    flow.wells().stream()
        .limit(MOST_LINES)
        .forEach(
            well ->
                lines.put(
                    "well " + well.name(),
                    "rate " + figure(well.rate()) + ", pressure " + figure(well.pressure())));
    outcome
        .round()
        .estimate()
        .ifPresent(
            estimate -> {
              estimate
                  .bounds()
                  .ifPresent(
                      bounds ->
                          lines.put(
                              bounds.drop().isPresent() ? "flow" : "dissipated power",
                              between(
                                  bounds.min() / bounds.drop().orElse(1),
                                  bounds.max() / bounds.drop().orElse(1))));
              int rounds = outcome.round().refinements();
              lines.put(
                  "estimated error",
                  Rounds.percent(estimate.error())
                      + (outcome.adaptive()
                          ? ", after " + rounds + (rounds == 1 ? " refinement" : " refinements")
                          : ""));
            });
    outcome
        .analyses()
        .figures()
        .forEach(
            (path, value) -> {
              if (path.get(0).equals("analyses")) {
                lines.put(String.join(".", path.subList(1, path.size())), Numbers.text(value));
              } else if ((path.get(0).equals("boundaries") || path.get(0).equals("wells"))
                  && lines.size() < 4 * MOST_LINES) {
                lines.put(path.get(2).replace('_', ' ') + ", " + path.get(1), figure(value));
              }
            });
    ErrorNorms errors = outcome.errors();

    errors.pressureL2().ifPresent(error -> lines.put("pressure error", format("%.4e (L2)", error)));
    errors.velocityL2().ifPresent(error -> lines.put("velocity error", format("%.4e (L2)", error)));
    return lines;
  }

  /** Returns a figure to six digits. */
  public static String figure(double value) {
    return Double.isFinite(value)
        ? Numbers.text(new BigDecimal(value, new MathContext(6)).doubleValue())
        : "";
  }

  /** Returns the figures that tell whether the solve went well. */
  public static Map<String, String> checks(Outcome outcome) {
    Map<String, String> lines = new LinkedHashMap<>();
    HybridSolution solved = outcome.solved();
    lines.put("divergence error", format("%.1e (max)", outcome.errors().divergenceMax()));
    lines.put("mass imbalance", format("%.1e", solved.conservation().imbalance()));
    lines.put("flux jump", format("%.1e", solved.conservation().fluxJump()));
    Optional.ofNullable(outcome.analyses().figures().get(List.of("transport", "imbalance")))
        .ifPresent(imbalance -> lines.put("tracer imbalance", format("%.1e", imbalance)));
    lines.put(
        "solver",
        solved.method()
            + ", "
            + solved.iterations()
            + (solved.iterations() == 1 ? " iteration" : " iterations")
            + format(", residual %.1e", solved.residual()));
    outcome
        .conditionNumbers()
        .byKey()
        .forEach(
            (key, number) ->
                lines.put(
                    key.startsWith("pre") ? "preconditioned" : "condition number",
                    (number.isBound() ? "at least " : "") + format("%.3e", number.value())));
    return lines;
  }

  /** Rounds outwards, to two digits of the difference. */
  private static String between(double low, double high) {
    int digits =
        high > low
            ? (int) Math.max(3, Math.min(7, 2 - Math.floor(Math.log10((high - low) / high))))
            : 7;
    return "lies between "
        + Numbers.text(
            new BigDecimal(low, new MathContext(digits, RoundingMode.FLOOR)).doubleValue())
        + " and "
        + Numbers.text(
            new BigDecimal(high, new MathContext(digits, RoundingMode.CEILING)).doubleValue());
  }

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }

  public static String size(Domain domain) {

    return String.format(
        Locale.ROOT,
        "%,d cells (%,d cut), %,d unknowns",
        domain.census().cells(),
        domain.census().cutCells(),
        domain.census().unknowns());
  }
}
