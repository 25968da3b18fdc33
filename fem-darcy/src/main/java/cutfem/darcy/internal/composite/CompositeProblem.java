package cutfem.darcy.internal.composite;

import cutfem.api.element.MixedElement;
import cutfem.api.field.ScalarField;
import cutfem.api.flow.Side;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.darcy.internal.algebra.Cholesky;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Junctions;
import cutfem.darcy.internal.domain.Sources;
import cutfem.darcy.internal.domain.Storage;
import cutfem.darcy.internal.hybrid.DiscreteProblem;
import cutfem.darcy.internal.hybrid.SaddlePointSystem;
import cutfem.darcy.internal.hybrid.Skeleton;
import cutfem.darcy.internal.problem.BoundaryCondition;
import cutfem.darcy.internal.problem.Fields;
import cutfem.darcy.internal.problem.InterfaceTerms;
import cutfem.darcy.internal.problem.Problem;
import cutfem.darcy.internal.problem.Region;
import cutfem.darcy.internal.problem.Well;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Darcy's problem on composite pieces. Every side has one polynomial outflow, and an interface's
 * resistance is in series with the pieces on its two sides. A fracture's element is one side, and
 * itself a piece of one dimension less. The flux is thus in H(div) and balances exactly, whatever
 * the cuts.
 */
public final class CompositeProblem implements DiscreteProblem {
  private final Domain domain;
  private final CutMesh cut;
  private final ReferenceSimplex rock;
  private final ReferenceSimplex fracture;
  private final Junctions junctions;

  /** By side, the polynomials on it; kept only above the lowest order. */
  private final List<LocalBasis> bases;

  /**
   * By side: on the boundary the given pressure's means or the flux's moments, in a drain the
   * pressure's means, and in a fracture the source's moments.
   */
  private final double[][] data;

  /**
   * By side, ∫ η ψ_a ψ_b / |σ|² times the share that is in series with each of its pieces; null
   * where that is nothing.
   */
  private final @Nullable Cholesky[] skins;

  private final Sources sources;

  /**
   * By piece and by side, once they are asked for. Problems that differ only in their data share
   * them.
   */
  private final Reduced[] rocks;

  private final Reduced[] elements;

  public CompositeProblem(Domain domain, Consumer<String> warnings) {
    this(domain, null, warnings);
  }

  /** Takes a problem with the same pieces and forces, if there is one. */
  public CompositeProblem(
      Domain domain, @Nullable CompositeProblem like, Consumer<String> warnings) {
    this.domain = domain;
    cut = domain.cut();
    rock =
        like != null ? like.rock : ReferenceSimplex.of(domain.element(), domain.discretization());
    fracture =
        like != null
            ? like.fracture
            : ReferenceSimplex.of(
                ReferenceSimplex.raviartThomas(
                    domain.dimension() - 1, domain.element().faceDegree()),
                domain.discretization());
    rocks = like != null ? like.rocks : new Reduced[cut.pieces().count()];
    elements = like != null ? like.elements : new Reduced[cut.sides().size()];
    junctions = new Junctions(domain);
    int count = cut.sides().size();
    bases =
        like != null
            ? like.bases
            : Parallel.map(domain.element().faceDegree() == 0 ? 0 : count, this::newBasis);
    data = new double[count][];
    skins = new Cholesky[count];
    Parallel.ranges(
        count,
        1024,
        (from, to) -> {
          for (int side = from; side < to; side++) {
            if (cut.side(side).role() != Side.Role.OPEN) {
              integrate(side);
            }
          }
        });
    List<Sources.Supply> supplies = new ArrayList<>();
    for (int side = 0; side < count; side++) {
      CutSide on = cut.side(side);
      if (on.isBoundary() && !domain.condition(side).fixesPressure()) {
        supplies.add(new Sources.Supply(on.a(), side, false, -data[side][0]));
      } else if (on.isInterface() && domain.terms(side).conducts() && data[side][0] != 0) {
        supplies.add(new Sources.Supply(on.a(), -1, true, data[side][0]));
      }
    }
    for (Junctions.Outflow end : junctions.outflows()) {
      supplies.add(
          new Sources.Supply(
              cut.side(end.boundary()).a(),
              end.boundary(),
              true,
              -nodeBasis(end.node()).moments(end.flux())[0]));
    }
    sources =
        new Sources(
            domain,
            supplies,
            like != null && like.domain.problem().stores() == domain.problem().stores()
                ? like.sources.storage()
                : new Storage(domain),
            warnings);
  }

