package cutfem.app.internal.input;

import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Range;
import cutfem.app.internal.yaml.Node;
import cutfem.darcy.internal.problem.BoundaryCondition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads {@code boundaries}. */
record BoundaryReader(
    ValueReader values, GroupIndex boundaries, List<String> walls, Map<String, Integer> regions) {
  static final List<String> KEYS = List.of("at", "region", "where", "pressure", "flux");

  BoundaryReader(
      ValueReader values, Mesh mesh, Mesh whole, List<String> walls, List<String> regions) {
    // Of two groups with one name the later counts, so a boundary that only other processes have is
    // empty.
    this(
        values,
        new GroupIndex(
            Stream.concat(
                    Stream.concat(
                            whole.boundaries().stream().map(group -> group.names().get(0)),
                            walls.stream())
                        .map(name -> new Mesh.Group(List.of(name), new int[0])),
                    mesh.boundaries().stream())
                .toList(),
            "boundary"),
        walls,
        new LinkedHashMap<>());
    regions.forEach(name -> this.regions.put(name, this.regions.size()));
  }

  List<BoundaryCondition> read(Node node) {
    return node.list("a list of conditions, such as [{at: all, pressure: 0}]").stream()
        .map(item -> condition(item.section(KEYS)))
        .toList();
  }

  private BoundaryCondition condition(Node.Mapping node) {
    List<Node> names =
        node.require("at", "a boundary's name, a list of them, or all").oneOrMore("boundary names");
    List<Node> named =
        names.stream().filter(name -> !name.text("a boundary's name").equals("all")).toList();
    int[] faces = boundaries.members(named);
    boolean pressure = node.find("pressure").isPresent();
    if (pressure == node.find("flux").isPresent()) {
      throw node.place()
          .refuse(pressure ? "both pressure and flux" : "neither pressure nor flux", "one of them");
    }
    Node value = node.require(pressure ? "pressure" : "flux", "a value");
    return new BoundaryCondition(
        node.place(),
        named.size() < names.size() ? null : faces,
        named.stream()
            .map(name -> name.text("a name"))
            .filter(walls::contains)
            .collect(Collectors.toSet()),
        node.find("region").map(region -> ValueReader.choice(region, regions, "region")).orElse(-1),
        values.field(node.orElse("where", "1"), Range.ANY),
        pressure ? BoundaryCondition.Kind.PRESSURE : BoundaryCondition.Kind.FLUX,
        value.text("a formula or exact").equals("exact") ? null : values.field(value, Range.ANY));
  }
}
