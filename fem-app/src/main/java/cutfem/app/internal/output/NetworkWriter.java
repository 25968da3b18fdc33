package cutfem.app.internal.output;

import cutfem.api.geometry.Shape;
import cutfem.app.internal.input.Setup;
import cutfem.darcy.internal.problem.Interface;
import cutfem.darcy.internal.problem.Problem;
import cutfem.report.internal.files.Csv;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Writes each network that was drawn at random, as a table that segments or polygons reads back.
 */
public final class NetworkWriter implements ResultWriter {
  private final Problem problem;

  @Inject
  NetworkWriter(Setup setup) {
    problem = setup.problem();
  }

  @Override
  public void addTo(ResultFolder files) {
    for (Interface one : problem.interfaces()) {
      if (one.surface().isGenerated() && !one.surface().rows().isEmpty()) {
        files.write(
            TableWriter.fileName(one.name() + ".fractures"),
            out -> write(one.surface().rows(), out));
      }
    }
  }

  private void write(List<Shape.Fracture> fractures, OutputStream out) throws IOException {
    int d = problem.mesh().dimension();
    List<String> names =
        fractures.stream()
            .flatMap(fracture -> fracture.data().keySet().stream())
            .distinct()
            .toList();
    int widest =
        fractures.stream()
            .flatMap(fracture -> fracture.parts().stream())
            .mapToInt(part -> part.length)
            .max()
            .orElse(0);
    List<String> headings = new ArrayList<>(names);
    IntStream.range(0, widest)
        .forEach(i -> headings.add("xyz".charAt(i % d) + Integer.toString(i / d)));
    out.write(Csv.line(headings).getBytes(StandardCharsets.UTF_8));
    for (Shape.Fracture fracture : fractures) {
      for (double[] part : fracture.parts()) {
        DoubleStream values =
            DoubleStream.concat(
                names.stream().mapToDouble(name -> fracture.data().getOrDefault(name, Double.NaN)),
                Arrays.stream(part));
        out.write(Csv.line(values.mapToObj(Csv::number).toList()).getBytes(StandardCharsets.UTF_8));
      }
    }
  }
}
