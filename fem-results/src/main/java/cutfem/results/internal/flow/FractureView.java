package cutfem.results.internal.flow;

import cutfem.api.flow.FractureElement;
import cutfem.api.math.Vectors;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Fan;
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
  private record EndView(FractureView element, int ridge, int node) implements End {
    private Fan fan() {
      return element
          .cut()
          .fans()
          .ofRidge(element.cut().ridge(element.side, ridge), element.cut().side(element.side).a());
    }

    @Override
    public double[] centre() {
      return Corners.centre(element.cut(), fan());
    }

    @Override
    public double[] normal() {
      double[] inward = fan().frame(0).height(element.cut().fans().ofSide(element.side).centre());
      return Vectors.times(-1 / Math.max(Vectors.norm(inward), Double.MIN_NORMAL), inward);
    }

    @Override
    public double measure() {
      return fan().measure();
    }

    @Override
    public double outflow() {
      return element.solution.endOutflow(element.side, ridge);
    }

    @Override
    public int outlet() {
      return element.solution.junctions().nodes().get(node).outlet();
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
    return cut().fans().ofSide(side).bentMeasure();
  }

  @Override
  public double[] centre() {
    return Corners.centre(cut(), cut().fans().ofSide(side));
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
    return PieceIntegrals.over(solution.domain(), side, conduit().source());
  }

  @Override
  public double poreVolume() {
    return PieceIntegrals.over(solution.domain(), side, conduit().pores());
  }

  @Override
  public double release() {
    return solution.releases().length == 0
        ? 0
        : solution.releases()[solution.sources().storage().fractureSlot(side)];
  }

  @Override
  public List<End> ends() {
    List<End> ends = new ArrayList<>();
    for (int ridge = 0; ridge < cut().ridgeCount(side); ridge++) {
      ends.add(
          new EndView(
              this,
              ridge,
              solution.junctions().nodes().get(solution.junctions().node(side, ridge)).centre()));
    }
    return ends;
  }
}
