package cutfem.app.internal.output;

import cutfem.api.flow.Flow;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.result.AnalysisResults;
import cutfem.report.internal.files.FieldFiles;
import jakarta.inject.Inject;

/** Writes the VTU files. */
public final class FieldWriter implements ResultWriter {
  private final Setup.Output output;
  private final Flow flow;
  private final AnalysisResults analyses;

  @Inject
  FieldWriter(Setup.Output output, Flow flow, AnalysisResults analyses) {
    this.output = output;
    this.flow = flow;
    this.analyses = analyses;
  }

  @Override
  public void addTo(ResultFolder files) {
    if (output.fields()) {
      files.write("solution.vtu", FieldFiles.solution(flow, analyses.fields()));
      if (!flow.interfaceSides().isEmpty()) {
        files.write("interfaces.vtu", FieldFiles.interfaces(flow));
      }
    }
  }
}
