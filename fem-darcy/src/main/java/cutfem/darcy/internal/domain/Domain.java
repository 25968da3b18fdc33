package cutfem.darcy.internal.domain;

import cutfem.api.element.CellBasis;
import cutfem.api.element.MixedElement;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Numbers;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Facet;
import cutfem.cut.internal.geometry.Link;
import cutfem.cut.internal.geometry.Pieces;
import cutfem.darcy.internal.problem.BoundaryCondition;
import cutfem.darcy.internal.problem.Discretization;
import cutfem.darcy.internal.problem.Interface;
import cutfem.darcy.internal.problem.InterfaceTerms;
import cutfem.darcy.internal.problem.Problem;
import cutfem.darcy.internal.problem.Region;
import java.util.Arrays;

/** The cut mesh with a region on every piece and a condition on every part of the boundary. */
public final class Domain {

  private final Problem problem;
  private final Discretization discretization;
  private final CutMesh cut;
  private final int[] regions;
  private final BoundaryCondition[] conditions;

  public Domain(Problem problem, Discretization discretization) {
    this.problem = problem;
    this.discretization = discretization;
    Pieces pieces =
        new Pieces(problem.mesh(), problem.interfaces().stream().map(Interface::surface).toList());
    regions = RegionMap.of(problem, pieces);
    cut =
        new CutMesh(
            pieces,
            sheet -> problem.terms(sheet).fixesPressure(),
            link -> choose(link).kind() == BoundaryCondition.Kind.PRESSURE);
    conditions = new BoundaryCondition[cut.links().size()];
    for (int i = 0; i < conditions.length; i++) {
      Link link = cut.links().get(i);
      conditions[i] = link.isBoundary() ? choose(link) : BoundaryCondition.NO_FLOW;
    }
  }

  private BoundaryCondition choose(Link link) {
    BoundaryCondition chosen = null;
    for (BoundaryCondition condition : problem.boundaries()) {
      if ((condition.faces() == null || condition.faces().get(link.face()))
          && (condition.region() < 0 || condition.region() == regions[link.a()])
          && condition.where().constant().orElseGet(() -> condition.where().at(centre(link.face())))
              != 0) {
        if (chosen != null) {
          throw condition
              .origin()
              .refuse(
                  "a conflict with "
                      + chosen.origin().path()
                      + " at "
                      + Numbers.point(centre(link.face())),
                  "one condition on each part of the boundary");
        }
        chosen = condition;
      }
    }
    return chosen == null ? BoundaryCondition.NO_FLOW : chosen;
  }

  private double[] centre(int face) {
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
    return problem.mesh();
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

  public int regionIndex(int piece) {
    return regions[piece];
  }

  public Region region(int piece) {
    return problem.regions().get(regions[piece]);
  }

  /** Returns the condition on a boundary link, by its index in {@link CutMesh#links()}. */
  public BoundaryCondition condition(int link) {
    return conditions[link];
  }

  public InterfaceTerms terms(Facet facet) {
    return facet.role() == Facet.Role.INTERFACE
        ? problem.terms(facet.sheet())
        : InterfaceTerms.OPEN;
  }

  public CellBasis basis(int piece) {
    return new CellBasis(element(), mesh().simplex(pieces().cell(piece)));
  }

  /**
   * Returns the velocity and pressure unknowns of the saddle-point system, fixed fluxes included.
   */
  public long unknowns() {
    long[] links = {0};
    cut.forEachInnerLink((a, b) -> links[0]++);
    return (long) pieces().count() * discretization.functionCount()
        - links[0] * element().faceMomentCount();
  }

  public double[] regionMeasures() {
    double[] measures = new double[problem().regions().size()];
    for (int piece = 0; piece < pieces().count(); piece++) {
      measures[regionIndex(piece)] += pieces().measure(piece);
    }
    return measures;
  }

  public double[] interfaceMeasures() {
    double[] measures = new double[problem().interfaces().size()];
    cut()
        .facets()
        .forEach(facet -> measures[facet.sheet().owner()] += facet.measure() * facet.coverage());
    return measures;
  }
}
