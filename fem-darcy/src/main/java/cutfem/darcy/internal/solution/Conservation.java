package cutfem.darcy.internal.solution;

import cutfem.api.math.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Junctions;
import cutfem.darcy.internal.domain.Sources;
import cutfem.darcy.internal.domain.Storage;
import cutfem.darcy.internal.problem.Share;
import cutfem.darcy.internal.problem.Well;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A solution's mass balance, measured on its own fluxes.
 *
 * @param imbalance outflow plus loss to prescribed-pressure interfaces less sources, wells and
 *     release from storage, over the throughput
 * @param fluxJump the largest mismatch of flux at a face, facet or junction, over the largest face
 *     flux
 * @param mismatch the larger of the two, leaving out an imbalance that a sealed part's data have
 * @param boundaryFluxes the net outflow through each of the named boundaries
 * @param exchanges the net flow into each interface: from the rock, and into a drain also from
 *     fractures
 * @param sources the sum of the sources
 * @param wells the flow out of each bore
 * @param release the flow out of storage
 * @param outflow the net outflow through the whole boundary
 * @param throughput half of all that enters and leaves
 */
public record Conservation(
    double imbalance,
    double fluxJump,
    double mismatch,
    double[] boundaryFluxes,
    double[] exchanges,
    double sources,
    double[] wells,
    double release,
    double outflow,
    double throughput) {

  private static final int CHUNK = 1 << 15;

  /**
   * Adds up a solution's flows.
   *
   * @param jump the largest flow that arrives at a multiplier and does not leave
   * @param noise the size below which a flux is round-off
   */
  public static Conservation of(Solution solution, double jump, double noise) {
    Tally tally = new Tally(solution);
    int faces = solution.domain().mesh().faceCount();
    List<CutSide> sides = solution.domain().cut().sides();
    Parallel.map(
            (faces + CHUNK - 1) / CHUNK,
            i -> largestPlainFlux(solution, i * CHUNK, Math.min(faces, (i + 1) * CHUNK)))
        .forEach(tally::see);
    double[] outflows = new double[2 * sides.size()];
    Parallel.ranges(
        sides.size(),
        CHUNK / 8,
        (from, to) -> {
          for (int side = from; side < to; side++) {
            outflows[2 * side] = solution.outflow(side, 0);
            outflows[2 * side + 1] = sides.get(side).isInterface() ? solution.outflow(side, 1) : 0;
          }
        });
    for (int side = 0; side < sides.size(); side++) {
      if (tally.domain.owns(sides.get(side).a())) {
        tally.addSide(side, outflows[2 * side], outflows[2 * side + 1]);
      }
    }
    tally.addSources();
    tally.addFractures();
    double[] wells = tally.addWells();
    double release = tally.addRelease();
    Share share = tally.domain.share();
    tally.addOthers(share);
    double balance = tally.outflow + tally.lost - tally.sources - Vectors.sum(wells) - release;
    double throughput = Math.max(Math.max(tally.traffic / 2, tally.largestFlux), noise);
    double fluxJump = ratio(share.max(jump)[0], Math.max(tally.largestFlux, noise));
    return new Conservation(
        ratio(balance, throughput),
        fluxJump,
        Math.max(fluxJump, ratio(balance - tally.corrections, throughput)),
        share.sum(tally.boundaryFluxes()),
        share.sum(tally.exchanges),
        tally.sources,
        wells,
        release,
        tally.outflow,
        throughput);
  }

  private static double ratio(double part, double whole) {
    return part == 0 ? 0 : Math.abs(part) / whole;
  }

  private static double largestPlainFlux(Solution solution, int from, int to) {
    Domain domain = solution.domain();
    CutMesh cut = domain.cut();
    Mesh mesh = cut.mesh();
    double[] coefficients = solution.coefficients();
    int stride = domain.discretization().functionCount();
    int moments = domain.element().faceMomentCount();
    double flux = 0;
    for (int face = from; face < to; face++) {
      if (cut.isPlain(face) && domain.owns(mesh.cell(face, 0))) {
        int cell = mesh.cell(face, 0);
        flux =
            Math.max(
                flux, Math.abs(coefficients[cell * stride + mesh.localFace(cell, face) * moments]));
      }
    }
    return flux;
  }

  private static final class Tally {
    private final Solution solution;
    private final Domain domain;
    private final Map<Integer, Double> sideFluxes = new HashMap<>();

    private final double[] exchanges;
    private double largestFlux;
    private double outflow;
    private double lost;
    private double sources;
    private double corrections;

    /** All that enters plus all that leaves. */
    private double traffic;

    Tally(Solution solution) {
      this.solution = solution;
      domain = solution.domain();

      exchanges = new double[domain.problem().interfaces().size()];
    }

    /** Adds what the other processes have counted. */
    void addOthers(Share share) {
      double[] sums = share.sum(outflow, lost, sources, traffic);
      outflow = sums[0];
      lost = sums[1];
      sources = sums[2];
      traffic = sums[3];
      largestFlux = share.max(largestFlux)[0];
    }

    void see(double flux) {
      largestFlux = Math.max(largestFlux, Math.abs(flux));
    }

    /** Takes what flows into the side from its two pieces. */
    void addSide(int index, double out, double other) {
      CutSide side = domain.cut().side(index);

      see(out);
      if (side.isBoundary()) {
        leave(index, out);
      } else if (side.isInterface() && domain.terms(index).fixesPressure()) {
        leave(index, out + other);
      } else if (side.isInterface() && domain.terms(index).conducts()) {
        exchanges[domain.sheet(index).owner()] += out + other;
      }
    }

    /** Adds a flow into a side of the boundary or of a drain. */
    private void leave(int index, double flux) {
      CutSide side = domain.cut().side(index);
      traffic += Math.abs(flux);
      if (side.isInterface()) {
        lost += flux;
        exchanges[domain.sheet(index).owner()] += flux;
        return;
      }
      outflow += flux;
      sideFluxes.merge(index, flux, Double::sum);
    }

    double[] boundaryFluxes() {
      return domain.cut().boundaries().stream()
          .mapToDouble(
              boundary ->
                  Arrays.stream(boundary.members())
                      .mapToDouble(side -> sideFluxes.getOrDefault(side, 0.0))
                      .sum())
          .toArray();
    }

    /** Adds what the fractures carry to the nodes whose pressure is given. */
    void addFractures() {
      Junctions junctions = solution.junctions();
      double[] arrivals = new double[junctions.nodes().size()];
      for (int side : junctions.elements()) {
        for (int ridge = 0; ridge < domain.cut().ridgeCount(side); ridge++) {
          double flow = solution.endOutflow(side, ridge);
          arrivals[junctions.node(side, ridge)] += flow;
          see(domain.owns(domain.cut().side(side).a()) ? flow : 0);
        }
      }
      for (int i = 0; i < junctions.couplings().size(); i++) {
        arrivals[junctions.couplings().get(i).centre()] += solution.couplingFlow(i)[0];
      }
      for (int node = 0; node < arrivals.length; node++) {
        if (junctions.nodes().get(node).given() != null
            && domain.owns(junctions.nodes().get(node).piece())) {
          leave(junctions.nodes().get(node).outlet(), arrivals[node]);
        }
      }
    }

    double[] addWells() {
      double[] rates = new double[domain.problem().wells().size()];
      for (int i = 0; i < domain.connections().size(); i++) {
        rates[domain.connections().get(i).well()] += solution.inflow(i);
        see(solution.inflow(i));
      }
      for (int i = 0; i < rates.length; i++) {
        Well well = domain.problem().wells().get(i);
        rates[i] = well.byRate() ? well.given() : rates[i];
        traffic += Math.abs(rates[i]);
      }
      return rates;
    }

    double addRelease() {
      double[] releases = solution.releases();
      Storage storage = solution.sources().storage();
      double sum = 0;
      for (int slot = 0;
          slot < releases.length;
          slot +=
              slot < storage.fractureSlot(0)
                  ? storage.rockSlot(1)
                  : domain.element().faceMomentCount()) {
        sum += releases[slot];
        traffic += Math.abs(releases[slot]);
      }
      return sum;
    }

    void addSources() {
      Sources given = solution.sources();
      for (int piece = 0; piece < domain.pieces().count(); piece++) {
        if (!domain.owns(piece)) {
          continue;
        }
        sources += given.source(piece);
        traffic += Math.abs(given.source(piece));
        double correction = given.sourceCorrection(piece);
        corrections += correction == 0 ? 0 : correction * domain.cut().measure(piece);
      }
      for (Sources.Supply supply :
          given.supplies().stream().filter(own -> domain.owns(own.piece())).toList()) {
        if (supply.boundary() < 0) {
          sources += supply.amount();
          traffic += Math.abs(supply.amount());
        } else if (supply.inFracture()) {
          leave(supply.boundary(), -supply.amount());
        }
      }
    }
  }
}
