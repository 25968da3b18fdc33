package cutfem.app.internal.input;

import cutfem.api.mesh.MeshSource;
import cutfem.api.plugin.InputException;
import cutfem.app.internal.cluster.Partition;
import cutfem.app.internal.cluster.Team;
import cutfem.app.internal.yaml.Node;
import java.util.List;

/** What a case may ask of a run over several processes. */
final class SharedRun {
  private static final List<String> KEYS =
      List.of("domain", "wells", "time", "transport", "adapt", "analyses");
  private static final List<String> OUTPUTS =
      List.of(
          "report",
          "estimate",
          "travel_time",
          "matrix",
          "condition_number",
          "preconditioned_condition_number");
  private static final String NOT_YET = ", which a run over several processes does not yet offer";

  private SharedRun() {}

  /**
   * Refuses what is not offered, and returns the case with the outputs off that are on by default.
   */
  static Node.Mapping restrict(Node.Mapping root) {
    KEYS.forEach(
        key ->
            root.find(key)
                .filter(node -> !(node.isEmpty() || node.flow().equals("{}")))
                .ifPresent(
                    node -> {
                      throw refuse(node, key);
                    }));
    Node.Mapping output = root.orElse("output", "").section(OutputReader.KEYS);
    for (String key : OUTPUTS) {
      if (ValueReader.truth(output.orElse(key, "false"))) {
        throw refuse(output.orElse(key, ""), key);
      }
      output = output.with(key, output.orElse(key, "false"));
    }
    output
        .orElse("probes", "")
        .mapping("a mapping from names to probes")
        .entries()
        .values()
        .forEach(
            probe ->
                probe
                    .section(OutputReader.PROBE_KEYS)
                    .find("interface")
                    .ifPresent(
                        node -> {
                          throw refuse(node, "a probe on an interface");
                        }));
    return root.with("output", output);
  }

  static Partition partition(Team team, Choice<MeshSource> source) {
    return new Partition(
        team,
        source
            .call(MeshSource::structured)
            .orElseThrow(() -> refuse(source.node(), "a mesh other than a box")),
        source.node().place());
  }

  private static InputException refuse(Node node, String what) {
    return node.place().refuse(what + NOT_YET, "a case without it, or a run without mpirun");
  }
}
