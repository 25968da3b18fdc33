package cutfem.app.internal.output;

import cutfem.api.flow.Flow;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.result.AnalysisResults;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.util.FileNames;
import cutfem.report.internal.files.Content;
import cutfem.report.internal.files.FieldFiles;
import cutfem.report.internal.files.Pvd;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;

/** Writes the VTU files, and the series of them. */
public final class FieldWriter implements ResultWriter {
  private final Setup.Output output;
  private final Outcome outcome;

  @Inject
  FieldWriter(Setup.Output output, Outcome outcome) {
    this.output = output;
    this.outcome = outcome;
  }

  @Override
  public void addTo(ResultFolder files) {
    // A shared run's fields are in parts.
    if (!output.fields() || !outcome.domain().share().isWhole()) {
      return;
    }
    Flow flow = outcome.flow();
    boolean cut = !flow.interfaceSides().isEmpty();
    files.write("solution.vtu", FieldFiles.solution(flow, outcome.analyses().fields()));
    if (cut) {
      files.write("interfaces.vtu", FieldFiles.interfaces(flow, outcome.analyses().fields()));
    }
    List<Flow> saved = outcome.course().saved();
    series(
        files,
        "solution",
        saved.stream().map(Flow::time).toList(),
        cut,
        (i, part) ->
            part == 0
                ? FieldFiles.solution(saved.get(i), Map.of())
                : FieldFiles.interfaces(saved.get(i), Map.of()));
    outcome
        .analyses()
        .series()
        .forEach(
            (name, frames) ->
                series(
                    files,
                    FileNames.safe(name),
                    frames.stream().map(AnalysisResults.Frame::time).toList(),
                    !flow.fractureElements().isEmpty(),
                    (i, part) ->
                        part == 0
                            ? FieldFiles.inRock(flow, frames.get(i).fields())
                            : FieldFiles.inFractures(flow, frames.get(i).fields())));
  }

  /** Takes the content by time and by part: the rock, and perhaps the interfaces. */
  private static void series(
      ResultFolder files,
      String name,
      List<Double> times,
      boolean twoParts,
      BiFunction<Integer, Integer, Content> content) {
    List<Pvd.Entry> entries = new ArrayList<>();
    for (int i = 0; i < times.size(); i++) {
      for (int part = 0; part < (twoParts ? 2 : 1); part++) {
        String file =
            String.format(
                Locale.ROOT, "%s.%04d%s.vtu", name, i + 1, part == 0 ? "" : ".interfaces");
        files.write(file, content.apply(i, part));
        entries.add(new Pvd.Entry(times.get(i), part, file));
      }
    }
    if (!entries.isEmpty()) {
      files.write(name + ".pvd", Pvd.of(entries));
    }
  }
}
