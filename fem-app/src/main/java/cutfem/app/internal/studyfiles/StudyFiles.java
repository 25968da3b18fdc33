package cutfem.app.internal.studyfiles;

import cutfem.api.flow.Flow;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.output.ResultFolder;
import cutfem.app.internal.study.Statistics;
import cutfem.app.internal.study.Study;
import cutfem.app.internal.study.StudyTable;
import cutfem.report.internal.files.Csv;
import cutfem.report.internal.html.FieldMaps;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Writes study.csv and the study's report. */
public record StudyFiles(CaseFile file, Path folder, Consumer<String> warnings)
    implements Study.Publisher {
  @Override
  public String picture(Flow flow, String field) {
    return FieldMaps.thumbnail(flow, field);
  }

  @Override
  public void publish(StudyTable table, boolean finished) {
    try (ResultFolder files = new ResultFolder(folder, file.namedFiles(file.root()).toList())) {
      files.write(
          "study.csv", table.complete().stream().map(Csv::line).collect(Collectors.joining()));
      if (finished && table.plan().samples() > 0) {
        Statistics statistics = Statistics.of(table);
        files.write(
            "statistics.csv",
            statistics.lines(Csv::number).stream().map(Csv::line).collect(Collectors.joining()));
        files.write(
            "report.html", EnsemblePlots.report(file, statistics.leading(), warnings).html());
      } else if (finished) {
        files.write("report.html", StudyPlots.report(file, table, warnings).html());
      }
      files.commit();
    }
  }
}
