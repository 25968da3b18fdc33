package cutfem.darcy.internal.domain;

import cutfem.api.element.CellBasis;
import cutfem.api.element.MixedElement;
import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.InputException;
import cutfem.cut.internal.geometry.Curving;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.geometry.LevelSetShapes;
import cutfem.cut.internal.geometry.Pieces;
import cutfem.cut.internal.geometry.Sheet;
import cutfem.cut.internal.geometry.Sheets;
import cutfem.cut.internal.mesh.Bend;
import cutfem.cut.internal.mesh.Bisection;
import cutfem.cut.internal.util.Claims;
import cutfem.darcy.internal.problem.BoundaryCondition;
import cutfem.darcy.internal.problem.Discretization;
import cutfem.darcy.internal.problem.Drive;
import cutfem.darcy.internal.problem.Fields;
import cutfem.darcy.internal.problem.InterfaceTerms;
import cutfem.darcy.internal.problem.Problem;
import cutfem.darcy.internal.problem.Region;
import cutfem.darcy.internal.problem.Resistivity;
import cutfem.darcy.internal.problem.Share;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cut mesh with a region on every piece and a condition on every part of the boundary. */
public final class Domain {
  /**
   * A prescribed pressure controls the paper's pieces up to this resistance, in cell widths of
   * rock.
   */
  private static final double TIGHT = 1e4;

  private final Problem problem;
  private final Discretization discretization;
  private final CutMesh cut;
  private final int[] regions;
  private final BoundaryCondition[] conditions;
  private final Claims claims;
  private final @Nullable LevelSetShapes shapes;
  private final List<Connection> connections;
  private final BitSet connected;

  /** The cells of the halo. */
  private final BitSet foreign;

  private @Nullable Census census;

  /**
   * Cuts the problem's mesh, which is first refined wherever a fracture's end narrowly misses
   * something.
   */
  public static Domain of(
      Problem problem, Discretization discretization, Consumer<String> warnings) {
    Curving curving = discretization.curving();
    Sheets sheets = sheets(problem, curving);
    Optional<Bisection> halved = sheets.resolveGaps(problem.mesh());
    // Refining renumbers the vertices, and all processes must agree on their order.
    if (problem.share().anywhere(halved.isPresent())) {
      Problem finer = problem.on(halved.orElseGet(() -> new Bisection(problem.mesh())).finish());
      return new Domain(
          finer, discretization, curving.bend(sheets(finer, curving).cut(warnings), warnings));
    }
    return new Domain(problem, discretization, curving.bend(sheets.cut(warnings), warnings));
  }

  private static Sheets sheets(Problem problem, Curving curving) {
    Mesh fitted = curving.fit(problem.mesh(), problem.surfaces());
    return new Sheets(fitted, problem.share().whole(fitted), problem.surfaces());
  }

  private Domain(Problem problem, Discretization discretization, CutMesh cut) {
    this.problem = problem;
    this.discretization = discretization;
    this.cut = cut;
    regions = RegionMap.of(problem, cut);
    claims =
        new Claims(
            problem.boundaries().size(),
            i -> problem.boundaries().get(i).faces(),
            cut.background().faceCount());
    BoundaryMap map = new BoundaryMap(problem, cut, regions, claims);
    conditions = new BoundaryCondition[cut.sides().size()];
    for (int i = 0; i < conditions.length; i++) {
      conditions[i] = cut.side(i).isBoundary() ? map.choose(i) : BoundaryCondition.NO_FLOW;
    }
    foreign = new BitSet();
    if (!share().isWhole()) {
      openHalo();
    }
    boolean paper =
        !problem.needsCompositePieces()
            && problem.walls().isEmpty()
            && !cut.isBent()
            && LevelSetShapes.suit(cut)
            && Arrays.stream(cut.interfaceSides()).allMatch(this::controlsItsPieces);
    shapes = share().anywhere(!paper) ? null : new LevelSetShapes(cut);
    connections = new ArrayList<>();
    for (int well = 0; well < problem.wells().size(); well++) {
      Zone zone = new Zone(this, well, problem.wells().get(well));
      connections.addAll(new RockZone(zone).connections());
      connections.addAll(new FractureZones(zone).connections());
    }
    connected = new BitSet();
    connections.stream()
        .filter(connection -> connection.side() < 0)
        .forEach(connection -> connected.set(connection.piece()));
  }

  /** Gives the halo's outer faces some pressure, so that no part of it counts as sealed. */
  private void openHalo() {
    IntStream.range(0, mesh().cellCount())
        .filter(cell -> !share().owns(problem.mesh(), cell))
        .forEach(foreign::set);
    BitSet named = new BitSet();
    cut.boundaries().forEach(group -> Arrays.stream(group.members()).forEach(named::set));
    if (!share()
        .anywhere(
            named.stream().anyMatch(side -> conditions[side].fixesPressure())
                || Arrays.stream(cut.interfaceSides())
                    .anyMatch(side -> terms(side).fixesPressure()))) {
      throw new InputException(
          "boundaries: found no given pressure, expected one, since a run over several processes does not yet solve sealed rock");
    }
    IntStream.range(0, conditions.length)
        .filter(side -> cut.side(side).isBoundary() && !named.get(side))
        .forEach(side -> conditions[side] = BoundaryCondition.HALO);
  }

  public Share share() {
    return problem.share();
  }

  /** Tells whether a piece counts in this process's results. */
  public boolean owns(int piece) {
    return foreign.isEmpty() || !foreign.get(pieces().cell(piece));
  }

  public synchronized Census census() {
    census = census != null ? census : Census.of(this);
    return census;
  }

