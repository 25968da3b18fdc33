package cutfem.app.internal.result;

import cutfem.api.plugin.Numbers;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.errors.ErrorNorms;
import cutfem.darcy.internal.hybrid.HybridSolution;
import java.util.Arrays;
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

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }

  public static String size(Domain domain) {
    long cut =
        Arrays.stream(domain.pieces().metCells())
            .filter(cell -> !domain.pieces().isWhole(cell))
            .count();
    return String.format(
        Locale.ROOT,
        "%,d cells (%,d cut), %,d unknowns",
        domain.mesh().cellCount(),
        cut,
        domain.unknowns());
  }
}
