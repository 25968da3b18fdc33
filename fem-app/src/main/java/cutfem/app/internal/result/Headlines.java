package cutfem.app.internal.result;

import cutfem.api.plugin.Numbers;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.hybrid.HybridSolution;
import cutfem.results.internal.adapt.Rounds;
import cutfem.results.internal.errors.ErrorNorms;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The few figures of a run that a person reads first. */
public final class Headlines {
  private Headlines() {}

  /** Returns values by label. */
  public static Map<String, String> of(Outcome outcome) {
    Map<String, String> lines = new LinkedHashMap<>();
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
            (analysis, figures) ->
                figures.forEach(
                    (name, value) -> lines.put(analysis + "." + name, Numbers.text(value))));
    ErrorNorms errors = outcome.errors();
    HybridSolution solved = outcome.solved();
    errors.pressureL2().ifPresent(error -> lines.put("pressure error", format("%.4e (L2)", error)));
    errors.velocityL2().ifPresent(error -> lines.put("velocity error", format("%.4e (L2)", error)));
    lines.put("divergence error", format("%.1e (max)", errors.divergenceMax()));
    lines.put("mass imbalance", format("%.1e", solved.conservation().imbalance()));
    lines.put("flux jump", format("%.1e", solved.conservation().fluxJump()));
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
        domain.mesh().cellCount(),
        domain.pieces().cutCellCount(),
        domain.unknowns());
  }
}
