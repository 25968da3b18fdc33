package cutfem.darcy.internal.composite;

import cutfem.api.element.MixedElement;
import cutfem.api.math.Vectors;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.darcy.internal.algebra.Cholesky;
import cutfem.darcy.internal.algebra.Combination;
import cutfem.darcy.internal.domain.Connection;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Junctions;
import cutfem.darcy.internal.domain.Storage;
import cutfem.darcy.internal.hybrid.Multipliers;
import cutfem.darcy.internal.hybrid.Skeleton;
import cutfem.darcy.internal.problem.InterfaceTerms;
import cutfem.darcy.internal.problem.Well;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

  private final double rate;
  private final Storage storage;
  private final @Nullable Periods periods;

  /** By piece, its own pressure if that is a multiplier; empty if none is. */
  private final int[] interiors;

  /** By well, its bore's pressure. */
  final int[] bores;

  /** The conductor of the first connection. The others follow it. */
  final int firstConnection;

  CompositeSkeleton(CompositeProblem problem, IntPredicate isRegular, double rate) {
    this.rate = rate;
    storage = problem.sources().storage();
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
    periods = domain.isPeriodic() ? new Periods(problem, numbers) : null;
    interiors = new int[rate > 0 || !domain.connections().isEmpty() ? cut.pieces().count() : 0];
    Arrays.fill(interiors, NONE);
    Arrays.fill(own, NONE);
    Arrays.fill(nodes, NONE);
    for (int face = 0; face < cut.mesh().faceCount(); face++) {
      numberFace(face);
      for (int which = 0; which < 2 && interiors.length > 0; which++) {
        int cell = cut.mesh().cell(face, which);
        if (cell >= 0
            && cut.mesh().face(cell, domain.dimension()) == face
            && !isRegular.test(cell)) {
          Arrays.stream(cut.pieces().in(cell)).forEach(this::numberInterior);
        }
      }
    }
    couplings = junctions.couplings().stream().mapToInt(this::couple).toArray();
    for (Junctions.Outflow end : junctions.outflows()) {
      numbers.load(node(end.node()), -1, problem.nodeBasis(end.node()).moments(end.flux()));
    }

    bores = new int[domain.problem().wells().size()];
    Arrays.fill(bores, NONE);
    firstConnection = numbers.conductors().size();
    domain.connections().forEach(this::connect);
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
        rate,
        side -> OptionalInt.of(own[side]),
        state -> new CompositeSolution(problem, this, state));
  }

  private void numberInterior(int piece) {
    if (domain.isConnected(piece) || rate * storage.inRock(piece) > 0) {
      int np = domain.element().pressureCount();
      interiors[piece] = numbers.add(Vectors.axis(np, 0), -1, cut.pieces().cell(piece));
      numbers.load(interiors[piece], 1, problem.source(piece));
      store(interiors[piece], storage.rockSlot(piece), np, storage.inRock(piece));
    }
  }

  private void store(int first, int slot, int count, double capacity) {
    for (int b = 0; b < count && rate * capacity > 0; b++) {
      numbers.store(first + b, slot + b, rate * capacity);
    }
  }

  private void connect(Connection to) {
    Well well = domain.problem().wells().get(to.well());
    if (bores[to.well()] == NONE) {
      double[] given = {well.given()};
      bores[to.well()] =
          well.byRate()
              ? numbers.add(new double[] {1}, -1, cut.pieces().cell(to.piece()))
              : numbers.known(given);
      numbers.load(bores[to.well()], well.byRate() ? 1 : 0, given);
    }
    numbers.connect(
        to.conductance(),
        numbers
            .combination(bores[to.well()])
            .plus(1, Combination.known(to.head()))
            .plus(-1, Combination.unknown(to.side() < 0 ? interiors[to.piece()] : own[to.side()])));
  }

  private void numberFace(int face) {
    if (cut.isPlain(face)) {
      numbers.setFace(face, numbers.add(unit, face, -1));
      return;
    }
    for (int side = cut.firstSide(face), end = cut.endSide(face); side < end; side++) {
      number(side);
    }
    numbers.setFace(
        face, cut.firstSide(face) < cut.endSide(face) ? own[cut.firstSide(face)] : NONE);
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
            : periods != null && side.isBoundary()
                ? periods.ofSide(index)
                : numbers.add(unit, side.face(), cell);
    traces[2 * index] = own[index];
    traces[2 * index + 1] = own[index];
    if (side.isBoundary() && own[index] >= 0) {
      numbers.load(own[index], -1, problem.data(index));
      numbers.addWall(side.a(), own[index]);
    }
    if (terms != null && terms.conducts()) {
      numbers.load(own[index], 1, problem.data(index));
      store(own[index], storage.fractureSlot(index), unit.length, storage.inFracture(index));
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
              : periods != null && node.outlet() >= 0
                  ? periods.ofNode(index)
                  : numbers.add(
                      Vectors.axis(problem.fractureElement().faceMomentCount(), 0),
                      -1,
                      cut.pieces().cell(node.piece()));
    }
    return nodes[index];
  }

  private int couple(Junctions.Coupling coupling) {
    int first = numbers.conductors().size();
    double conductance = junctions.fan(coupling.node()).measure() / coupling.resistance();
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
    int interior = interiors.length == 0 ? NONE : interiors[piece];
    int outflows = sides.length * unit.length;
    int[] terminals = new int[outflows + (interior == NONE ? 0 : domain.element().pressureCount())];
    for (int i = outflows; i < terminals.length; i++) {
      terminals[i] = interior + i - outflows;
    }
    for (int i = 0; i < outflows; i++) {
      int side = sides[i / unit.length];
      terminals[i] =
          Multipliers.moment(
              side < own.length
                  ? traces[2 * side + (cut.side(side).a() == piece ? 0 : 1)]
                  : pressure(side),
              i % unit.length);
    }
    return new CompositePiece(
        numbers,
        problem.reducedRock(piece),
        terminals,
        interior == NONE ? problem.source(piece) : null,
        domain.element(),
        offset);
  }

  private CompositePiece element(int side, int offset) {
    int m = problem.fractureElement().faceMomentCount();
    int ridges = cut.ridgeCount(side);
    int[] terminals = new int[ridges * m + unit.length];
    for (int i = 0; i < terminals.length; i++) {
      terminals[i] =
          i < ridges * m
              ? Multipliers.moment(nodes[junctions.node(side, i / m)], i % m)
              : own[side] + i - ridges * m;
    }
    return new CompositePiece(
        numbers, problem.reducedElement(side), terminals, null, problem.fractureElement(), offset);
  }
}
