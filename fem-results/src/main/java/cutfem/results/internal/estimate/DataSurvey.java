package cutfem.results.internal.estimate;

import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.geometry.LevelSetSheet;
import cutfem.cut.internal.geometry.Sheet;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Part;
import cutfem.darcy.internal.problem.InterfaceTerms;
import cutfem.darcy.internal.problem.Region;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Finds whether the discrete problem has the case's data and geometry exactly, which the bounds
 * need, and which kinds of data drive the flow.
 */
final class DataSurvey {
  private final Domain domain;
  private boolean exact;
  private boolean supplied;
  private boolean forced;

  DataSurvey(Domain domain) {
    this.domain = domain;
    CutMesh cut = domain.cut();
    exact = !cut.isBent();
    BitSet done = new BitSet();
    for (int piece = 0; piece < cut.pieces().count() && exact; piece++) {
      if (!done.get(domain.regionIndex(piece))) {
        Region region = domain.region(piece);
        int own = piece;
        Supplier<Fan> fan = () -> cut.fans().ofPiece(own);
        region.resistivity().entries().forEach(entry -> uniform(entry, fan));
        supplied |= uniform(region.source(), fan) != 0;
        region.force().forEach(component -> forced |= uniform(component, fan) != 0);
        done.set(
            domain.regionIndex(piece),
            region.resistivity().isConstant()
                && region.source().constant().isPresent()
                && region.force().stream().allMatch(f -> f.constant().isPresent()));
      }
    }
    for (int side = 0; side < cut.sides().size() && exact; side++) {
      if (cut.side(side).isBoundary()) {
        surveyBoundary(side);
      } else if (cut.side(side).isInterface()) {
        surveyInterface(side);
      }
    }
  }

  private void surveyBoundary(int side) {
    Supplier<Fan> fan = () -> domain.cut().fans().ofSide(side);
    supplied |=
        !domain.condition(side).fixesPressure() && uniform(domain.boundaryData(side), fan) != 0;
    // A condition holds on whole faces, which is exact only if its formula does not change within
    // one.
    domain.entriesAt(side).forEach(entry -> uniform(entry.where(), fan));
    domain.cut().side(side).sheets().forEach(wall -> surveyShape(wall, side));
  }

  private void surveyInterface(int side) {
    Supplier<Fan> fan = () -> domain.cut().fans().ofSide(side);
    InterfaceTerms terms = domain.terms(side);
    uniform(terms.resistance(), fan);
    if (terms.conduit() != null) {
      uniform(terms.conduit().transmissivity(), fan);
      uniform(terms.conduit().aperture(), fan);
      supplied |= uniform(terms.conduit().source(), fan) != 0;
    }
    surveyShape(domain.sheet(side), side);
  }

  private void surveyShape(Sheet sheet, int side) {
    CutMesh cut = domain.cut();
    if (sheet instanceof LevelSetSheet levelSet) {
      exact &=
          levelSet.isFlatIn(
              cut.backgroundCell(cut.side(side).a()),
              cut.absolute(cut.fans().ofSide(side).centre()));
    }
  }

  /**
   * Returns a field's value on a polytope, and notes if that is not the same at the centres and
   * just inside the corners of its simplices.
   */
  private double uniform(ScalarField field, Supplier<Fan> fan) {
    if (field.constant().isPresent()) {
      return field.constant().getAsDouble();
    }
    double value = Double.NaN;
    for (Part part : domain.parts(fan.get())) {
      int count = part.frame().dimension() + 1;
      double[][] points =
          IntStream.rangeClosed(0, count)
              .mapToObj(
                  i -> i < count ? Vectors.axis(count, i) : Vectors.filled(count, 1.0 / count))
              .toArray(double[][]::new);
      for (double other : field.at(part.positions(part.inwards(points, 1e-4)))) {
        exact &= Double.isNaN(value) || other == value;
        value = other;
      }
    }
    return value;
  }

  boolean isExact() {
    return exact;
  }

  /** Tells whether any source or flux is given, other than zero. */
  boolean isSupplied() {
    return supplied;
  }

  boolean isForced() {
    return forced;
  }
}
