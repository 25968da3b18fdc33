package cutfem.networks.internal.polygons;

import cutfem.api.plugin.Words;
import cutfem.networks.internal.traces.Feature;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * FracMan's text format: blocks between BEGIN and END. Each fracture has a line with its id,
 * corners, set and properties, a line for each corner, and one for its normal.
 */
final class FabFile {
  private final Lines lines;
  private final List<String> properties = new ArrayList<>();
  private final List<Feature> fractures = new ArrayList<>();
  private int promised = -1;

  FabFile(Path file) {
    lines = new Lines(file);
  }

  List<Feature> features() {
    while (lines.advance()) {
      if (!lines.startsWith("BEGIN")) {
        throw lines.refuse("BEGIN and a block's name");
      }
      String block = lines.word(1).toUpperCase(Locale.ROOT);
      while (!lines.next("END " + Words.printable(block)).startsWith("END", block)) {
        if (lines.startsWith("BEGIN") || lines.startsWith("END")) {
          throw lines.refuse("END " + Words.printable(block));
        }
        switch (block) {
          case "FORMAT" -> format();
          case "PROPERTIES" -> property();
          case "FRACTURE" -> fracture();
          case "SETS", "ROCKBLOCK" -> {}
          default ->
              throw lines.refuse(
                  "data in the block " + Words.quote(block),
                  "polygons under FRACTURE; export tessellated fractures as STL");
        }
      }
    }
    if (promised >= 0 && promised != fractures.size()) {
      throw lines.refuse(fractures.size() + " fractures", promised + ", as No_Fractures says");
    }
    return fractures;
  }

  private void format() {
    if (lines.startsWith("Format") && !lines.startsWith("Format", "Ascii")) {
      throw lines.refuse("Format = Ascii");
    }
    if (lines.startsWith("No_Fractures")) {
      promised = lines.count(1, 0, "the number of fractures");
    }
  }

  private void property() {
    String name = lines.word(lines.size() - 1).strip().replaceAll("\\s++", "_");
    if (lines.size() < 2 || lines.size() > 3 || properties.contains(name)) {
      throw lines.refuse("a new property, such as Prop1 = (Real*4) \"Aperture\"");
    }
    properties.add(name);
  }

  private void fracture() {
    String label = lines.label(fractures.size());
    String head =
        "a fracture's id, number of corners and set"
            + (properties.isEmpty() ? "" : ", and " + properties.size() + " properties");
    int corners = lines.count(1, 3, head);
    Map<String, Double> data = new LinkedHashMap<>(Map.of("set", (double) lines.count(2, 0, head)));
    if (lines.size() > 3 && !properties.isEmpty() && lines.size() != 3 + properties.size()) {
      throw lines.refuse(head);
    }
    for (int i = 0; i < properties.size() && lines.size() > 3; i++) {
      data.put(properties.get(i), lines.findNumber(3 + i));
    }
    DoubleStream.Builder points = DoubleStream.builder();
    double first = 0;
    for (int i = 0; i < corners; i++) {
      String expected = "corner " + (i + 1) + " of " + corners + ", as its number and x, y, z";
      double[] row = lines.next(expected).numbers(0, 4, expected);
      first = i == 0 ? row[0] : first;
      if (row[0] != first + i) {
        throw lines.refuse(expected);
      }
      points.add(row[1]).add(row[2]).add(row[3]);
    }
    if (lines.next("the fracture's normal").size() != 4 || lines.findNumber(0) != 0) {
      throw lines.refuse("0 and the fracture's normal");
    }
    fractures.add(new Feature(label, List.of(points.build().toArray()), data));
  }
}
