package cutfem.mesh.internal;

import cutfem.api.field.CoefficientField;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.mesh.internal.eclipse.Deck;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** A permeability from an Eclipse deck, on a regular grid. */
public final class EclipseField extends Plugin<CoefficientField> {
  static final Option<Path> FILE = Option.file("file", "a deck, or a file of its GRID section");
  static final Option<List<String>> KEYWORD =
      Option.words("keyword", "the array, such as PERMX; or one per axis");
  static final Option<Boolean> SECTION =
      Option.flag("section", "in 2D, whether the rows are layers, with the first at the top")
          .orElse(false);

  public EclipseField() {
    super(
        CoefficientField.class,
        "eclipse",
        "An Eclipse deck's permeability: layers from the top, with includes, edits and inactive cells",
        FILE,
        KEYWORD,
        BoxMesh.MIN,
        BoxMesh.MAX,
        BoxMesh.CELLS,
        GridField.SCALE,
        SECTION);
  }

  @Override
  public CoefficientField create(Options options) {
    GridValues values = GridValues.of(options);
    values.checkCount(options, KEYWORD);
    int[] cells = values.grid().cells();
    if (options.get(SECTION) && cells.length == 3) {
      throw SECTION.refuse("a section of a 3D grid", "it in 2D only");
    }
    int[] size =
        cells.length == 3
            ? cells
            : options.get(SECTION)
                ? new int[] {cells[0], 1, cells[1]}
                : new int[] {cells[0], cells[1], 1};
    Deck deck = new Deck(options.get(FILE), size, options.get(KEYWORD), options);
    List<double[]> arrays = options.get(KEYWORD).stream().map(deck::permeability).toList();
    DoubleSummaryStatistics active =
        arrays.stream()
            .flatMapToDouble(Arrays::stream)
            .filter(value -> value > 0)
            .summaryStatistics();
    if (active.getCount() == 0) {
      throw FILE.refuse("no active cell in " + options.get(FILE), "some permeability above 0");
    }
    // A shut cell must still conduct a little, or its pressure would be undetermined.
    double shut =
        Math.min(1e-3 * active.getMin(), Math.max(1e-9 * active.getMin(), 1e-13 * active.getMax()));
    int layer = size[0] * size[1];
    return values.field(
        arrays.stream()
            .map(
                array ->
                    IntStream.range(0, array.length)
                        .mapToDouble(
                            cell ->
                                Math.max(
                                    shut,
                                    array[(size[2] - 1 - cell / layer) * layer + cell % layer]))
                        .toArray())
            .toList());
  }
}
