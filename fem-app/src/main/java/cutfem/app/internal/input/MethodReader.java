package cutfem.app.internal.input;

import cutfem.api.element.ElementPair;
import cutfem.api.element.MixedElement;
import cutfem.api.geometry.CutIntegration;
import cutfem.api.mesh.Quadrature;
import cutfem.api.solver.LinearSolver;
import cutfem.api.stabilization.Partitioner;
import cutfem.api.stabilization.Stabilization;
import cutfem.app.internal.plugins.ExtensionPoint;
import cutfem.app.internal.yaml.Node;
import cutfem.app.internal.yaml.Place;
import cutfem.app.internal.yaml.YamlReader;
import cutfem.darcy.internal.problem.Discretization;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads {@code discretization} and {@code solver}. */
final class MethodReader {
  /** The keys of {@code discretization}, at their defaults. */
  static final Node.Mapping DEFAULTS =
      YamlReader.value(
              "{element: rt, stabilization: [ghost-velocity, mixed-divergence], partitioner: macro,"
                  + " quadrature: gauss, cut_integration: tessellation}",
              new Place("default", 0, "discretization"))
          .mapping("defaults");

  private final Node.Mapping section;
  private final Choice<ElementPair> pair;
  private final List<Choice<Stabilization>> forms;
  private final Choice<Partitioner> partitioner;
  private final Choice<Quadrature> quadrature;
  private final Choice<CutIntegration> cutIntegration;
  private final Choice<LinearSolver> solver;
  private final Map<Integer, MixedElement> elements = new HashMap<>();

  MethodReader(Node.Mapping root, PluginReader plugins) {
    section = root.orElse("discretization", "").section(List.copyOf(DEFAULTS.entries().keySet()));
    pair = plugins.read(ExtensionPoint.ELEMENT, node(section, "element"));
    forms =
        node(section, "stabilization").list("a list of forms, or [] for none").stream()
            .map(item -> plugins.read(ExtensionPoint.STABILIZATION, item))
            .toList();
    partitioner = plugins.read(ExtensionPoint.PARTITIONER, node(section, "partitioner"));
    quadrature = plugins.read(ExtensionPoint.QUADRATURE, node(section, "quadrature"));
    cutIntegration = plugins.read(ExtensionPoint.CUT_INTEGRATION, node(section, "cut_integration"));
    solver = plugins.read(ExtensionPoint.SOLVER, root.orElse("solver", "auto"));
  }

  /** A mapping without a type sets options of the default plugin, as {@code --set} makes it. */
  private static Node node(Node.Mapping section, String key) {
    Node fallback = DEFAULTS.require(key, "a default");
    Node node = section.find(key).orElse(fallback);
    if (node instanceof Node.Mapping options
        && options.find("type").isEmpty()
        && fallback instanceof Node.Scalar) {
      return options.with("type", fallback);
    }
    if (node.isEmpty() && fallback instanceof Node.Sequence) {
      throw node.refuse("a list of forms, or [] for none");
    }
    return node;
  }

  MixedElement element(int dimension) {
    return elements.computeIfAbsent(dimension, d -> Guarded.element(pair, d));
  }

  LinearSolver solver() {
    return Guarded.solver(solver);
  }

  Discretization discretization(int dimension, List<String> regions) {
    MixedElement element = element(dimension);
    if (element.dimension() != dimension) {
      throw pair.node()
          .place()
          .refuse("a " + element.dimension() + "D element", "one for the " + dimension + "D mesh");
    }
    List<Discretization.Penalty> penalties = new ArrayList<>();
    for (Choice<Stabilization> choice : forms) {
      int region =
          choice
              .node()
              .find("region")
              .map(name -> ValueReader.choice(name, regions, "region"))
              .orElse(-1);
      choice.run(form -> form.check(element));
      penalties.add(new Discretization.Penalty(Guarded.stabilization(choice), region));
    }
    return new Discretization(
        element,
        Guarded.quadrature(quadrature),
        Guarded.cutIntegration(cutIntegration),
        Guarded.partitioner(partitioner),
        penalties);
  }

  /** Returns the keys that act on the paper's pieces alone, if they are not at their defaults. */
  List<Place> paperKeys(PluginReader plugins) {

    Node.Mapping nothing = new Node.Mapping(section.place(), Map.of());
    Node.Mapping defaults = new MethodReader(nothing, plugins).resolved();
    return Stream.of("stabilization", "partitioner", "cut_integration")
        .filter(
            key ->
                section.find(key).isPresent()
                    && !(key.equals("cut_integration")
                        && cutIntegration.call(plugin -> plugin.geometryDegree(2)) > 1)
                    && !resolved().orElse(key, "").flow().equals(defaults.orElse(key, "").flow()))
        .map(key -> section.orElse(key, "").place())
        .toList();
  }

  /** Returns the case with these sections written out in full. */
  Node.Mapping resolve(Node.Mapping root) {
    return root.with("discretization", resolved()).with("solver", solver.resolved());
  }

  private Node.Mapping resolved() {
    return section
        .with("element", pair.resolved())
        .with(
            "stabilization",
            new Node.Sequence(section.place(), forms.stream().<Node>map(Choice::resolved).toList()))
        .with("partitioner", partitioner.resolved())
        .with("quadrature", quadrature.resolved())
        .with("cut_integration", cutIntegration.resolved());
  }
}
