package cutfem.darcy.internal.flow;

import cutfem.api.flow.Side;
import cutfem.api.geometry.Polytope;
import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Link;
import cutfem.darcy.internal.forms.Solution;
import java.util.List;
import java.util.Objects;

/**
 * A side on a face of the mesh, open or on the boundary.
 *
 * @param index in {@link CutMesh#links()}, or -1 for a plain face
 */
record LinkView(Solution solution, int face, int index) implements Side {
  static Side ofFace(Solution solution, int face) {
    return new LinkView(solution, face, -1);
  }

  static Side ofLink(Solution solution, int index) {
    return new LinkView(solution, solution.domain().cut().links().get(index).face(), index);
  }

  private Mesh mesh() {
    return solution.domain().mesh();
  }

  private Link link() {
    return solution.domain().cut().links().get(index);
  }

  private Simplex cell() {
    return mesh().simplex(mesh().cell(face, 0));
  }

  private int local() {
    return mesh().localFace(mesh().cell(face, 0), face);
  }

  private Polytope part() {
    int d = mesh().dimension();
    return index < 0
        ? Polytope.cell(d).side(Vectors.axis(d + 1, local())).orElseThrow()
        : link().part();
  }

  @Override
  public Role role() {
    return piece(1) < 0 ? Role.BOUNDARY : Role.OPEN;
  }

  @Override
  public int piece(int which) {
    return index < 0
        ? mesh().cell(face, Objects.checkIndex(which, 2))
        : link().piece(Objects.checkIndex(which, 2));
  }

  @Override
  public double outflow(int which) {
    double[] unit = index < 0 ? new double[] {1} : solution.problem().linkMoments(index).unit();
    double sum = 0;
    for (int a = 0; a < unit.length && piece(which) >= 0; a++) {
      sum += unit[a] * solution.faceMoment(piece(which), face, a);
    }
    return sum;
  }

  @Override
  public double measure() {
    return index < 0 ? cell().faceMeasure(local()) : part().measure(cell());
  }

  @Override
  public double[] normal() {
    return cell().normal(local());
  }

  @Override
  public List<double[][]> simplices() {
    return Corners.simplices(cell(), part());
  }

  @Override
  public boolean isStabilized() {
    return index >= 0 && solution.problem().macroElements().isStabilized(index);
  }
}
