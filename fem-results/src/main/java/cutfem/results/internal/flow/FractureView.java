package cutfem.results.internal.flow;

import cutfem.api.flow.FractureElement;
import cutfem.api.internal.Vectors;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.mesh.Frame;
import cutfem.darcy.internal.domain.PieceIntegrals;
import cutfem.darcy.internal.problem.InterfaceTerms;
import cutfem.darcy.internal.solution.Solution;
import cutfem.results.internal.estimate.ConformingPressure;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The element of a fracture on one side. */
record FractureView(Solution solution, @Nullable ConformingPressure conforming, int side)
    implements FractureElement {
  private record EndView(int node, double[] position, double outflow, int outlet) implements End {
    @Override
    public double[] centre() {
      return position.clone();
    }
  }

  private CutMesh cut() {
    return solution.domain().cut();
  }

  private InterfaceTerms.Conduit conduit() {
    return Objects.requireNonNull(solution.domain().terms(side).conduit());
  }

  @Override
  public int interfaceIndex() {
    return solution.domain().sheet(side).owner();
  }

  @Override
  public double measure() {
    return cut().sideFan(side).measure();
  }

  @Override
  public double[] centre() {
    double[] centroid = cut().origin().clone();
    int d = centroid.length;
    for (Frame frame : cut().sideFan(side).frames()) {
      Vectors.add(
          centroid, frame.measure() / measure(), frame.position(Vectors.filled(d, 1.0 / d)));
    }
    return centroid;
  }

  @Override
  public double aperture() {
    return solution.domain().at(conduit().aperture(), side);
  }

  @Override
  public double pressure() {
    return conforming == null ? solution.fracturePressure(side) : conforming.meanInFracture(side);
  }

  @Override
  public double source() {
    return PieceIntegrals.over(
        solution.domain().parts(cut().sideFan(side)),
        solution.domain().discretization(),
        conduit().source());
  }

  @Override
  public List<End> ends() {
    List<End> ends = new ArrayList<>();
    for (int ridge = 0; ridge < cut().ridgeCount(side); ridge++) {
      int centre =
          solution.junctions().nodes().get(solution.junctions().node(side, ridge)).centre();
      ends.add(
          new EndView(
              centre,
              cut().absolute(cut().ridgeFan(cut().ridge(side, ridge)).centre()),
              solution.endOutflow(side, ridge),
              solution.junctions().nodes().get(centre).outlet()));
    }
    return ends;
  }
}
