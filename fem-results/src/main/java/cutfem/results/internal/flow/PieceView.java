package cutfem.results.internal.flow;

import cutfem.api.field.ScalarField;
import cutfem.api.flow.Piece;
import cutfem.api.flow.Sample;
import cutfem.api.flow.Subcell;
import cutfem.api.math.Vectors;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.geometry.Locator;
import cutfem.cut.internal.mesh.Frame;
import cutfem.darcy.internal.domain.PieceIntegrals;
import cutfem.darcy.internal.solution.Field;
import cutfem.darcy.internal.solution.Solution;
import cutfem.results.internal.errors.ErrorNorms;
import cutfem.results.internal.estimate.ConformingPressure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A piece of the solution, as plugins see it. */
record PieceView(Solution solution, @Nullable ConformingPressure conforming, int piece)
    implements Piece {
  @Override
  public int cell() {
    return solution.domain().pieces().cell(piece);
  }

  @Override
  public int region() {
    return solution.domain().regionIndex(piece);
  }

  @Override
  public double measure() {
    return solution.domain().cut().measure(piece);
  }

  @Override
  public double source() {
    return solution.sources().source(piece)
        + solution.sources().sourceCorrection(piece) * measure();
  }

  @Override
  public double[] centre() {
    return Corners.centre(solution.domain().cut(), solution.domain().cut().fans().ofPiece(piece));
  }

  @Override
  public double poreVolume() {
    ScalarField porosity = solution.domain().region(piece).porosity();
    return porosity.constant().isPresent()
        ? porosity.constant().getAsDouble() * measure()
        : PieceIntegrals.over(
            solution.domain().parts(piece), solution.domain().discretization(), porosity);
  }

  @Override
  public double release() {
    return solution.releases().length == 0
        ? 0
        : solution.releases()[solution.sources().storage().rockSlot(piece)];
  }

  @Override
  public int macroElement() {
    return solution.macroElement(piece);
  }

  @Override
  public List<Subcell> subcells() {
    List<Field> fields = solution.fields(piece);
    List<Subcell> subcells = new ArrayList<>();
    Fan fan = fanToReport();
    for (int t = 0; t < fields.size(); t++) {
      for (double[][] corners : Corners.tiles(fields.get(t).part())) {
        Corners.orient(corners, fields.get(t).part().frame());
        subcells.add(
            new SubcellView(this, fields.get(t), fan == null ? null : fan.corners(t), corners));
      }
    }
    return subcells;
  }

  /**
   * Returns the fan on which the conforming pressure is reported, if it is. A whole cell keeps its
   * own pressure.
   */
  private @Nullable Fan fanToReport() {
    CutMesh cut = solution.domain().cut();
    return conforming == null || cut.isBare(piece) ? null : cut.fans().ofPiece(piece);
  }

  private double[] pressure(Field field, int @Nullable [] ids, double[][] points) {
    return conforming == null || ids == null
        ? field.pressure(points)
        : conforming.inRock(piece, ids, points);
  }

  Sample sample(double[] position) {
    double[] relative =
        new Locator(solution.domain().cut())
            .preimage(piece, Vectors.minus(position, solution.domain().cut().origin()));
    List<Field> fields = solution.fields(piece);
    int t =
        IntStream.range(0, fields.size())
            .boxed()
            .max(
                Comparator.comparingDouble(
                    i -> Locator.depth(fields.get(i).part().frame(), relative)))
            .orElseThrow();
    double[][] point = {fields.get(t).part().frame().barycentric(relative)};
    Fan fan = fanToReport();
    return new Sample(
        position,
        pressure(fields.get(t), fan == null ? null : fan.corners(t), point)[0],
        SolvedFlow.first(fields.get(t).velocity(point), 1));
  }

  /** A simplex whose corners are barycentric points of a field's. */
  private record SubcellView(PieceView owner, Field field, int @Nullable [] ids, double[][] inField)
      implements Subcell {
    private Frame frame() {
      double[][] corners = new double[inField.length][];
      for (int i = 0; i < corners.length; i++) {
        corners[i] = field.part().frame().position(inField[i]);
      }
      return new Frame(corners);
    }

    @Override
    public double[][] corners() {
      return Corners.positions(field.part(), inField);
    }

    @Override
    public double measure() {
      return (field.part().bend() == null ? frame() : new Frame(corners())).measure();
    }

    @Override
    public double[] pressure(double[][] points) {
      return owner.pressure(field, ids, Corners.map(inField, points));
    }

    @Override
    public double[][] velocity(double[][] points) {
      return field.velocity(Corners.map(inField, points));
    }

    @Override
    public double[] divergenceError(double[][] points) {
      return ErrorNorms.divergenceError(
          field, owner.solution.domain().region(owner.piece), Corners.map(inField, points));
    }
  }
}
