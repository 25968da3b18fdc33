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

  @Override
  public void addTo(ResultFolder files) {
    outcome
        .probes()
        .forEach((name, samples) -> files.write(FileNames.safe(name) + ".csv", Csv.probe(samples)));
    outcome
        .analyses()
        .tables()
        .forEach(
            (name, table) ->
                files.write(
                    FileNames.safe(name) + ".csv", Csv.table(table.headings(), table.rows())));
  }
}
