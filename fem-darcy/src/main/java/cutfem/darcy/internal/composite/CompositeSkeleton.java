package cutfem.darcy.internal.composite;

import cutfem.api.element.MixedElement;
import cutfem.api.internal.Vectors;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.darcy.internal.algebra.Cholesky;
import cutfem.darcy.internal.algebra.Combination;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Junctions;
import cutfem.darcy.internal.hybrid.Multipliers;
import cutfem.darcy.internal.hybrid.Skeleton;
import cutfem.darcy.internal.problem.InterfaceTerms;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Gives every side the moments of one pressure: between two rocks the trace, and on a fracture p̂.
 * Nodes get theirs too. All are numbered in the order of the faces, so that near ones stay near in
 * memory.
 */
final class CompositeSkeleton {
  private static final int NONE = Integer.MIN_VALUE;

  private final CompositeProblem problem;
  private final Domain domain;
  private final CutMesh cut;
  private final Junctions junctions;
  private final IntPredicate isRegular;
  private final double[] unit;
  final Multipliers numbers;

  /** By side: its own pressure, and by 2 side + (0 or 1), what acts on that piece. */
  private final int[] own;

  private final int[] traces;

  private final int[] nodes;

  /** By coupling, its first conductor. */
  final int[] couplings;

  /** By piece, and by side for the fractures' elements; null for the others. */
  final CompositePiece[] pieces;

  final CompositePiece[] elements;

  private final List<CompositePiece> blocks;
  final int values;

  CompositeSkeleton(CompositeProblem problem, IntPredicate isRegular) {
    this.problem = problem;
    this.isRegular = isRegular;
    domain = problem.domain();
    cut = domain.cut();
    junctions = problem.junctions();
    numbers = new Multipliers(domain);
    unit = Vectors.axis(domain.element().faceMomentCount(), 0);
    own = new int[cut.sides().size()];
    traces = new int[2 * own.length];
    nodes = new int[junctions.nodes().size()];
    Arrays.fill(own, NONE);
    Arrays.fill(nodes, NONE);
    for (int face = 0; face < cut.mesh().faceCount(); face++) {
      numberFace(face);
    }
    couplings = junctions.couplings().stream().mapToInt(this::connect).toArray();
    for (Junctions.Outflow end : junctions.outflows()) {
      numbers.load(node(end.node()), -1, problem.nodeBasis(end.node()).moments(end.flux()));
    }

    int[] rocks = IntStream.range(0, cut.pieces().count()).filter(isRegular.negate()).toArray();
    int[] sides = junctions.elements();
    int[] offsets = new int[rocks.length + sides.length + 1];
    for (int i = 0; i < offsets.length - 1; i++) {
      MixedElement element = i < rocks.length ? domain.element() : problem.fractureElement();
      int count =
          i < rocks.length
              ? problem.sides(rocks[i]).length
              : cut.ridgeCount(sides[i - rocks.length]);
      offsets[i + 1] =
          Math.addExact(
              offsets[i], count * element.faceMomentCount() + 2 * element.pressureCount());
    }
    values = offsets[offsets.length - 1];
    blocks =
        Parallel.map(
            offsets.length - 1,
            i ->
                i < rocks.length
                    ? rock(rocks[i], offsets[i])
                    : element(sides[i - rocks.length], offsets[i]));
    pieces = new CompositePiece[cut.pieces().count()];
    elements = new CompositePiece[own.length];
    for (int i = 0; i < blocks.size(); i++) {
      if (i < rocks.length) {
        pieces[rocks[i]] = blocks.get(i);
      } else {
        elements[sides[i - rocks.length]] = blocks.get(i);
      }
    }
  }

  Skeleton skeleton() {
    return new Skeleton(
        numbers,
        isRegular,
        blocks,
        Math.multiplyExact(cut.mesh().cellCount(), domain.discretization().functionCount()),
        values,
        state -> new CompositeSolution(problem, pieces, elements, couplings, state));
  }

  private void numberFace(int face) {
    if (cut.isPlain(face)) {
      numbers.setFace(face, numbers.add(unit, face, -1));
      return;
    }
    for (int side = cut.firstSide(face), end = cut.endSide(face); side < end; side++) {
      number(side);
    }
    numbers.setFace(face, own[cut.firstSide(face)]);
    for (int which = 0; which < 2; which++) {
      // The sides inside a cell go with its last face.
      int cell = cut.mesh().cell(face, which);
      if (cell >= 0
          && !cut.pieces().isWhole(cell)
          && cut.mesh().face(cell, domain.dimension()) == face) {
        for (int piece : cut.pieces().in(cell)) {
          for (int side : cut.sidesOf(piece)) {
            if (cut.side(side).face() < 0 && own[side] == NONE) {
              number(side);
            }
          }
        }
      }
    }
  }

