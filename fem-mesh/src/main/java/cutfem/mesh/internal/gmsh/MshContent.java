package cutfem.mesh.internal.gmsh;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an MSH file holds, whatever its version. Nodes are numbered in the order of reading. */
final class MshContent {
  /** A physical group, or an entity. */
  record Tag(int dimension, int number) {}

  private final MshInput in;
  private final Map<Long, Integer> nodeOfTag = new HashMap<>();
  final DoubleStream.Builder coordinates = DoubleStream.builder();
  final Map<Tag, String> names = new HashMap<>();

  /** By dimension: each simplex's corners, and how many simplices there are. */
  final List<IntStream.Builder> corners = Stream.generate(IntStream::builder).limit(4).toList();

  final int[] counts = new int[4];

  /** Each physical group's simplices, by their number within its dimension. */
  final Map<Tag, IntStream.Builder> groups =
      new TreeMap<>(Comparator.comparingInt(Tag::dimension).thenComparingInt(Tag::number));

  boolean curved;

  MshContent(MshInput in) {
    this.in = in;
  }

  /** Reads a node's three coordinates. */
  void readNode(long tag) {
    if (nodeOfTag.put(tag, nodeOfTag.size()) != null) {
      throw in.refuse("node " + tag + " again", "each node once");
    }
    for (int axis = 0; axis < 3; axis++) {
      double x = in.real();
      if (!Double.isFinite(x)) {
        throw in.refuse("the coordinate " + x, "a finite number");
      }
      coordinates.add(x);
    }
  }

  /** Reads an element's nodes, which are sizes in version 4 and integers before. */
  void readElement(ElementType type, boolean sizes, int[] physicals) {
    for (int i = 0; i < type.nodes(); i++) {
      long tag = sizes ? in.size() : in.integer();
      Integer node = nodeOfTag.get(tag);
      if (node == null) {
        throw in.refuse("an element with node " + tag, "nodes that the file defines");
      }
      if (i <= type.dimension()) {
        corners.get(type.dimension()).add(node);
      }
    }
    curved |= type.nodes() > type.dimension() + 1;
    for (int physical : physicals) {
      if (physical != 0) {
        groups
            .computeIfAbsent(
                new Tag(type.dimension(), Math.abs(physical)), tag -> IntStream.builder())
            .add(counts[type.dimension()]);
      }
    }
    counts[type.dimension()]++;
  }
}
