package cutfem.app.internal.study;

import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.result.Summary;
import cutfem.app.internal.run.ExitStatus;
import cutfem.app.internal.util.Json;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One run of a study.
 *
 * @param figures the summary's values by dotted path, as text
 * @param map a picture for the report, as HTML, or ""
 * @param status the run's exit status
 * @param failure its message, if it failed
 */
public record Row(Map<String, String> figures, String map, int status, String failure) {
  static Row of(Outcome outcome, String map) {
    Map<String, String> figures = new LinkedHashMap<>();
    Summary.flatten(Summary.of(outcome))
        .forEach(
            (path, value) ->
                figures.put(
                    path,
                    value instanceof Json.Text text ? text.value() : value.document().strip()));
    figures.remove("version");
    return new Row(figures, map, ExitStatus.DONE, "");
  }

  public boolean failed() {
    return status != ExitStatus.DONE;
  }

  /** Returns a figure, or NaN if there is none. */
  public double number(String path) {
    return parse(figures.getOrDefault(path, ""));
  }

  static double parse(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }

  public boolean isBound(String path) {
    return "true".equals(figures.get(path + "_is_bound"));
  }
}