  private void number(int index) {
    CutSide side = cut.side(index);
    InterfaceTerms terms = side.isInterface() ? domain.terms(index) : null;
    int cell = cut.pieces().cell(side.a());
    own[index] =
        (terms != null ? terms.fixesPressure() : domain.condition(index).fixesPressure())
            ? numbers.known(problem.data(index))
            : numbers.add(unit, side.face(), cell);
    traces[2 * index] = own[index];
    traces[2 * index + 1] = own[index];
    if (side.isBoundary() && own[index] >= 0) {
      numbers.load(own[index], -1, problem.data(index));
      numbers.addWall(side.a(), own[index]);
    }
    if (terms != null && terms.conducts()) {
      numbers.load(own[index], 1, problem.data(index));
      for (int ridge = 0; ridge < cut.ridgeCount(index); ridge++) {
        node(junctions.node(index, ridge));
      }
    }
    Cholesky skin = problem.skin(index);
    if (terms != null && skin != null && terms.xi() > 0 && terms.xi() < 0.25) {
      addJump(index, cell, skin, (0.25 - terms.xi()) / (2 * terms.xi()));
    }
  }

  /**
   * Adds the resistance to F₁ - F₂, a multiple of the skin L D Lᵀ: the two pieces see p̂ ± L j, and
   * each j has a conductor.
   */
  private void addJump(int side, int cell, Cholesky skin, double factor) {
    int jump = numbers.add(new double[unit.length], cut.side(side).face(), cell);
    for (int which = 0; which < 2; which++) {
      Combination[] moments = new Combination[unit.length];
      for (int a = 0; a < moments.length; a++) {
        moments[a] = numbers.combination(Multipliers.moment(own[side], a));
        for (int b = 0; b <= a; b++) {
          moments[a] =
              moments[a].plus((1 - 2 * which) * skin.lower(a, b), Combination.unknown(jump + b));
        }
      }
      traces[2 * side + which] = numbers.add(moments);
    }
    for (int b = 0; b < unit.length; b++) {
      numbers.connect(1 / (factor * skin.pivot(b)), Combination.unknown(jump + b));
    }
  }

  private int node(int index) {
    if (nodes[index] == NONE) {
      Junctions.Node node = junctions.nodes().get(index);
      nodes[index] =
          node.given() != null
              ? numbers.known(problem.nodeBasis(index).means(node.given()))
              : numbers.add(
                  Vectors.axis(problem.fractureElement().faceMomentCount(), 0),
                  -1,
                  cut.pieces().cell(node.piece()));
    }
    return nodes[index];
  }

  private int connect(Junctions.Coupling coupling) {
    int first = numbers.conductors().size();
    double conductance =
        cut.ridgeFan(junctions.nodes().get(coupling.node()).ridge()).measure()
            / coupling.resistance();
    for (int a = 0; a < problem.fractureElement().faceMomentCount(); a++) {
      numbers.connect(
          conductance,
          numbers
              .combination(Multipliers.moment(node(coupling.node()), a))
              .plus(-1, numbers.combination(Multipliers.moment(node(coupling.centre()), a))));
    }
    return first;
  }

  /** Returns the first moment of a side's own pressure. */
  int pressure(int side) {
    return side < own.length ? own[side] : numbers.ofFace(side - own.length);
  }

  private CompositePiece rock(int piece, int offset) {
    int[] sides = problem.sides(piece);
    int[] terminals = new int[sides.length * unit.length];
    for (int i = 0; i < terminals.length; i++) {
      int side = sides[i / unit.length];
      terminals[i] =
          Multipliers.moment(
              side < own.length
                  ? traces[2 * side + (cut.side(side).a() == piece ? 0 : 1)]
                  : pressure(side),
              i % unit.length);
    }
    LocalBasis basis = problem.pieceBasis(piece);
    int outlet = problem.outlet(basis, sides);
    return new CompositePiece(
        numbers,
        problem.rockProblem(piece, basis, sides, outlet),
        terminals,
        problem.source(piece, basis),
        domain.element(),
        outlet,
        offset);
  }

  private CompositePiece element(int side, int offset) {
    int m = problem.fractureElement().faceMomentCount();
    int[] ridges = new int[cut.ridgeCount(side)];
    Arrays.fill(ridges, -1);
    int[] terminals = new int[ridges.length * m + unit.length];
    for (int i = 0; i < terminals.length; i++) {
      terminals[i] =
          i < ridges.length * m
              ? Multipliers.moment(nodes[junctions.node(side, i / m)], i % m)
              : own[side] + i - ridges.length * m;
    }
    LocalBasis basis = problem.basis(side);
    int outlet = problem.outlet(basis, ridges);
    return new CompositePiece(
        numbers,
        problem.fractureProblem(side, basis, outlet),
        terminals,
        null,
        problem.fractureElement(),
        outlet,
        offset);
  }
}