  /** Makes the same domain with other data, as at another time. */
  public Domain(Domain other, Problem problem) {
    this.problem = problem;
    discretization = other.discretization;
    cut = other.cut;
    regions = other.regions;
    claims = other.claims;
    shapes = other.shapes;
    connections = other.connections;
    connected = other.connected;
    foreign = other.foreign;
    IdentityHashMap<BoundaryCondition, BoundaryCondition> changed = new IdentityHashMap<>();
    IntStream.range(0, problem.boundaries().size())
        .forEach(i -> changed.put(other.problem.boundaries().get(i), problem.boundaries().get(i)));
    conditions =
        Arrays.stream(other.conditions)
            .map(condition -> changed.getOrDefault(condition, condition))
            .toArray(BoundaryCondition[]::new);
  }

  /** Returns where the wells draw, by well. */
  public List<Connection> connections() {
    return connections;
  }

  /** Tells whether a well draws from a piece. */
  public boolean isConnected(int piece) {
    return connected.get(piece);
  }

  public boolean isPeriodic() {
    return problem.drive().filter(Drive::periodic).isPresent();
  }

  /**
   * The paper's spaces need a pressure on each facet. Where the flux is given instead, their
   * multipliers are redundant.
   */
  private boolean controlsItsPieces(int side) {
    return terms(side).fixesPressure()
        && at(terms(side).resistance(), side)
            <= TIGHT
                * cut.size(cut.side(side).a())
                * Math.max(resistivity(side, 0), resistivity(side, 1));
  }

  /** Returns the entries of the boundaries that name a side, whether or not they apply there. */
  public List<BoundaryCondition> entriesAt(int side) {
    return new BoundaryMap(problem, cut, regions, claims).entriesAt(side);
  }

  public Problem problem() {
    return problem;
  }

  public Discretization discretization() {
    return discretization;
  }

  public MixedElement element() {
    return discretization.element();
  }

  public Mesh mesh() {
    return cut.mesh();
  }

  public int dimension() {
    return mesh().dimension();
  }

  public CutMesh cut() {
    return cut;
  }

  public Pieces pieces() {
    return cut.pieces();
  }

  /**
   * Tells whether the pieces are composite. If not, they are the paper's, and have {@link #shapes}.
   */
  public boolean isComposite() {
    return shapes == null;
  }

  public LevelSetShapes shapes() {
    return Objects.requireNonNull(shapes);
  }

  /** Tells whether a piece is a whole cell with the element's own polynomials. */
  public boolean isCell(int piece) {
    return isComposite() ? cut.isBare(piece) && cut.bend(piece) == null : pieces().isWhole(piece);
  }

  /** Returns where each of a piece's polynomials holds. */
  public List<Part> parts(int piece) {
    if (isComposite() && !cut.isBare(piece)) {
      return parts(cut.fans().ofPiece(piece));
    }
    return List.of(
        new Part(
            cut.fans().ofCell(pieces().cell(piece)).frame(0),
            cut.origin(),
            pieces().isWhole(piece) ? null : shapes().piece(piece),
            cut.bend(piece)));
  }

  public List<Part> parts(Fan fan) {
    List<Part> parts = new ArrayList<>(fan.size());
    for (int t = 0; t < fan.size(); t++) {
      parts.add(Part.of(fan, t, cut.origin()));
    }
    return parts;
  }

  public int regionIndex(int piece) {
    return regions[piece];
  }

  public Region region(int piece) {
    return problem.regions().get(regions[piece]);
  }

  public BoundaryCondition condition(int side) {
    return conditions[side];
  }

  /** Returns the pressure or the outward flux that is given on a side of the boundary. */
  public ScalarField boundaryData(int side) {
    ScalarField value = conditions[side].value();
    if (value != null) {
      return value;
    }
    double[] flat = cut.normal(side);
    Bend bend = cut.bend(cut.side(side).a());
    return conditions[side].data(
        region(cut.side(side).a()),
        x ->
            bend == null ? flat : bend.normal(bend.preimage(Vectors.minus(x, cut.origin())), flat));
  }

  /** Returns the terms on a side of an interface. */
  public InterfaceTerms terms(int side) {
    List<Sheet> sheets = cut.side(side).sheets();
    InterfaceTerms terms = problem.terms(sheets.get(0));
    for (int i = 1; i < sheets.size(); i++) {
      terms =
          terms.beside(
              problem.terms(sheets.get(i)),
              dimension(),
              problem.interfaces().get(sheets.get(i).owner()).origin());
    }
    return terms;
  }

  /**
   * Returns the sheet that the flow into a side goes to: a drain before a fracture, and that before
   * a contact.
   */
  public Sheet sheet(int side) {
    List<Sheet> sheets = cut.side(side).sheets();
    return sheets.size() == 1
        ? sheets.get(0)
        : Collections.max(
            sheets,
            Comparator.comparing((Sheet sheet) -> problem.terms(sheet).fixesPressure())
                .thenComparing(sheet -> problem.terms(sheet).conducts()));
  }

  /** Returns a field's value at a side's centre. */
  public double at(ScalarField field, int side) {
    return Fields.at(field, () -> cut.sideCentre(side));
  }

  /** Returns n·η n in the rock on one side of a side. */
  public double resistivity(int side, int which) {
    int piece = cut.side(side).piece(which);
    Resistivity eta = region(piece).resistivity();
    return eta.isConstant() && eta.isIsotropic()
        ? eta.on(() -> new double[0][])[0][0]
        : eta.at(cut.centre(piece), cut.normal(side));
  }

  public CellBasis basis(int piece) {
    return new CellBasis(element(), cut.simplex(piece));
  }
}
