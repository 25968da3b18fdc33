package cutfem.mesh.internal.gmsh;

import cutfem.api.plugin.Words;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntSupplier;

/** The sections of MSH 2.2 and 4.1, as Gmsh's reference manual describes them. */
final class MshParser {
  private static final int MOST_GROUPS_OF_ENTITY = 100;

  private final MshInput in;
  private final MshContent content;
  private final Map<MshContent.Tag, int[]> physicals = new HashMap<>();
  private boolean version4;

  private MshParser(Path file) {
    in = new MshInput(file);
    content = new MshContent(in);
  }

  static MshContent read(Path file) {
    MshParser parser = new MshParser(file);
    parser.sections();
    return parser.content;
  }

  private void sections() {
    boolean started = false;
    while (in.hasMore() || !started) {
      String section = in.word("$MeshFormat");
      started |= section.equals("$MeshFormat");
      if (!section.startsWith("$") || (!started && !section.equals("$Comments"))) {
        throw in.refuse(
            Words.quote(section),
            started ? "a section, such as $Nodes" : "$MeshFormat, the start of an MSH file");
      }
      in.restOfLine();
      String end = "$End" + section.substring(1);
      if (read(section)) {
        in.expect(end);
      } else {
        in.skipTo(end);
      }
    }
  }

  /** Returns false for a section that does not matter here. */
  private boolean read(String section) {
    switch (section + (version4 ? " 4" : " 2")) {
      case "$MeshFormat 2", "$MeshFormat 4" -> format();
      case "$PhysicalNames 2", "$PhysicalNames 4" -> names();
      case "$Nodes 2" -> nodes2(false);
      case "$ParametricNodes 2" -> nodes2(true);
      case "$Elements 2" -> elements2();
      case "$Entities 4" -> entities(false);
      case "$PartitionedEntities 4" -> entities(true);
      case "$Nodes 4" -> nodes4();
      case "$Elements 4" -> elements4();
      default -> {
        return false;
      }
    }
    return true;
  }

  private void format() {
    String version = in.word("a version");
    if (!version.matches("2(\\.[0-2])?0*|4\\.10*")) {
      throw in.refuse(
          "MSH version " + Words.quote(version),
          "2.2 or 4.1; convert it with gmsh -0 -format msh41");
    }
    version4 = version.startsWith("4");
    boolean binary = in.textInteger() != 0;
    long size = in.textInteger();
    if (binary && size != Long.BYTES && !(version4 && size == Integer.BYTES)) {
      throw in.refuse("a data size of " + size, version4 ? "4 or 8" : "8");
    }
    if (binary) {
      in.startBinary((int) size);
    }
  }

  private void names() {
    for (int left = in.count(in.textInteger(), "names"); left > 0; left--) {
      MshContent.Tag tag = new MshContent.Tag((int) in.textInteger(), (int) in.textInteger());
      content.names.put(tag, in.restOfLine().replaceAll("^\"|\"$", "").strip());
    }
  }

  private int textCount(String what) {
    int count = in.count(in.textInteger(), what);
    in.restOfLine();
    return count;
  }

  private void nodes2(boolean parametric) {
    for (int left = textCount("nodes"); left > 0; left--) {
      content.readNode(in.integer());
      if (parametric) {
        int dimension = in.integer();
        in.integer();
        skipReals(dimension < 3 ? dimension : 0);
      }
    }
  }

  private void elements2() {
    for (int left = textCount("elements"); left > 0; ) {
      if (!in.isBinary()) {
        in.integer();
      }
      ElementType type = ElementType.of(in.integer(), in);
      int following = in.isBinary() ? in.count(in.integer(), "elements") : 1;
      int tagCount = in.count(in.integer(), "tags");
      for (int i = 0; i < following; i++, left--) {
        if (in.isBinary()) {
          in.integer();
        }
        content.readElement(type, false, Arrays.copyOf(integers(tagCount), 1));
      }
    }
  }

  private void entities(boolean partitioned) {
    if (partitioned) {
      in.size();
      integers(2 * in.count(in.size(), "ghost entities"));
    }
    long[] counts = {in.size(), in.size(), in.size(), in.size()};
    for (int dimension = 0; dimension < counts.length; dimension++) {
      for (int left = in.count(counts[dimension], "entities"); left > 0; left--) {
        int tag = in.integer();
        // A border between partitions repeats the groups of the entity that it runs through.
        boolean own = !partitioned || integers(2)[0] == dimension;
        integers(partitioned ? in.count(in.size(), "partitions") : 0);
        skipReals(dimension == 0 ? 3 : 6);
        int[] groups = integers(in.count(in.size(), "physical tags"));
        if (groups.length > MOST_GROUPS_OF_ENTITY) {
          throw in.refuse(
              "an entity in " + groups.length + " groups", "at most " + MOST_GROUPS_OF_ENTITY);
        }
        physicals.put(new MshContent.Tag(dimension, tag), own ? groups : new int[0]);
        integers(dimension == 0 ? 0 : in.count(in.size(), "bounding entities"));
      }
    }
  }

  /** Reads a section's header, and then its blocks, each of which returns how many items it had. */
  private void blocks(String what, IntSupplier block) {
    int blocks = in.count(in.size(), "blocks");
    long claimed = in.count(in.size(), what);
    in.size();
    in.size();
    long found = 0;
    for (int i = 0; i < blocks; i++) {
      found += block.getAsInt();
    }
    if (found != claimed) {
      throw in.refuse(found + " " + what, claimed + ", as the section's header says");
    }
  }

  private void nodes4() {
    blocks(
        "nodes",
        () -> {
          int[] header = integers(3);
          long[] tags = new long[in.count(in.size(), "nodes")];
          Arrays.setAll(tags, i -> in.size());
          for (long tag : tags) {
            content.readNode(tag);
            skipReals(header[2] == 0 ? 0 : header[0]);
          }
          return tags.length;
        });
  }

  private void elements4() {
    blocks(
        "elements",
        () -> {
          int[] groups =
              physicals.getOrDefault(new MshContent.Tag(in.integer(), in.integer()), new int[0]);
          ElementType type = ElementType.of(in.integer(), in);
          int count = in.count(in.size(), "elements");
          for (int i = 0; i < count; i++) {
            in.size();
            content.readElement(type, true, groups);
          }
          return count;
        });
  }

  private int[] integers(int count) {
    int[] values = new int[count];
    for (int i = 0; i < count; i++) {
      values[i] = in.integer();
    }
    return values;
  }

  private void skipReals(int count) {
    for (int i = 0; i < count; i++) {
      in.real();
    }
  }
}
