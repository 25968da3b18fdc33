package cutfem.app.internal.input;

import cutfem.api.flow.Analysis;
import cutfem.api.mesh.Mesh;
import cutfem.app.internal.plugins.ExtensionPoint;
import cutfem.app.internal.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Reads {@code analyses}, and the two that have keys of their own: {@code transport} and {@code
 * output.travel_time}.
 */
record AnalysisReader(
    PluginReader plugins,
    Mesh mesh,
    List<String> boundaries,
    List<String> wells,
    OptionalDouble end)
    implements Analysis.Setting {
  static final String TRANSPORT = "transport";

  List<Setup.Chosen> read(Node.Mapping root) {
    List<Setup.Chosen> chosen = new ArrayList<>();
    root.find(TRANSPORT)
        .ifPresent(
            node -> {
              Node.Mapping options = node.mapping("a mapping with the tracer's time and inflow");
              options
                  .find("type")
                  .ifPresent(
                      type -> {
                        throw type.place().refuse("the key 'type'", "none here");
                      });
              chosen.add(
                  builtIn(
                      TRANSPORT, options.with("type", new Node.Scalar(node.place(), TRANSPORT))));
            });
    root.orElse("output", "")
        .mapping("a mapping")
        .find("travel_time")
        .filter(ValueReader::truth)
        .ifPresent(
            node ->
                chosen.add(builtIn("travel_time", new Node.Scalar(node.place(), "travel-time"))));
    root.orElse("analyses", "")
        .mapping("a mapping from names to analyses")
        .entries()
        .forEach((name, node) -> chosen.add(new Setup.Chosen(name, true, analysis(node))));
    return chosen;
  }

  private Setup.Chosen builtIn(String name, Node node) {
    return new Setup.Chosen(name, false, analysis(node));
  }

  private Analysis analysis(Node node) {
    return Guarded.analysis(plugins.read(ExtensionPoint.ANALYSIS, node), this);
  }
}
