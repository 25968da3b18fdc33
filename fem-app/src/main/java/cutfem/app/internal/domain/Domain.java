package cutfem.app.internal.domain;

import cutfem.api.element.CellBasis;
import cutfem.api.element.MixedElement;
import cutfem.api.field.ScalarField;
import cutfem.api.mesh.Mesh;
import cutfem.api.model.InterfaceLaw;
import cutfem.api.plugin.Numbers;
import cutfem.app.internal.geometry.CutMesh;
import cutfem.app.internal.geometry.Facet;
import cutfem.app.internal.geometry.Link;
import cutfem.app.internal.geometry.Pieces;
import cutfem.app.internal.problem.BoundaryCondition;
import cutfem.app.internal.problem.Discretization;
import cutfem.app.internal.problem.Problem;
import cutfem.app.internal.problem.Region;
import java.util.Arrays;

/** The cut mesh with a region on every piece and a condition on every part of the boundary. */
public final class Domain {
  /** Beyond a tip, a cut parts two pieces but nothing lies between them. */
  private static final InterfaceLaw OPEN = new InterfaceLaw.Contact(ScalarField.of(0));

  private final Problem problem;
  private final Discretization discretization;
  private final CutMesh cut;
  private final int[] regions;
  private final BoundaryCondition[] conditions;

  public Domain(Problem problem, Discretization discretization) {
    this.problem = problem;
    this.discretization = discretization;
    Pieces pieces = new Pieces(problem);
    regions = RegionMap.of(problem, pieces);
    cut =
        new CutMesh(
            problem, pieces, link -> choose(link).kind() == BoundaryCondition.Kind.PRESSURE);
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
              .place()
              .refuse(
                  "a conflict with "
                      + chosen.place().path()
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

  public InterfaceLaw law(Facet facet) {
    return facet.coverage() == 0
        ? OPEN
        : problem.interfaces().get(facet.sheet().owner()).law(facet.sheet().row());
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
}
