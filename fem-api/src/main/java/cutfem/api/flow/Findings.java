package cutfem.api.flow;

import java.util.List;

/**
 * Takes what an analysis adds to the results, and copies it. Each name may be used once for each
 * kind. Below, A is the name that the case gives the analysis.
 */
public interface Findings {
  /** Adds {@code analyses.A.name} to the summary, the report and a study's table. */
  default void figure(String name, double value) {
    figure(List.of(name), value);
  }

  /** Adds a figure further down, such as one for each boundary. */
  void figure(List<String> path, double value);

  /**
   * Adds the array {@code A.name} to solution.vtu, given a value for each of {@link Flow#pieces()}.
   */
  default void field(String name, double[] values) {
    field(name, values, new double[0]);
  }

  /** Adds it to interfaces.vtu too, given a value for each of {@link Flow#fractureElements()}. */
  void field(String name, double[] pieces, double[] fractureElements);

  /** Adds such a field, at a time after the last, to the series {@code A.pvd}. */
  void frame(double time, String name, double[] pieces, double[] fractureElements);

  /** Adds the file {@code A.name.csv}. Each row has one number for each heading. */
  void table(String name, List<String> headings, List<double[]> rows);
}
