package cutfem.cut.internal.geometry;

import cutfem.cut.internal.mesh.Frame;
import cutfem.cut.internal.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Checks that each end which the case joins to something shares a vertex with it in the cut mesh.
 */
final class JointCheck {
  private final CutMesh cut;
  private final SegmentNetwork network;
  private final List<IntList> vertices;
  private final BitSet onWall = new BitSet();

  /** Takes the sheet of each segment. */
  JointCheck(CutMesh cut, SegmentNetwork network, List<Sheet> sheets) {
    this.cut = cut;
    this.network = network;
    Map<Sheet, IntList> bySheet = new HashMap<>();
    vertices =
        sheets.stream()
            .map(sheet -> bySheet.computeIfAbsent(sheet, first -> new IntList()))
            .toList();
    for (CutSide side : network.joints().isEmpty() ? List.<CutSide>of() : cut.sides()) {
      for (int vertex : side.ridges()) {
        if (side.isBoundary()) {
          onWall.set(vertex);
        }
        for (int i = 0; i < side.sheets().size(); i++) {
          IntList own = bySheet.get(side.sheets().get(i));
          if (own != null) {
            own.add(vertex);
          }
        }
      }
    }
  }

  List<SegmentNetwork.Joint> broken() {
    return network.joints().stream().filter(this::isBroken).toList();
  }

  private boolean isBroken(SegmentNetwork.Joint joint) {
    Frame segment = network.set.segment(joint.end() / 2);
    int last =
        Arrays.stream(vertices.get(joint.end() / 2).toArray())
            .boxed()
            .max(
                Comparator.comparingDouble(
                    vertex -> segment.barycentric(cut.fans().point(vertex))[joint.end() % 2]))
            .orElse(-1);
    if (last < 0 || onWall.get(last)) {
      return false;
    }
    return joint.onWall()
        || Arrays.stream(joint.segments())
            .anyMatch(
                other -> vertices.get(other).size() > 0 && vertices.get(other).indexOf(last) < 0);
  }
}
