package cutfem.app.internal.output;

import cutfem.api.internal.mesh.Box;
import cutfem.api.math.Vectors;
import cutfem.api.plugin.Numbers;
import cutfem.app.internal.input.Setup;
import cutfem.app.internal.result.Stopwatch;
import cutfem.app.internal.result.Upscaled;
import cutfem.report.internal.files.Csv;
import cutfem.results.internal.upscale.Upscaling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes an effective permeability: the summary, and the blocks' tensors as a table and as Eclipse
 * keywords.
 */
public record UpscaleFiles(Setup setup, Upscaled upscaled) {
  private static final double MILLIDARCY = 9.869233e-16;

  /** No rock has more than this in m², and hardly any less in another unit. */
  private static final double LARGEST_IN_SI = 1e-6;

  public void write(Path folder, Stopwatch stopwatch, Consumer<String> warnings) {
    RunFiles.replace(
        folder,
        setup,
        files -> {
          if (!upscaled.blocks().isEmpty()) {
            files.write("upscaled.csv", table());
            files.write("upscaled.grdecl", keywords());
          }
        },
        () -> upscaled.summary(stopwatch),
        warnings);
  }

  private double scale() {
    boolean small =
        upscaled.blocks().stream()
            .flatMap(block -> Arrays.stream(block.rows()))
            .allMatch(row -> Vectors.maxNorm(row) < LARGEST_IN_SI);
    return setup.upscale().scale().orElse(small ? MILLIDARCY : 1);
  }

  /** Says what the keywords' numbers mean. */
  public String unit() {
    return scale() == 1
        ? "in the case's own unit"
        : (scale() == MILLIDARCY ? "in mD, taking the case's for m^2" : "scaled")
            + "; read it back with scale: "
            + Numbers.text(scale());
  }

  private String table() {
    int[] counts = setup.upscale().blocks();
    Box box = Box.of(setup.problem().mesh());
    List<String> axes = List.of("x", "y", "z").subList(0, counts.length);
    List<String> headings = new ArrayList<>(axes);
    axes.forEach(row -> axes.forEach(column -> headings.add("k" + row + column)));
    headings.addAll(upscaled.whole().error().isPresent() ? List.of("error") : List.of());
    return Csv.table(
        headings,
        IntStream.range(0, upscaled.blocks().size())
            .mapToObj(
                block -> {
                  int[] place = Upscaled.place(block, counts);
                  Upscaling.Tensor tensor = upscaled.blocks().get(block);
                  return Stream.of(
                          IntStream.range(0, counts.length)
                              .mapToDouble(
                                  axis ->
                                      box.min()[axis]
                                          + box.extent(axis) * (place[axis] + 0.5) / counts[axis]),
                          Arrays.stream(tensor.rows()).flatMapToDouble(Arrays::stream),
                          tensor.error().stream())
                      .flatMapToDouble(part -> part)
                      .toArray();
                })
            .toList());
  }

  /** Eclipse counts layers from the top, and reads no further than column 132. */
  private String keywords() {
    int[] counts = setup.upscale().blocks();
    int layer = counts[0] * counts[1];
    int layers = upscaled.blocks().size() / layer;
    double scale = scale();
    StringBuilder text =
        new StringBuilder(
            "-- The diagonal of the upscaled permeability, "
                + unit()
                + "\n-- "
                + counts[0]
                + " x "
                + counts[1]
                + " x "
                + layers
                + " blocks, the top layer first\n");
    for (int axis = 0; axis < counts.length; axis++) {
      text.append("\nPERM").append("XYZ".charAt(axis));
      for (int i = 0; i < layer * layers; i++) {
        double value =
            upscaled.blocks().get((layers - 1 - i / layer) * layer + i % layer).rows()[axis][axis];
        text.append(i % 6 == 0 ? "\n" : "")
            .append(String.format(Locale.ROOT, " %.12E", value / scale));
      }
      text.append("\n/\n");
    }
    return text.toString();
  }
}
