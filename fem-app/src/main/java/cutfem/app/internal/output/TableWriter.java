package cutfem.app.internal.output;

import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.util.FileNames;
import cutfem.report.internal.files.Csv;
import jakarta.inject.Inject;

/** Writes the tables of the probes and the analyses. */
public final class TableWriter implements ResultWriter {
  private final Outcome outcome;

  @Inject
  TableWriter(Outcome outcome) {
    this.outcome = outcome;
  }

  static String fileName(String table) {
    return FileNames.safe(table) + ".csv";
  }

  @Override
  public void addTo(ResultFolder files) {
    outcome.probes().forEach((name, samples) -> files.write(fileName(name), Csv.probe(samples)));
    outcome
        .analyses()
        .tables()
        .forEach(
            (name, table) ->
                files.write(fileName(name), Csv.table(table.headings(), table.rows())));
  }
}
