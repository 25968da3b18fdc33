package cutfem.darcy.internal.forms;

import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Facet;
import cutfem.cut.internal.geometry.Link;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.problem.BoundaryCondition;
import java.util.Arrays;
import java.util.List;

/**
 * A solution's mass balance, measured on its own fluxes.
 *
 * @param imbalance outflow plus loss to prescribed-pressure interfaces less sources, over the
 *     throughput
 * @param fluxJump the largest mismatch of flux at a face, facet or junction, over the largest face
 *     flux
 * @param mismatch the larger of the two, leaving out an imbalance that a sealed part's data have
 * @param boundaryFluxes the net outflow through each of the mesh's named boundaries
 * @param exchanges the net flow from the rock into each interface
 * @param sources the sum of the sources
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
    double outflow,
    double throughput) {

  private static final int CHUNK = 1 << 15;

  /** Takes the size below which a flux is round-off. */
  public static Conservation of(Solution solution, double noise) {
    Domain domain = solution.domain();
    Tally tally = new Tally(solution);
    int faces = domain.mesh().faceCount();
    for (double[] maxima :
        Parallel.map(
            (faces + CHUNK - 1) / CHUNK,
            i -> plainFaces(solution, i * CHUNK, Math.min(faces, (i + 1) * CHUNK)))) {
      tally.compare(maxima[0], maxima[1]);
    }
    for (int link = 0; link < domain.cut().links().size(); link++) {
      tally.addLink(link);
    }
    for (int facet = 0; facet < domain.cut().facets().size(); facet++) {
      tally.addFacet(facet);
    }
    tally.addSources();
    tally.addFractures();
    double balance = tally.outflow + tally.lost - tally.sources;
    double throughput = Math.max(Math.max(tally.traffic / 2, tally.largestFlux), noise);
    double fluxJump = ratio(tally.largestJump, Math.max(tally.largestFlux, noise));
    return new Conservation(
        ratio(balance, throughput),
        fluxJump,
        Math.max(fluxJump, ratio(balance - tally.corrections, throughput)),
        tally.boundaryFluxes,
        tally.exchanges,
        tally.sources,
        tally.outflow,
        throughput);
  }

  private static double ratio(double part, double whole) {
    return part == 0 ? 0 : Math.abs(part) / whole;
  }

  /** Returns the largest flux and the largest mismatch. */
  private static double[] plainFaces(Solution solution, int from, int to) {
    CutMesh cut = solution.domain().cut();
    double flux = 0;
    double jump = 0;
    for (int face = from; face < to; face++) {
      if (cut.isPlain(face)) {
        double out = solution.faceMoment(cut.mesh().cell(face, 0), face, 0);
        flux = Math.max(flux, Math.abs(out));
        jump =
            Math.max(jump, Math.abs(out + solution.faceMoment(cut.mesh().cell(face, 1), face, 0)));
      }
    }
    return new double[] {flux, jump};
  }

  private static final class Tally {
    private final Solution solution;
    private final DiscreteProblem problem;
    private final Domain domain;
    private final double[] boundaryFluxes;
    private final List<int[]> boundaryFaces;
    private final double[] exchanges;

    /** What arrives at each unknown of the interfaces, and does not leave. */
    private final double[] balances;

    private double largestFlux;
    private double largestJump;
    private double outflow;
    private double lost;
    private double sources;
    private double corrections;

    /** All that enters plus all that leaves. */
    private double traffic;

    Tally(Solution solution) {
      this.solution = solution;
      problem = solution.problem();
      domain = solution.domain();
      boundaryFluxes = new double[domain.mesh().boundaries().size()];
      boundaryFaces = domain.mesh().boundaries().stream().map(Mesh.Group::members).toList();
      balances = new double[solution.interfaces().values().length];
      exchanges = new double[domain.problem().interfaces().size()];
    }

    void compare(double flux, double jump) {
      largestFlux = Math.max(largestFlux, Math.abs(flux));
      largestJump = Math.max(largestJump, Math.abs(jump));
    }

    void addLink(int index) {
      Link link = domain.cut().links().get(index);
      LinkMoments moments = problem.linkMoments(index);
      double out = 0;
      double back = 0;
      for (int a = 0; a < moments.unit().length; a++) {
        out += moments.unit()[a] * solution.faceMoment(link.a(), link.face(), a);
        back +=
            moments.unit()[a]
                * (link.isBoundary()
                    ? -moments.prescribed()[a]
                    : solution.faceMoment(link.b(), link.face(), a));
      }
      compare(
          out, domain.condition(index).kind() == BoundaryCondition.Kind.PRESSURE ? 0 : out + back);
      if (link.isBoundary()) {
        leave(link.face(), out);
      }
    }

    private void leave(int face, double flux) {
      outflow += flux;
      traffic += Math.abs(flux);
      for (int i = 0; i < boundaryFluxes.length; i++) {
        boundaryFluxes[i] += Arrays.binarySearch(boundaryFaces.get(i), face) >= 0 ? flux : 0;
      }
    }

    void addFacet(int index) {
      Facet facet = domain.cut().facets().get(index);
      FacetMoments moments = problem.facetMoments(index);
      double fromA = moments.outflow(0, solution.velocityCoefficients(facet.a()));
      double exchange = fromA + moments.outflow(1, solution.velocityCoefficients(facet.b()));
      boolean prescribed = domain.terms(facet).fixesPressure();
      exchanges[facet.sheet().owner()] +=
          prescribed ? exchange : solution.interfaces().exchange(index);
      for (int side = 0; side < 2; side++) {
        Combination[] traces = solution.interfaces().network().traces(index, side);
        for (int a = 0; a < traces.length; a++) {
          traces[a].spread(
              Vectors.dot(
                  moments.flux()[side][a], solution.velocityCoefficients(facet.piece(side))),
              balances);
        }
      }
      compare(fromA, 0);
      if (prescribed) {
        lost += exchange;
        traffic += Math.abs(exchange);
      }
    }

    /** Adds the fractures' ends and sources, and the balance of each element, node and contact. */
    void addFractures() {
      InterfaceNetwork.State state = solution.interfaces();
      FractureFlow fractures = state.network().fractures();
      for (FractureFlow.Supply supply : fractures.supplies()) {
        if (supply.link() < 0) {
          sources += supply.amount();
          traffic += Math.abs(supply.amount());
        } else {
          leave(domain.cut().links().get(supply.link()).face(), -supply.amount());
        }
      }
      for (FractureFlow.Drain drain : fractures.drains()) {
        leave(domain.cut().links().get(drain.link()).face(), state.flows()[drain.conductor()]);
        compare(state.flows()[drain.conductor()], 0);
      }
      state.addInflows(balances);
      for (int i = 0; i < balances.length; i++) {
        compare(0, state.network().unknowns().unit(i) * balances[i]);
      }
    }

    void addSources() {
      for (int piece = 0; piece < domain.pieces().count(); piece++) {
        sources += problem.source(piece);
        traffic += Math.abs(problem.source(piece));
        double correction = problem.sealedParts().sourceCorrection(piece);
        corrections += correction == 0 ? 0 : correction * domain.pieces().measure(piece);
      }
    }
  }
}
