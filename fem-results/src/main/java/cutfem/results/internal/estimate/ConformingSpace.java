package cutfem.results.internal.estimate;

import cutfem.api.flow.Side;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.util.UnionFind;
import cutfem.darcy.internal.domain.Connection;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Junctions;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The pressures that are polynomials on the fans of the pieces, the interfaces and the junctions'
 * nodes, and jump only at interfaces. Each of those is a <em>member</em> with Lagrange nodes of its
 * own, which are glued wherever the pressure must not jump.
 */
final class ConformingSpace {
  /**
   * An interface with less than this share of a cell's width of rock across it is glued to its
   * rocks. That only narrows the space, and spares the solver.
   */
  static final double THIN = 1e-4;

  /** Higher degrees would cost more than the flow's own solve. */
  private static final int HIGHEST = 3;

  final Domain domain;
  final Junctions junctions;
  final int degree;
  private final CutMesh cut;
  private final Lagrange[] lagrange;
  private final BitSet glued = new BitSet();

  /** By member: the keys of its Lagrange nodes, ascending, and where they start among all. */
  private final long[][] keys;

  private final int[] firstSlot;

  private final int[] nodeOfSlot;
  private final int size;

  ConformingSpace(Domain domain, Junctions junctions) {
    this.domain = domain;
    this.junctions = junctions;
    cut = domain.cut();
    degree = Math.min(domain.element().faceDegree() + 1, HIGHEST);
    lagrange = new Lagrange[domain.dimension() + 1];
    for (int n = 0; n < lagrange.length; n++) {
      lagrange[n] = new Lagrange(n, degree);
    }
    keys =
        new long[cut.pieces().count() + cut.interfaceSides().length + junctions.nodes().size()][];
    Parallel.ranges(
        keys.length,
        2048,
        (from, to) -> {
          for (int member = from; member < to; member++) {
            keys[member] = keys(fan(member));
          }
        });
    firstSlot = new int[keys.length + 1];
    for (int member = 0; member < keys.length; member++) {
      firstSlot[member + 1] = Math.addExact(firstSlot[member], keys[member].length);
    }
    UnionFind same = new UnionFind(firstSlot[keys.length]);
    glueRock(same);
    for (int side : junctions.elements()) {
      for (int ridge = 0; ridge < cut.ridgeCount(side); ridge++) {
        int node = ofNode(junctions.node(side, ridge));
        glue(keys[node], node, ofSide(side), same);
      }
    }
    // Numbering by cell keeps near nodes near in memory.
    nodeOfSlot = new int[firstSlot[keys.length]];
    Arrays.fill(nodeOfSlot, -1);
    int count = 0;
    for (int cell = 0; cell < cut.mesh().cellCount(); cell++) {
      for (int piece : cut.pieces().in(cell)) {
        count = number(piece, count, same);
      }
    }
    for (int member = cut.pieces().count(); member < keys.length; member++) {
      count = isContact(member) ? count : number(member, count, same);
    }
    size = count + domain.problem().wells().size();
  }

  private int number(int member, int count, UnionFind same) {
    int next = count;
    for (int slot = firstSlot[member]; slot < firstSlot[member + 1]; slot++) {
      int root = same.root(slot);
      nodeOfSlot[root] = nodeOfSlot[root] < 0 ? next++ : nodeOfSlot[root];
      nodeOfSlot[slot] = nodeOfSlot[root];
    }
    return next;
  }

  private void glueRock(UnionFind same) {
    Mesh mesh = cut.mesh();
    for (int face = 0; face < mesh.faceCount(); face++) {
      if (cut.isPlain(face)) {
        glue(keys[mesh.cell(face, 0)], mesh.cell(face, 0), mesh.cell(face, 1), same);
      }
    }
    for (int index = 0; index < cut.sides().size(); index++) {
      CutSide side = cut.side(index);
      if (side.role() == Side.Role.OPEN) {
        glue(keys(cut.fans().simplices(index), domain.dimension()), side.a(), side.b(), same);
      } else if (side.isInterface()
          && domain.at(domain.terms(index).resistance(), index) <= thin(index)) {
        glued.set(index);
        glue(keys[ofSide(index)], side.a(), side.b(), same);
        if (!isContact(ofSide(index))) {
          glue(keys[ofSide(index)], side.a(), ofSide(index), same);
        }
      }
    }
  }

  /** Returns the resistance up to which an interface's side is glued. */
  double thin(int side) {
    return THIN
        * cut.size(cut.side(side).a())
        * Math.min(domain.resistivity(side, 0), domain.resistivity(side, 1));
  }

