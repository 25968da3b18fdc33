package cutfem.networks.internal;

import cutfem.api.geometry.InterfaceGeometry;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.networks.internal.polygons.PolygonFile;
import cutfem.networks.internal.traces.Feature;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Fractures in 3D, from the case or from a file. */
public final class PolygonsGeometry extends Plugin<InterfaceGeometry> {
  static final Option<List<List<List<Double>>>> POINTS =
      Option.list(
              "points",
              "a list of corners [x, y, z] for each flat polygon",
              Option.rows("polygon", "its corners"))
          .optional();
  static final Option<Path> FILE =
      Option.file(
              "file",
              "CSV, FracMan's .fab, the polygons.dat of dfnWorks, or STL; the model's formulas may use its attributes")
          .optional();

  public PolygonsGeometry() {
    super(
        InterfaceGeometry.class,
        "polygons",
        "Flat fractures in 3D, convex or not, which may cross, meet and end anywhere",
        POINTS,
        FILE,
        Joining.TOLERANCE,
        Joining.SNAP);
  }

  @Override
  public InterfaceGeometry create(Options options) {
    Joining.requireOne(options, POINTS, FILE);
    return mesh -> {
      Joining.requireSpace(mesh, "polygons");
      PolygonFile polygons =
          options
              .find(FILE)
              .map(file -> PolygonFile.read(file, options))
              .orElseGet(() -> inline(options.get(POINTS)));
      Joining joining =
          Joining.of(options, mesh, options.find(FILE).isPresent() ? polygons.rounding() : 0);
      return joining.shape(polygons.fractures(joining.touching(), joining.snap(), options::warn));
    };
  }

  private static PolygonFile inline(List<List<List<Double>>> rows) {
    List<Feature> polygons = new ArrayList<>();
    for (List<List<Double>> corners : rows) {
      String label = "row " + (polygons.size() + 1);
      double[] coordinates =
          corners.stream().flatMap(List::stream).mapToDouble(Double::doubleValue).toArray();
      if (corners.size() < 3
          || corners.stream().anyMatch(corner -> corner.size() != 3)
          || Arrays.stream(coordinates).anyMatch(x -> Math.abs(x) > 1e100)) {
        throw POINTS.refuse("no polygon in " + label, "three or more corners, each as [x, y, z]");
      }
      polygons.add(new Feature(label, List.of(coordinates), Map.of()));
    }
    return new PolygonFile(polygons, false);
  }
}
