package cutfem.darcy.internal.domain;

import cutfem.cut.internal.geometry.CutMesh;
import cutfem.darcy.internal.problem.Share;
import java.util.Arrays;

/**
 * The size of a domain, over all processes.
 *
 * @param unknowns the rock's velocities and pressures before hybridisation, fixed fluxes included
 * @param regions the measure of each
 * @param interfaces the same
 * @param smallestCut the least share that a piece has of its cell
 */
public record Census(
    long cells,
    long cutCells,
    long unknowns,
    double[] regions,
    double[] interfaces,
    double smallestCut) {
  static Census of(Domain domain) {
    CutMesh cut = domain.cut();
    int moments = domain.element().faceMomentCount();
    double[] regions = new double[domain.problem().regions().size()];
    double[] interfaces = new double[domain.problem().interfaces().size()];
    long[] pairs = {0};
    cut.forEachPair((a, b) -> pairs[0] += domain.owns(a) ? 1 : 0);
    for (int side : cut.interfaceSides()) {
      if (domain.owns(cut.side(side).a())) {
        double measure = cut.fans().ofSide(side).bentMeasure();
        cut.side(side).sheets().forEach(sheet -> interfaces[sheet.owner()] += measure);
        pairs[0]--;
      }
    }
    long cells = 0;
    long unknowns = -pairs[0] * moments;
    for (int piece = 0; piece < cut.pieces().count(); piece++) {
      if (domain.owns(piece)) {
        cells += piece < cut.mesh().cellCount() ? 1 : 0;
        regions[domain.regionIndex(piece)] += cut.measure(piece);
        unknowns +=
            domain.discretization().functionCount()
                + (domain.isComposite() && !cut.isBare(piece)
                    ? (cut.sidesOf(piece).length - domain.dimension() - 1L) * moments
                    : 0);
      }
    }
    int[] parts = Arrays.stream(cut.pieces().cutPieces()).filter(domain::owns).toArray();
    Share share = domain.share();
    double[] counts =
        share.sum(
            (double) cells,
            (double) Arrays.stream(parts).filter(piece -> piece < cut.mesh().cellCount()).count(),
            (double) unknowns);
    return new Census(
        (long) counts[0],
        (long) counts[1],
        (long) counts[2],
        share.sum(regions),
        share.sum(interfaces),
        -share.max(-Arrays.stream(parts).mapToDouble(cut::fraction).min().orElse(1))[0]);
  }
}
