package cutfem.app.internal.input;

import cutfem.api.geometry.Shape;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Words;
import cutfem.app.internal.formula.Formulas;
import cutfem.app.internal.plugins.ExtensionPoint;
import cutfem.app.internal.yaml.Node;
import cutfem.cut.internal.geometry.Surface;
import cutfem.darcy.internal.problem.Interface;
import cutfem.darcy.internal.problem.InterfaceTerms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads {@code interfaces}. */
record InterfaceReader(PluginReader plugins, Mesh mesh, double viscosity) {
  static final List<String> KEYS = List.of("geometry", "model");
  private static final Pattern NAME = Pattern.compile("(?<![\\p{L}\\d_.])[\\p{L}_][\\p{L}\\d_]*+");

  List<Interface> read(Node node) {
    List<Interface> interfaces = new ArrayList<>();
    node.mapping("a mapping from names to interfaces")
        .entries()
        .forEach((name, value) -> interfaces.add(read(name, value.section(KEYS))));
    return interfaces;
  }

  /** Reads the walls of {@code domain}. */
  List<Surface> walls(Node domain) {
    List<Surface> walls = new ArrayList<>();
    domain
        .mapping("a mapping from names to level sets")
        .entries()
        .forEach(
            (name, node) -> {
              if (name.equals("all")
                  || mesh.boundaries().stream().anyMatch(group -> group.names().contains(name))) {
                throw node.place()
                    .refuse(
                        "the name " + Words.quote(name) + ", which the mesh's boundary has",
                        "another");
              }
              Surface wall =
                  new Surface(
                      name,
                      node.place(),
                      plugins
                          .read(ExtensionPoint.GEOMETRY, node)
                          .call(chosen -> chosen.shape(mesh)),
                      true);
              if (wall.levelSet().isEmpty()) {
                throw node.place()
                    .refuse(
                        "a geometry without two sides",
                        "a level-set, which is negative in the rock");
              }
              walls.add(wall);
            });
    return walls;
  }

  private Interface read(String name, Node.Mapping node) {
    Node geometry = node.require("geometry", "where the interface lies");
    Node model = node.require("model", "the interface's conditions");
    Shape shape =
        plugins.read(ExtensionPoint.GEOMETRY, geometry).call(chosen -> chosen.shape(mesh));
    Surface surface = new Surface(name, node.place(), shape, false);
    if (surface.rows().isEmpty()) {
      return new Interface(surface, List.of(law(plugins, model)));
    }
    Set<String> used =
        NAME.matcher(model.flow() + " " + plugins.values().formulas().allText())
            .results()
            .map(found -> found.group())
            .filter(Formulas::isFreeName)
            .filter(word -> !(surface.isGenerated() && plugins.values().formulas().defines(word)))
            .collect(Collectors.toSet());
    Map<Map<String, Double>, InterfaceTerms> known = new HashMap<>();
    List<InterfaceTerms> laws = new ArrayList<>();
    for (Shape.Fracture segment : surface.rows()) {
      Map<String, Double> data = usedColumns(segment, used);
      laws.add(known.computeIfAbsent(data, missing -> lawWith(data, model, segment)));
    }
    return new Interface(surface, laws);
  }

  /**
   * Returns a segment's numbers by the names that formulas have for them, which may differ in case.
   */
  private Map<String, Double> usedColumns(Shape.Fracture segment, Set<String> used) {
    Map<String, Double> data = new HashMap<>();
    for (String name : used) {
      List<String> columns =
          segment.data().containsKey(name)
              ? List.of(name)
              : segment.data().keySet().stream()
                  .filter(
                      column ->
                          column.equalsIgnoreCase(name)
                              && !plugins.values().formulas().defines(name))
                  .toList();
      if (columns.size() == 1) {
        data.put(name, segment.data().getOrDefault(columns.get(0), Double.NaN));
      }
    }
    return data;
  }

  /** Reads the model with a segment's own numbers as definitions. */
  private InterfaceTerms lawWith(Map<String, Double> data, Node model, Shape.Fracture segment) {
    ValueReader values = plugins.values();
    Map<String, Formulas.Definition> columns = new LinkedHashMap<>();
    data.forEach(
        (column, value) -> {
          if (values.formulas().defines(column)) {
            throw model
                .place()
                .refuse(
                    Words.quote(column) + " as both a definition and a column of the fractures",
                    "another name for one of them");
          }
          columns.put(
              column,
              new Formulas.Definition(
                  Double.isNaN(value) ? "0/0" : Double.toString(value), model.place()::error));
        });
    try {
      return law(
          plugins.with(
              new ValueReader(
                  values.formulas().with(columns), values.folder(), values.dimension())),
          model);
    } catch (InputException e) {
      if (segment.data().isEmpty()) {
        throw e;
      }
      throw new InputException(e.getMessage() + ", for " + describe(segment), e);
    }
  }

  private static String describe(Shape.Fracture segment) {
    return segment.data().entrySet().stream()
        .limit(12)
        .map(
            column ->
                Words.printable(column.getKey())
                    + (column.getValue().isNaN()
                        ? " is no number"
                        : " = " + Numbers.text(column.getValue())))
        .collect(Collectors.joining(", ", segment.label() + ", where ", ""));
  }

  private InterfaceTerms law(PluginReader reader, Node model) {
    return InterfaceTerms.of(
        reader.read(ExtensionPoint.MODEL, model).call(chosen -> chosen.law(viscosity)),
        mesh.dimension(),
        model.place());
  }
}
