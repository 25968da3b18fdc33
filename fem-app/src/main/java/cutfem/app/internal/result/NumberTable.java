package cutfem.app.internal.result;

import java.util.List;

/** Rows of numbers under headings. */
public record NumberTable(List<String> headings, List<double[]> rows) {
  public double[] column(String heading) {
    int column = headings.indexOf(heading);
    return rows.stream().mapToDouble(row -> row[column]).toArray();
  }
}
