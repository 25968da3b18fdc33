package cutfem.darcy.internal.domain;

import cutfem.api.element.CellBasis;
import cutfem.api.element.MixedElement;
import cutfem.api.field.ScalarField;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Vectors;
import cutfem.api.plugin.Numbers;
import cutfem.cut.internal.geometry.Curving;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.geometry.LevelSetShapes;
import cutfem.cut.internal.geometry.Pieces;
import cutfem.cut.internal.geometry.Sheet;
import cutfem.cut.internal.geometry.Sheets;
import cutfem.cut.internal.geometry.Surface;
import cutfem.cut.internal.mesh.Bend;
import cutfem.cut.internal.util.Claims;
import cutfem.darcy.internal.problem.BoundaryCondition;
import cutfem.darcy.internal.problem.Discretization;
import cutfem.darcy.internal.problem.Drive;
import cutfem.darcy.internal.problem.Fields;
import cutfem.darcy.internal.problem.InterfaceTerms;
import cutfem.darcy.internal.problem.Problem;
import cutfem.darcy.internal.problem.Region;
import cutfem.darcy.internal.problem.Resistivity;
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

  /**
   * Cuts the problem's mesh, which is first refined wherever a fracture's end narrowly misses
   * something.
   */
  public static Domain of(
      Problem problem, Discretization discretization, Consumer<String> warnings) {
    List<Surface> surfaces = problem.surfaces();
    Curving curving = discretization.curving();
    Sheets sheets = new Sheets(curving.fit(problem.mesh(), surfaces), surfaces);
    Optional<Problem> finer = sheets.resolveGaps(problem.mesh()).map(problem::on);
    CutMesh cut =
        finer
            .map(own -> new Sheets(curving.fit(own.mesh(), surfaces), surfaces))
            .orElse(sheets)
            .cut(warnings);
    return new Domain(finer.orElse(problem), discretization, curving.bend(cut, warnings));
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
    conditions = new BoundaryCondition[cut.sides().size()];
    for (int i = 0; i < conditions.length; i++) {
      conditions[i] = cut.side(i).isBoundary() ? choose(i) : BoundaryCondition.NO_FLOW;
    }
    shapes =
        !problem.needsCompositePieces()
                && problem.walls().isEmpty()
                && !cut.isBent()
                && LevelSetShapes.suit(cut)
                && Arrays.stream(cut.interfaceSides()).allMatch(this::controlsItsPieces)
            ? new LevelSetShapes(cut)
            : null;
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
  public List<BoundaryCondition> entriesAt(int index) {
    CutSide side = cut.side(index);
    if (side.sheets().isEmpty()) {
      return Arrays.stream(claims.of(cut.backgroundFace(side.face())))
          .mapToObj(problem.boundaries()::get)
          .toList();
    }
    String wall =
        problem.walls().get(side.sheets().get(0).owner() - problem.interfaces().size()).name();
    return problem.boundaries().stream()
        .filter(entry -> entry.faces() == null || entry.walls().contains(wall))
        .toList();
  }

  private BoundaryCondition choose(int index) {
    CutSide side = cut.side(index);
    BoundaryCondition chosen = null;
    for (BoundaryCondition condition : entriesAt(index)) {
      if ((condition.region() < 0 || condition.region() == regions[side.a()])
          && condition
                  .where()
                  .constant()
                  .orElseGet(
                      () ->
                          condition
                              .where()
                              .at(
                                  side.sheets().isEmpty()
                                      ? faceCentre(side.face())
                                      : centre(index)))
              != 0) {
        if (chosen != null) {
          throw condition
              .origin()
              .refuse(
                  "a conflict with "
                      + chosen.origin().path()
                      + " at "
                      + Numbers.point(
                          side.sheets().isEmpty() ? faceCentre(side.face()) : centre(index)),
                  "one condition on each part of the boundary");
        }
        chosen = condition;
      }
    }
    return chosen == null ? BoundaryCondition.NO_FLOW : chosen;
  }

  private double[] centre(int side) {
    Fan fan = cut.sideFan(side);
    return cut.absolute(fan.image(fan.centre()));
  }

  private double[] faceCentre(int face) {
    int cell = mesh().cell(face, 0);
    double[] point = new double[dimension() + 1];
    Arrays.fill(point, 1.0 / dimension());
    point[mesh().localFace(cell, face)] = 0;
    return mesh().simplex(cell).position(point);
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
      return parts(cut.fan(piece));
    }
    return List.of(
        new Part(
            cut.cellFan(pieces().cell(piece)).frame(0),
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
    return Fields.at(field, () -> centre(side));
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

  /**
   * Returns the rock's velocity and pressure unknowns before hybridisation, fixed fluxes included.
   */
  public long unknowns() {
    int moments = element().faceMomentCount();
    long[] pairs = {-cut.interfaceSides().length};
    cut.forEachPair((a, b) -> pairs[0]++);
    long count = (long) pieces().count() * discretization.functionCount() - pairs[0] * moments;
    for (int piece = 0; piece < pieces().count() && isComposite(); piece++) {
      count +=
          cut.isBare(piece) ? 0 : (long) (cut.sidesOf(piece).length - dimension() - 1) * moments;
    }
    return count;
  }

  public double[] regionMeasures() {
    double[] measures = new double[problem.regions().size()];
    for (int piece = 0; piece < pieces().count(); piece++) {
      measures[regions[piece]] += cut.measure(piece);
    }
    return measures;
  }

  public double[] interfaceMeasures() {
    double[] measures = new double[problem.interfaces().size()];
    for (int side : cut.interfaceSides()) {
      double measure = cut.sideFan(side).bentMeasure();
      cut.side(side).sheets().forEach(sheet -> measures[sheet.owner()] += measure);
    }
    return measures;
  }
}