  /** Glues those of some nodes that two members both have. */
  private void glue(long[] nodes, int first, int second, UnionFind same) {
    for (long key : nodes) {
      int a = Arrays.binarySearch(keys[first], key);
      int b = Arrays.binarySearch(keys[second], key);
      if (a >= 0 && b >= 0) {
        same.join(firstSlot[first] + a, firstSlot[second] + b);
      }
    }
  }

  private long[] keys(Fan fan) {
    int count = fan.dimension() + 1;
    int[] corners = new int[fan.size() * count];
    for (int i = 0; i < corners.length; i++) {
      corners[i] = fan.ids()[fan.simplices()[i / count][i % count]];
    }
    return keys(corners, count);
  }

  /** Takes the corners of some simplices, one simplex after the other. */
  private long[] keys(int[] corners, int count) {
    Lagrange basis = lagrange[count - 1];
    long[] all = new long[corners.length / count * basis.size()];
    for (int at = 0, next = 0; at < corners.length; at += count) {
      int[] simplex = Arrays.copyOfRange(corners, at, at + count);
      for (int l = 0; l < basis.size(); l++) {
        all[next++] = basis.key(l, simplex);
      }
    }
    Arrays.sort(all);
    int distinct = 1;
    for (long key : all) {
      if (key != all[distinct - 1]) {
        all[distinct++] = key;
      }
    }
    return Arrays.copyOf(all, distinct);
  }

  int size() {
    return size;
  }

  /** The last nodes are the bores' pressures. */
  int ofBore(int well) {
    return size - domain.problem().wells().size() + well;
  }

  int member(Connection connection) {
    return connection.side() < 0 ? connection.piece() : ofSide(connection.side());
  }

  /** Returns the weight of each of a member's nodes in its mean. */
  double[] meanWeights(int member) {
    Fan fan = fan(member);
    QuadratureRule rule = domain.discretization().rule(fan.dimension(), degree);
    double[][] values = lagrange[fan.dimension()].values(rule.points());
    double[] weights = new double[keys[member].length];
    for (int t = 0; t < fan.size(); t++) {
      int[] places = places(member, fan.corners(t));
      for (int l = 0; l < places.length; l++) {
        weights[places[l]] +=
            Math.max(fan.frame(t).measure(), Double.MIN_NORMAL) * rule.integrate(values[l]);
      }
    }
    return Vectors.times(1 / Vectors.sum(weights), weights);
  }

  int memberCount() {
    return keys.length;
  }

  /** The members are the pieces, then the interfaces' sides, then the junctions' nodes. */
  int ofSide(int side) {
    return cut.pieces().count() + Arrays.binarySearch(cut.interfaceSides(), side);
  }

  int ofNode(int node) {
    return cut.pieces().count() + cut.interfaceSides().length + node;
  }

  /** Returns a member's side, or -1 if it is no interface's. */
  int side(int member) {
    return member < cut.pieces().count() || member >= ofNode(0)
        ? -1
        : cut.interfaceSides()[member - cut.pieces().count()];
  }

  /** Returns a piece at a member. */
  int piece(int member) {
    return member < cut.pieces().count()
        ? member
        : member < ofNode(0)
            ? cut.side(side(member)).a()
            : junctions.nodes().get(member - ofNode(0)).piece();
  }

  /** A contact has no pressure of its own. */
  boolean isContact(int member) {
    return side(member) >= 0 && domain.terms(side(member)).xi() == 0;
  }

  boolean isGlued(int side) {
    return glued.get(side);
  }

  Fan fan(int member) {
    if (member >= cut.pieces().count()) {
      return member < ofNode(0)
          ? cut.fans().ofSide(side(member))
          : junctions.fan(member - ofNode(0));
    }
    Fan fan = cut.fans().ofPiece(member);
    return fan.size() == 1 && cut.isTouched(member) && cut.isBare(member)
        ? cut.fans().ofCell(member)
        : fan;
  }

  Lagrange lagrange(int dimension) {
    return lagrange[dimension];
  }

  /** Returns all of a member's nodes. */
  int[] nodes(int member) {
    return Arrays.copyOfRange(nodeOfSlot, firstSlot[member], firstSlot[member + 1]);
  }

  /**
   * Returns where the Lagrange nodes of a simplex, of a member or of its boundary, stand among
   * those.
   */
  int[] places(int member, int[] corners) {
    Lagrange basis = lagrange[corners.length - 1];
    int[] places = new int[basis.size()];
    for (int l = 0; l < places.length; l++) {
      places[l] = Arrays.binarySearch(keys[member], basis.key(l, corners));
    }
    return places;
  }

  int[] nodes(int member, int[] corners) {
    int[] nodes = places(member, corners);
    for (int l = 0; l < nodes.length; l++) {
      nodes[l] = nodeOfSlot[firstSlot[member] + nodes[l]];
    }
    return nodes;
  }
}
