package cutfem.networks.internal;

import cutfem.api.geometry.InterfaceGeometry;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;
import cutfem.networks.internal.polygons.Disc;
import cutfem.networks.internal.polygons.DiscTable;
import cutfem.networks.internal.polygons.Flattening;
import cutfem.networks.internal.polygons.Vector;
import cutfem.networks.internal.traces.Feature;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Circular fractures in 3D, from the case or from a table. */
public final class DiscsGeometry extends Plugin<InterfaceGeometry> {
  static final Option<List<Double>> CENTER = Option.numbers("center", "[x, y, z]");
  static final Option<List<Double>> NORMAL = Option.numbers("normal", "a vector across the disc");
  static final Option<Double> RADIUS =
      Option.number("radius", "the disc's radius").in(Range.above(0));
  static final Option<List<Options>> DISCS =
      Option.list(
              "discs",
              "{center, normal, radius} for each",
              Option.section("disc", "a disc", CENTER, NORMAL, RADIUS))
          .optional();
  static final Option<Path> FILE =
      Option.file(
              "file",
              "CSV with x, y, z, radius, and nx, ny, nz or dip, dip_direction; the model's formulas may use its columns")
          .optional();
  static final Option<Integer> SIDES =
      Option.integer("sides", "of the polygon that stands for a disc, and has its area")
          .in(Range.atLeast(3).atMost(1000))
          .orElse(24);

  static final int MAX_CORNERS = 10_000_000;

  public DiscsGeometry() {
    super(
        InterfaceGeometry.class,
        "discs",
        "Circular fractures in 3D",
        DISCS,
        FILE,
        SIDES,
        Joining.TOLERANCE,
        Joining.SNAP);
  }

  @Override
  public InterfaceGeometry create(Options options) {
    Joining.requireOne(options, DISCS, FILE);
    return mesh -> {
      Joining.requireSpace(mesh, "discs");
      Optional<DiscTable> table = options.find(FILE).map(DiscTable::new);
      List<DiscTable.Row> rows =
          table.map(DiscTable::rows).orElseGet(() -> inline(options.get(DISCS)));
      if ((long) rows.size() * options.get(SIDES) > MAX_CORNERS) {
        throw SIDES.refuse(
            rows.size() + " discs of " + options.get(SIDES) + " sides",
            "at most " + MAX_CORNERS + " corners in all");
      }
      Joining joining = Joining.of(options, mesh, table.map(DiscTable::rounding).orElse(0.0));
      List<Feature> polygons = rows.stream().map(row -> polygon(row, options.get(SIDES))).toList();
      return joining.shape(
          new Flattening(joining.touching(), joining.snap()).fractures(polygons, options::warn));
    };
  }

  private static Feature polygon(DiscTable.Row row, int sides) {
    double[] corners = row.disc().polygon(sides);
    if (!(row.disc().radius() > 0 && Arrays.stream(corners).allMatch(x -> Math.abs(x) < 1e100))) {
      throw new InputException(
          "found no disc in "
              + row.label()
              + ", expected a radius above 0, a normal that is not zero, and numbers below 1e100");
    }
    return new Feature(row.label(), List.of(corners), row.data());
  }

  private static List<DiscTable.Row> inline(List<Options> discs) {
    List<DiscTable.Row> rows = new ArrayList<>();
    for (Options disc : discs) {
      String label = "row " + (rows.size() + 1);
      rows.add(
          new DiscTable.Row(
              label,
              new Disc(vector(disc, CENTER, label), vector(disc, NORMAL, label), disc.get(RADIUS)),
              Map.of()));
    }
    return rows;
  }

  private static Vector vector(Options disc, Option<List<Double>> key, String label) {
    List<Double> given = disc.get(key);
    if (given.size() != 3) {
      throw DISCS.refuse(
          "a " + key.name() + " of " + given.size() + " numbers in " + label, "[x, y, z]");
    }
    return new Vector(given.get(0), given.get(1), given.get(2));
  }
}