  private void integrate(int side) {
    LocalBasis basis = basis(side);
    if (cut.side(side).isBoundary()) {
      data[side] =
          domain.condition(side).fixesPressure()
              ? basis.means(domain.boundaryData(side))
              : basis.moments(domain.boundaryData(side));
      return;
    }
    InterfaceTerms terms = domain.terms(side);
    data[side] =
        terms.pressure() != null
            ? basis.means(terms.pressure())
            : basis.moments(terms.conduit() != null ? terms.conduit().source() : ScalarField.of(0));
    double[][] products = basis.products(terms.resistance(), basis.size(), -1);
    double measure = basis.fan().measure();
    if (products[0][0] > 0) {
      // η {u·n}² + ξ η [u·n]² = 2 ξ η (F₁² + F₂²) + (1/4 - ξ) η (F₁ - F₂)², and on a contact F₁ =
      // -F₂.
      Cholesky skin = new Cholesky(products.length);
      for (int a = 0; a < products.length; a++) {
        for (int b = 0; b <= a; b++) {
          skin.add(
              a, b, (terms.xi() == 0 ? 0.5 : 2 * terms.xi()) * products[a][b] / measure / measure);
        }
      }
      skins[side] = skin.factorise();
    }
  }

  @Override
  public Domain domain() {
    return domain;
  }

  @Override
  public Sources sources() {
    return sources;
  }

  Junctions junctions() {
    return junctions;
  }

  double[] data(int side) {
    return data[side];
  }

  @Nullable Cholesky skin(int side) {
    return side < skins.length ? skins[side] : null;
  }

  MixedElement fractureElement() {
    return fracture.element();
  }

  private LocalBasis newBasis(int side) {
    return new LocalBasis(domain, cut.fans().ofSide(side), domain.element().faceDegree());
  }

  LocalBasis basis(int side) {
    return side < bases.size() ? bases.get(side) : newBasis(side);
  }

  LocalBasis nodeBasis(int node) {
    return new LocalBasis(domain, junctions.fan(node), domain.element().faceDegree());
  }

  /** Returns a piece's sides, in the order of its fan. */
  int[] sides(int piece) {
    return cut.isBare(piece) ? cut.facesOf(piece) : cut.sidesOf(piece);
  }

  LocalBasis pieceBasis(int piece) {
    return new LocalBasis(
        domain,
        cut.isBare(piece) ? cut.fans().ofCell(piece) : cut.fans().ofPiece(piece),
        domain.element().pressureDegree());
  }

  /**
   * Returns the side of least resistance. Any other would put its own resistance on all the flows,
   * and drown theirs.
   */
  private int outlet(LocalBasis own, int[] sides) {
    double[] areas = own.fan().sideMeasures(sides.length);
    int best = 0;
    for (int i = 1; i < sides.length; i++) {
      double resistance = resistance(sides[i]);
      best =
          resistance < resistance(sides[best])
                  || (resistance == resistance(sides[best]) && areas[i] > areas[best])
              ? i
              : best;
    }
    return best;
  }

  private double resistance(int side) {
    Cholesky skin = side < 0 ? null : skin(side);
    return skin == null ? 0 : skin.pivot(0);
  }

  LocalProblem rockProblem(int piece, LocalBasis own, int[] sides, int outlet) {
    Cholesky[] series = new Cholesky[sides.length];
    for (int i = 0; i < sides.length; i++) {
      series[i] = skin(sides[i]);
    }
    Region region = domain.region(piece);
    return new LocalProblem(
        rock,
        new FanSpace(own, sides.length, i -> basis(sides[i]), outlet, domain.element()),
        cut.origin(),
        region.resistivity(),
        region.force(),
        series);
  }

  LocalProblem fractureProblem(int side, LocalBasis own, int outlet) {
    FanSpace space =
        new FanSpace(
            own,
            cut.ridgeCount(side),
            ridge -> nodeBasis(junctions.node(side, ridge)),
            outlet,
            fracture.element());
    return new LocalProblem(
        fracture,
        space,
        cut.origin(),
        Objects.requireNonNull(domain.terms(side).conduit()).resistivity(),
        domain.problem().weight(),
        new Cholesky[0]);
  }

