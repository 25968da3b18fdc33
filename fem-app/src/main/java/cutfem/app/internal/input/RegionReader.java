package cutfem.app.internal.input;

import cutfem.api.field.CoefficientField;
import cutfem.api.field.ScalarField;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Range;
import cutfem.api.plugin.Words;
import cutfem.app.internal.plugins.ExtensionPoint;
import cutfem.app.internal.yaml.Node;
import cutfem.darcy.internal.problem.Fields;
import cutfem.darcy.internal.problem.Interface;
import cutfem.darcy.internal.problem.InterfaceTerms;
import cutfem.darcy.internal.problem.Region;
import cutfem.darcy.internal.problem.Resistivity;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads {@code regions}. */
record RegionReader(
    PluginReader plugins,
    Mesh mesh,
    double viscosity,
    List<Interface> interfaces,
    List<ScalarField> weight) {
  static final List<String> KEYS =
      List.of("side", "group", "permeability", "source", "force", "exact", "storage", "porosity");
  static final List<String> EXACT_KEYS = List.of("pressure", "velocity");
  static final List<String> SIDES = List.of("positive", "negative");

  List<Region> read(Node node) {
    Node.Mapping named = node.mapping("a mapping from names to regions");
    GroupIndex groups = new GroupIndex(mesh.cellGroups(), "cell group");
    if (named.entries().isEmpty()) {
      return List.of(read("domain", named, groups));
    }
    List<Region> regions = new ArrayList<>();
    named.entries().forEach((name, value) -> regions.add(read(name, value.section(KEYS), groups)));
    List<Region> rest =
        regions.stream().filter(region -> region.selector().takesTheRest()).toList();
    if (rest.size() > 1) {
      throw rest.get(1)
          .origin()
          .refuse(
              "no side or group",
              "one of them, since " + Words.quote(rest.get(0).name()) + " already takes the rest");
    }
    return regions;
  }

  private Region read(String name, Node.Mapping node, GroupIndex groups) {
    ValueReader values = plugins.values();
    Node.Mapping exact = node.orElse("exact", "").section(EXACT_KEYS);
    Node permeability = node.orElse("permeability", "1");
    return new Region(
        name,
        node.place(),
        new Region.Selector(
            sides(node.orElse("side", "")),
            node.find("group")
                .map(group -> groups.members(group.oneOrMore("mesh groups")))
                .orElse(null)),
        new Resistivity(
            permeability(permeability), viscosity, mesh.dimension(), permeability.place()),
        values.field(node.orElse("source", "0"), Range.ANY),
        force(node),
        exact.find("pressure").map(pressure -> values.field(pressure, Range.ANY)).orElse(null),
        exact.find("velocity").map(values::vector).orElse(List.of()),
        values.field(node.orElse("storage", "0"), Range.atLeast(0)),
        values.field(node.orElse("porosity", "1"), Range.above(0).atMost(1)));
  }

  /** Returns the region's own force plus the fluid's weight. */
  private List<ScalarField> force(Node.Mapping region) {
    Optional<Node> node = region.find("force");
    if (node.isEmpty()) {
      return weight;
    }
    List<ScalarField> own = plugins.values().vector(node.get());
    if (!own.stream().allMatch(Fields::isZero)
        && interfaces.stream()
            .flatMap(one -> one.terms().stream())
            .anyMatch(InterfaceTerms::conducts)) {
      plugins
          .warnings()
          .accept(
              node.get().place()
                  + ": a force does not act in fractures; for the fluid's weight, give gravity and density instead");
    }
    return weight.isEmpty()
        ? own
        : IntStream.range(0, own.size())
            .mapToObj(axis -> Fields.sum(own.get(axis), weight.get(axis)))
            .toList();
  }

  private Map<Integer, Boolean> sides(Node node) {
    List<String> names = interfaces.stream().map(Interface::name).toList();
    Map<Integer, Boolean> sides = new LinkedHashMap<>();
    node.mapping("a mapping from interfaces to positive or negative")
        .entries()
        .forEach(
            (name, side) -> {
              int index =
                  ValueReader.choice(new Node.Scalar(side.place(), name), names, "interface");
              if (interfaces.get(index).surface().levelSet().isEmpty()) {
                throw side.place().refuse("an interface without sides", "a level set");
              }
              sides.put(index, ValueReader.choice(side, SIDES, "side") == 0);
            });
    return sides;
  }

  private List<ScalarField> permeability(Node node) {
    ValueReader values = plugins.values();
    int d = mesh.dimension();
    if (node instanceof Node.Mapping) {
      Choice<CoefficientField> choice = plugins.read(ExtensionPoint.FIELD, node);
      return choice.call(field -> field.entries(d)).stream()
          .map(entry -> located(entry, choice))
          .toList();
    }
    if (!(node instanceof Node.Sequence rows)) {
      return List.of(values.field(node, Range.above(0)));
    }
    if (rows.items().size() != d) {
      throw node.refuse("a formula, " + d + " diagonal entries, or " + d + " rows");
    }
    if (rows.items().get(0) instanceof Node.Sequence) {
      return rows.items().stream().flatMap(row -> values.vector(row).stream()).toList();
    }
    return rows.items().stream().map(entry -> values.field(entry, Range.above(0))).toList();
  }

  /** Gives a plugin's refusal of a point the place of its node. */
  private static ScalarField located(ScalarField entry, Choice<CoefficientField> choice) {
    return entry.constant().isPresent()
        ? entry
        : (coordinates, count, values) ->
            choice.call(
                field -> {
                  entry.evaluate(coordinates, count, values);
                  return values;
                });
  }
}
