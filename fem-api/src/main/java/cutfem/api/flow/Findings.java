package cutfem.api.flow;

import java.util.List;

/**
 * Takes what an analysis adds to the results, and copies it. Each name may be used once for each
 * kind. Below, A is the name that the case gives the analysis.
 */
public interface Findings {
  /** Adds {@code analyses.A.name} to the summary, the report and a study's table. */
  void figure(String name, double value);

  /**
   * Adds the cell data {@code A.name} to solution.vtu, given a value for each of {@link
   * Flow#pieces()}.
   */
  void field(String name, double[] values);

  /** Adds the file {@code A.name.csv}. Each row has one number for each heading. */
  void table(String name, List<String> headings, List<double[]> rows);
}
