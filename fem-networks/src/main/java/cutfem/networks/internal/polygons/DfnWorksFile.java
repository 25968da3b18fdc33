package cutfem.networks.internal.polygons;

import cutfem.api.plugin.Options;
import cutfem.networks.internal.traces.Feature;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The polygons.dat of dfnWorks: their number, and then a line for each with its number of corners
 * and those in braces.
 */
final class DfnWorksFile {
  private DfnWorksFile() {}

  /** Takes the attributes aperture and perm from the files of those names beside it. */
  static List<Feature> read(Path file, Options options) {
    Lines lines = new Lines(file);
    int count = lines.next("nPolygons").count(lines.size() - 1, 0, "nPolygons: and their number");
    List<Feature> polygons = new ArrayList<>();
    while (lines.advance()) {
      String expected = "the number of corners, and {x, y, z} for each";
      polygons.add(
          new Feature(
              lines.label(polygons.size()),
              List.of(lines.numbers(1, 3 * lines.count(0, 3, expected), expected)),
              new LinkedHashMap<>()));
    }
    if (polygons.size() != count) {
      throw lines.refuse(polygons.size() + " polygons", count + ", as nPolygons says");
    }
    for (String name : List.of("aperture", "perm")) {
      Path companion = file.resolveSibling(name + ".dat");
      options.reads(companion);
      if (Files.isRegularFile(companion)) {
        addAttribute(name, companion, polygons, options);
      }
    }
    return polygons;
  }

  /** Under a title, fracture n has the line -(6 + n), 0, 0 and its value. */
  private static void addAttribute(
      String name, Path file, List<Feature> polygons, Options options) {
    Lines lines = new Lines(file);
    List<Double> values = new ArrayList<>();
    for (lines.advance(); lines.advance(); ) {
      values.add(lines.findNumber(0) == -7 - values.size() ? lines.findNumber(3) : Double.NaN);
    }
    if (values.size() != polygons.size() || values.contains(Double.NaN)) {
      options.warn(
          file
              + " does not have a value for each of the "
              + polygons.size()
              + " polygons, and is not used");
      return;
    }
    IntStream.range(0, values.size())
        .forEach(row -> polygons.get(row).data().put(name, values.get(row)));
  }
}
