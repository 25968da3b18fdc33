package cutfem.darcy.internal.paper;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.cut.internal.util.Buckets;
import cutfem.darcy.internal.algebra.Combination;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.hybrid.Multipliers;
import cutfem.darcy.internal.hybrid.Skeleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Gives the face moments of every link between two blocks, or with a given flux, a multiplier each.
 * A facet has the pressure moments of its two sides, with conductors for {@code {u·n} = [p] / η}
 * and {@code [u·n] = ({p} - p̂) / (ξ η)}.
 */
final class PaperSkeleton {
  private static final double[] ONE = {1};
  private static final int NONE = Integer.MIN_VALUE;

  private final PaperProblem problem;
  private final Domain domain;
  private final CutMesh cut;
  private final Multipliers numbers;
  private final double[] wholeFace;

  /** By link, its first moment; by facet, the moments on each of its sides. */
  private final int[] first;

  private final Combination[][] traces;

  private final BitSet irregular = new BitSet();

  PaperSkeleton(PaperProblem problem) {
    this.problem = problem;
    domain = problem.domain();
    cut = domain.cut();
    numbers = new Multipliers(domain);
    wholeFace = Vectors.axis(domain.element().faceMomentCount(), 0);
    first = new int[cut.sides().size()];
    traces = new Combination[2 * first.length][];
  }

  Skeleton build() {
    Mesh mesh = cut.mesh();
    for (int side : cut.interfaceSides()) {
      addFacet(side);
    }
    IntStream.range(0, numbers.size()).forEach(numbers::setStubborn);
    for (int face = 0; face < mesh.faceCount(); face++) {
      if (cut.isPlain(face)) {
        numbers.setFace(
            face,
            separatesBlocks(mesh.cell(face, 0), mesh.cell(face, 1))
                ? numbers.add(wholeFace, face, -1)
                : NONE);
        continue;
      }
      for (int side = cut.firstSide(face), end = cut.endSide(face); side < end; side++) {
        if (!cut.side(side).isInterface()) {
          first[side] = addLink(side);
          numbers.setFace(face, first[side]);
        }
      }
    }
    Arrays.stream(cut.pieces().cutPieces()).forEach(irregular::set);
    MacroElements macro = problem.macroElements();
    Buckets members =
        new Buckets(
            cut.pieces().count(),
            macro.count(),
            piece -> irregular.get(piece) ? macro.blockOf(piece) : -1);
    int[] used =
        IntStream.range(0, members.count()).filter(block -> members.size(block) > 0).toArray();
    List<PatchBlock> blocks =
        Parallel.map(
            used.length,
            i -> PatchBlock.of(problem, members.get(used[i]), ports(members.get(used[i]))));
    int values = 0;
    for (PatchBlock block : blocks) {
      if (block instanceof RetainedBlock retained) {
        values = retained.join(numbers, domain, values);
      }
      if (block.patch.isCut()) {
        Arrays.stream(block.unknowns()).forEach(numbers::setStubborn);
      }
    }
    return new Skeleton(
        numbers,
        piece -> !irregular.get(piece),
        blocks,
        Math.multiplyExact(cut.pieces().count(), domain.discretization().functionCount()),
        values,
        0,
        side ->
            irregular.get(cut.side(side).a())
                ? OptionalInt.empty()
                : OptionalInt.of(numbers.ofFace(cut.side(side).face())),
        state -> new PaperSolution(problem, state.coefficients()));
  }

  private boolean separatesBlocks(int a, int b) {
    return problem.macroElements().blockOf(a) != problem.macroElements().blockOf(b);
  }

  private int addLink(int index) {
    CutSide side = cut.side(index);
    LinkMoments moments = problem.linkMoments(index);
    if (side.isBoundary() && domain.condition(index).fixesPressure()) {
      return numbers.known(moments.prescribed());
    }
    if (!side.isBoundary() && !separatesBlocks(side.a(), side.b())) {
      irregular.set(side.a());
      irregular.set(side.b());
      return NONE;
    }
    int unknown = numbers.add(moments.unit(), side.face(), -1);
    if (side.isBoundary()) {
      numbers.load(unknown, -1, moments.prescribed());
      numbers.addWall(side.a(), unknown);
    }
    return unknown;
  }

  /**
   * Where a conductor is stiffer than the rock, its drop is itself the unknown. Otherwise the
   * rock's terms would vanish in its round-off.
   */
  private void addFacet(int index) {
    CutSide side = cut.side(index);
    FacetMoments moments = problem.facetMoments(index);
    irregular.set(side.a());
    irregular.set(side.b());
    double across = moments.resistance();
    double into = domain.terms(index).xi() * across;
    int count = moments.unit().length;
    traces[2 * index] = new Combination[count];
    traces[2 * index + 1] = new Combination[count];
    for (int a = 0; a < count; a++) {
      Combination pressure = Combination.known(moments.pressure()[a]);
      Combination mean = pressure;
      Combination jump = Combination.ZERO;
      if (across >= moments.rockResistance()) {
        Combination one = unknown(moments.unit()[a], side.a());
        Combination other = unknown(moments.unit()[a], side.b());
        mean = Combination.ZERO.plus(0.5, one).plus(0.5, other);
        jump = one.plus(-1, other);
      } else if (across > 0) {
        mean = pressure.plus(1, unknown(0, side.a()));
        jump = unknown(0, side.a());
      }
      traces[2 * index][a] = mean.plus(0.5, jump);
      traces[2 * index + 1][a] = mean.plus(-0.5, jump);
      if (across > 0) {
        numbers.connect(moments.measure() / across, jump);
        numbers.connect(moments.measure() / into, mean.plus(-1, pressure));
      }
    }
  }

  private Combination unknown(double unit, int piece) {
    return Combination.unknown(numbers.add(new double[] {unit}, -1, cut.pieces().cell(piece)));
  }

  /** Lists the ways out of a block. */
  private List<Port> ports(int[] pieces) {
    List<Port> ports = new ArrayList<>();
    for (int piece : pieces) {
      for (int index : cut.sidesOf(piece)) {
        CutSide side = cut.side(index);
        if (side.isInterface()) {
          FacetMoments facet = problem.facetMoments(index);
          int which = side.a() == piece ? 0 : 1;
          for (int a = 0; a < facet.unit().length; a++) {
            ports.add(
                new Port(
                    piece,
                    0,
                    facet.flux()[which][a],
                    facet.measure(),
                    facet.unit()[a],
                    traces[2 * index + which][a]));
          }
          continue;
        }
        boolean plain = cut.isPlain(side.face());
        int number = plain ? numbers.ofFace(side.face()) : first[index];
        int local = cut.mesh().localFace(cut.pieces().cell(piece), side.face());
        double area =
            plain
                ? cut.simplex(piece).faceMeasure(local)
                : problem.linkMoments(index).faceMeasure();
        double[] unit = plain ? wholeFace : problem.linkMoments(index).unit();
        for (int a = 0; a < unit.length && number != NONE; a++) {
          ports.add(
              new Port(
                  piece,
                  local * unit.length + a,
                  ONE,
                  area,
                  unit[a],
                  numbers.combination(Multipliers.moment(number, a))));
        }
      }
    }
    return ports;
  }
}
