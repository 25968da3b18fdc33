package cutfem.darcy.internal.domain;

import cutfem.api.internal.input.Origin;
import cutfem.api.plugin.Numbers;
import cutfem.darcy.internal.problem.Discretization;
import cutfem.darcy.internal.problem.InterfaceTerms;
import cutfem.darcy.internal.problem.Region;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Warns of a source that the quadrature does not resolve, by integrating it again on many more
 * points.
 */
public final class SourceCheck {
  /** The points to spend, though each cell is halved once at least. */
  private static final double POINTS = 3e5;

  private SourceCheck() {}

  /** Takes the flow through the whole domain, against which a source may be round-off. */
  public static void give(
      Domain domain, Sources sources, double throughput, Consumer<String> warnings) {
    Discretization plain = domain.discretization();
    double perCell =
        POINTS
            / domain.pieces().count()
            / plain.rule(domain.dimension(), plain.dataDegree()).size();
    Discretization finer =
        plain.finer((int) Math.max(1, Math.min(8, Math.log(perCell) / Math.log(2))));
    List<Region> regions = domain.problem().regions();
    if (regions.stream().anyMatch(region -> region.source().constant().isEmpty())) {
      double[] again = PieceIntegrals.of(domain, finer, Region::source);
      List<Tally> tallies = Stream.generate(Tally::new).limit(regions.size()).toList();
      for (int piece = 0; piece < again.length; piece++) {
        tallies.get(domain.regionIndex(piece)).add(piece, sources.source(piece), again[piece]);
      }
      for (int i = 0; i < regions.size(); i++) {
        Region region = regions.get(i);
        // A source made from an exact solution may well cancel to nothing.
        if (region.source().constant().isEmpty()
            && (tallies.get(i).size > 0 || region.exactPressure() == null)) {
          tallies.get(i).report(domain, region.origin(), throughput, warnings);
        }
      }
    }
    Map<Integer, Tally> fractures = new TreeMap<>();
    for (int side : domain.cut().interfaceSides()) {
      InterfaceTerms.Conduit conduit = domain.terms(side).conduit();
      if (conduit != null && conduit.source().constant().isEmpty()) {
        List<Part> parts = domain.parts(domain.cut().fans().ofSide(side));
        fractures
            .computeIfAbsent(domain.sheet(side).owner(), owner -> new Tally())
            .add(
                domain.cut().side(side).a(),
                PieceIntegrals.over(parts, plain, conduit.source()),
                PieceIntegrals.over(parts, finer, conduit.source()));
      }
    }
    fractures.forEach(
        (owner, tally) ->
            tally.report(
                domain, domain.problem().interfaces().get(owner).origin(), throughput, warnings));
  }

  private static final class Tally {
    private double used;
    private double better;
    private double size;
    private double differences;
    private double worst = -1;
    private int worstPiece;

    void add(int piece, double first, double second) {
      used += first;
      better += second;
      size += Math.abs(second);
      differences += Math.abs(first - second);
      if (Math.abs(first - second) > worst) {
        worst = Math.abs(first - second);
        worstPiece = piece;
      }
    }

    void report(Domain domain, Origin origin, double throughput, Consumer<String> warnings) {
      if (worst >= 0 && size + differences == 0 && domain.share().isWhole()) {
        warnings.accept(
            origin
                + ": the source is zero at every point that was sampled; if it is narrower than a cell, refine the mesh there");
      } else if (differences > 1e-6 * throughput
          && (Math.abs(used - better) > 0.01 * size || differences > 0.1 * size)) {
        warnings.accept(
            String.format(
                Locale.ROOT,
                "%s: the mesh does not resolve the source near %s: it supplies %.4g, but more points give %.4g; refine the mesh there, or raise discretization.quadrature.extra_degree",
                origin,
                Numbers.point(domain.cut().centre(worstPiece)),
                used,
                better));
      }
    }
  }
}
