package cutfem.app.internal.input;

import cutfem.api.math.Vectors;
import cutfem.api.plugin.Range;
import cutfem.api.plugin.Words;
import cutfem.app.internal.util.FileNames;
import cutfem.app.internal.yaml.Node;
import cutfem.darcy.internal.problem.Interface;
import cutfem.darcy.internal.problem.InterfaceTerms;
import cutfem.results.internal.flow.Probe;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads {@code output}. */
record OutputReader(
    ValueReader values,
    List<Interface> interfaces,
    boolean adaptive,
    boolean timed,
    boolean wells) {
  static final List<String> KEYS =
      List.of(
          "fields",
          "report",
          "condition_number",
          "preconditioned_condition_number",
          "matrix",
          "estimate",
          "travel_time",
          "probes");
  static final List<String> PROBE_KEYS = List.of("points", "from", "to", "samples", "interface");
  private static final int MAX_SAMPLES = 100_000;

  Setup.Output read(Node node) {
    Node.Mapping output = node.section(KEYS);
    for (String key : List.of("condition_number", "preconditioned_condition_number", "matrix")) {
      if ((timed || wells) && ValueReader.truth(output.orElse(key, "false"))) {
        throw output
            .orElse(key, "")
            .refuse("false, since the saddle-point system has neither wells nor time");
      }
    }
    Map<String, Probe> probes = new LinkedHashMap<>();
    output
        .orElse("probes", "")
        .mapping("a mapping from names to probes")
        .entries()
        .forEach(
            (name, value) -> {
              Probe twin =
                  probes.put(
                      FileNames.safe(name).toLowerCase(Locale.ROOT),
                      probe(name, value.section(PROBE_KEYS)));
              if (twin != null) {
                throw value
                    .place()
                    .refuse(
                        "a name whose file would replace that of " + Words.quote(twin.name()),
                        "another name");
              }
            });
    return new Setup.Output(
        ValueReader.truth(output.orElse("fields", "true")),
        ValueReader.truth(output.orElse("report", "true")),
        ValueReader.truth(output.orElse("condition_number", "false")),
        ValueReader.truth(output.orElse("preconditioned_condition_number", "false")),
        ValueReader.truth(output.orElse("matrix", "false")),
        estimate(output),
        List.copyOf(probes.values()));
  }

  private boolean estimate(Node.Mapping output) {
    boolean wanted =
        adaptive
            || !interfaces.stream()
                .flatMap(one -> one.terms().stream())
                .allMatch(InterfaceTerms::fixesPressure);
    Node node = output.orElse("estimate", Boolean.toString(!timed && (wanted || wells)));
    if (timed && ValueReader.truth(node)) {
      throw node.refuse("false with time, since the estimate is that of a steady flow");
    }
    if (adaptive && !ValueReader.truth(node)) {
      throw node.refuse("true, since adapt refines by the estimate");
    }
    return ValueReader.truth(node);
  }

  private Probe probe(String name, Node.Mapping node) {
    List<String> names = interfaces.stream().map(Interface::name).toList();
    int onInterface =
        node.find("interface")
            .map(given -> ValueReader.choice(given, names, "interface"))
            .orElse(-1);
    Optional<Node> points = node.find("points");
    if (points.isPresent()) {
      node.section(List.of("points", "interface"));
      List<Node> items = points.get().list("a list of points");
      if (items.isEmpty()) {
        throw points.get().refuse("at least one point");
      }
      return new Probe(
          name, node.place(), items.stream().map(values::point).toList(), false, onInterface);
    }
    double[] from = values.point(node.require("from", "points, or from, to and samples"));
    double[] to = values.point(node.require("to", "the line's other end"));
    int samples =
        values.integer(node.orElse("samples", "101"), Range.atLeast(2).atMost(MAX_SAMPLES));
    List<double[]> line = new ArrayList<>();
    for (int i = 0; i < samples - 1; i++) {
      line.add(from.clone());
      Vectors.add(line.get(i), (double) i / (samples - 1), Vectors.minus(to, from));
    }
    line.add(to);
    return new Probe(name, node.place(), line, true, onInterface);
  }
}
