package cutfem.app.internal.study;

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
  /** Takes whether the numbers in lists are figures too, as an upscaled tensor's are. */
  static Map<String, String> figures(Json.Members summary, boolean lists) {
    Map<String, String> figures = new LinkedHashMap<>();
    Summary.flatten(summary)
        .forEach(
            (path, value) ->
                figures.put(
                    path,
                    value instanceof Json.Text text ? text.value() : value.document().strip()));
    if (lists) {
      Summary.numbers(summary)
          .forEach((path, value) -> figures.putIfAbsent(path, Double.toString(value)));
    }
    figures.remove("version");
    return figures;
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
      return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }

  public boolean isBound(String path) {
    return "true".equals(figures.get(path + "_is_bound"));
  }
}
