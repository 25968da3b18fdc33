package cutfem.app.internal.input;

import cutfem.api.mesh.Mesh;
import cutfem.app.internal.yaml.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A mesh's groups by name. A name wins over a number. */
final class GroupIndex {
  private final String what;
  private final Map<String, List<Mesh.Group>> byName = new LinkedHashMap<>();

  GroupIndex(List<Mesh.Group> groups, String what) {
    this.what = what;
    groups.forEach(
        group ->
            group
                .names()
                .forEach(
                    name -> byName.computeIfAbsent(name, first -> new ArrayList<>()).add(group)));
    groups.forEach(group -> byName.put(group.names().get(0), List.of(group)));
  }

  /** Returns the members of the groups that some nodes name, ascending. */
  int[] members(List<Node> nodes) {
    return nodes.stream()
        .flatMap(node -> ValueReader.choice(node, byName, what).stream())
        .flatMapToInt(group -> Arrays.stream(group.members()))
        .sorted()
        .distinct()
        .toArray();
  }
}
