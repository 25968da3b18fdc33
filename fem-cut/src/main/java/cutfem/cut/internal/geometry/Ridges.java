package cutfem.cut.internal.geometry;

import cutfem.api.flow.Side;
import cutfem.cut.internal.util.Buckets;
import cutfem.cut.internal.util.IntList;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Finds where the sides of interfaces meet each other and the boundary: at points in 2D, and along
 * edges in 3D.
 */
public final class Ridges {
  /** Receives a ridge's vertices, and the sides around it that are not open, ascending. */
  public interface Visitor {
    void visit(int[] ridge, int[] sides);
  }

  private Ridges() {}

  /**
   * Visits each ridge of the chosen sides of interfaces once, in the order of their first vertices.
   */
  public static void forEach(CutMesh cut, IntPredicate chosen, Visitor visitor) {
    int step = cut.mesh().dimension() - 1;
    BitSet vertices = new BitSet();
    BitSet wanted = new BitSet();
    for (int side : cut.interfaceSides()) {
      if (chosen.test(side)) {
        wanted.set(side);
        for (int vertex : cut.side(side).ridges()) {
          vertices.set(vertex);
        }
      }
    }
    IntList firsts = new IntList();
    IntList lasts = new IntList();
    IntList sides = new IntList();
    for (int side = 0; side < cut.sides().size() && !wanted.isEmpty(); side++) {
      int[] ends = cut.side(side).ridges();
      for (int at = 0; at < ends.length && cut.side(side).role() != Side.Role.OPEN; at += step) {
        if (vertices.get(ends[at]) && vertices.get(ends[at + step - 1])) {
          firsts.add(Math.min(ends[at], ends[at + step - 1]));
          lasts.add(Math.max(ends[at], ends[at + step - 1]));
          sides.add(side);
        }
      }
    }
    Buckets byVertex = new Buckets(firsts.size(), vertices.length(), firsts::get);
    IntList around = new IntList();
    for (int vertex = vertices.nextSetBit(0);
        vertex >= 0;
        vertex = vertices.nextSetBit(vertex + 1)) {
      int[] left = byVertex.get(vertex);
      for (int i = 0; i < left.length; i++) {
        int last = left[i] < 0 ? -1 : lasts.get(left[i]);
        boolean any = false;
        around.clear();
        for (int j = i; j < left.length && last >= 0; j++) {
          if (left[j] >= 0 && lasts.get(left[j]) == last) {
            around.add(sides.get(left[j]));
            any |= wanted.get(sides.get(left[j]));
            left[j] = -1;
          }
        }
        if (any) {
          visitor.visit(
              step == 1 ? new int[] {vertex} : new int[] {vertex, last}, around.toArray());
        }
      }
    }
  }
}