  Reduced reducedRock(int piece) {
    if (rocks[piece] == null) {
      LocalBasis basis = pieceBasis(piece);
      int[] sides = sides(piece);
      int outlet = outlet(basis, sides);
      LocalProblem local = rockProblem(piece, basis, sides, outlet);
      rocks[piece] = new Reduced(local.resistance(), local.work(), outlet);
    }
    return rocks[piece];
  }

  Reduced reducedElement(int side) {
    if (elements[side] == null) {
      LocalBasis basis = basis(side);
      int[] ridges = new int[cut.ridgeCount(side)];
      Arrays.fill(ridges, -1);
      int outlet = outlet(basis, ridges);
      LocalProblem local = fractureProblem(side, basis, outlet);
      Cholesky resistance = local.resistance();
      if (basis.size() == 1) {
        // Thrice the resistance to a uniform inflow ties each end to the centre alone, which keeps
        // pressures from overshooting beside barriers.
        int last = resistance.size() - 1;
        resistance.add(last, last, 2 * resistance.pivot(last));
      }
      elements[side] = new Reduced(resistance, local.work(), outlet);
    }
    return elements[side];
  }

  /** Returns a pressure's projection, by slot of the storage. */
  public double[] project(ScalarField pressure) {
    Storage storage = sources.storage();
    double[] slots = new double[storage.size()];
    int np = domain.element().pressureCount();
    Parallel.ranges(
        cut.pieces().count(),
        1024,
        (from, to) -> {
          for (int piece = from; piece < to; piece++) {
            double[] means =
                pressure.constant().isPresent()
                    ? new double[] {pressure.constant().getAsDouble()}
                    : pieceBasis(piece).means(pressure);
            System.arraycopy(means, 0, slots, piece * np, means.length);
          }
        });
    for (int side : junctions.elements()) {
      System.arraycopy(
          basis(side).means(pressure),
          0,
          slots,
          storage.fractureSlot(side),
          domain.element().faceMomentCount());
    }
    return slots;
  }

  /**
   * Returns one number for each well, condition, interface and region, which changes when its data
   * do.
   */
  public double[] signals() {
    Problem problem = domain.problem();
    int firstInterface = problem.boundaries().size();
    int firstRegion = firstInterface + problem.interfaces().size();
    double[] signals = new double[firstRegion + problem.regions().size()];
    IdentityHashMap<BoundaryCondition, Integer> conditions = new IdentityHashMap<>();
    problem.boundaries().forEach(condition -> conditions.put(condition, conditions.size()));
    for (int side = 0; side < data.length; side++) {
      int at =
          cut.side(side).isInterface()
              ? firstInterface + domain.sheet(side).owner()
              : conditions.getOrDefault(domain.condition(side), -1);
      if (at >= 0) {
        signals[at] += data[side][0];
      }
    }
    IntStream.range(0, cut.pieces().count())
        .forEach(
            piece -> signals[firstRegion + domain.regionIndex(piece)] += sources.source(piece));
    return DoubleStream.concat(
            Arrays.stream(signals), problem.wells().stream().mapToDouble(Well::given))
        .toArray();
  }

  /** Returns the moments of the source over a piece. */
  double[] source(int piece) {
    ScalarField given = domain.region(piece).source();
    int np = domain.element().pressureCount();
    double[] moments =
        np == 1
                || (given.constant().isPresent()
                    && (cut.bend(piece) == null || Fields.isZero(given)))
            ? new double[np]
            : pieceBasis(piece).moments(given);
    moments[0] = sources.source(piece) + sources.sourceCorrection(piece) * cut.measure(piece);
    return moments;
  }

  @Override
  public Skeleton skeleton() {
    return skeleton(0);
  }

  /** Takes the {@link Skeleton#rate}. */
  public Skeleton skeleton(double rate) {
    return new CompositeSkeleton(this, this::isRegular, rate).skeleton();
  }

  private boolean isRegular(int piece) {
    return domain.isCell(piece)
        && !domain.isConnected(piece)
        && !(domain.isPeriodic()
            && Arrays.stream(cut.facesOf(piece)).anyMatch(side -> cut.side(side).isBoundary()));
  }

  @Override
  public SaddlePointSystem plainSystem() {
    if (domain.problem().needsCompositePieces()) {
      throw new InputException(
          "found wells or time, expected neither where the saddle-point system is asked for");
    }
    return new CompositeAssembly(this).system();
  }
}
