package cutfem.darcy.internal.forms;

import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Simplex;
import cutfem.cut.internal.fracture.FractureMesh;
import cutfem.cut.internal.geometry.Facet;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.problem.InterfaceTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The interface conditions as conductors between pressure moments. With the traces p₁ and p₂, each
 * facet has the flows {@code {u·n} = [p] / η} and {@code [u·n] = ({p} - p̂) / (ξ η)}.
 *
 * <p>Where a conductor is stiffer than the rock, its drop is itself the unknown. Otherwise the
 * rock's terms would vanish in its round-off.
 */
public final class InterfaceNetwork {
  /** A contact's multipliers leak by this share in the matrix, in case some are redundant. */
  private static final double LEAK = 1e-13;

  private final Unknowns unknowns = new Unknowns();
  private final List<Conductor> conductors = new ArrayList<>();
  private final List<Conductor> leaks = new ArrayList<>();
  private final FractureFlow fractures;

  /** By facet, the flow from the rock into it, over the conductors' flows. */
  private final Combination[] exchanges;

  /** By facet, the conductor of each moment of that flow. */
  private final int[][] exchangeConductors;

  /** [2 facet + side][moment]; empty for a facet that is left out. */
  private final Combination[][] traces;

  /** Without the plain facets, if the caller integrates those itself. */
  InterfaceNetwork(
      Domain domain, FractureMesh mesh, List<FacetMoments> moments, boolean withPlainFacets) {
    fractures = new FractureFlow(domain, mesh, unknowns, conductors);
    List<Facet> facets = domain.cut().facets();
    traces = new Combination[2 * facets.size()][0];
    exchanges = new Combination[facets.size()];
    Arrays.fill(exchanges, Combination.ZERO);
    exchangeConductors = new int[facets.size()][];
    Map<List<Integer>, LinearPressure> seams = new HashMap<>();
    for (int f = 0; f < facets.size(); f++) {
      if (facets.get(f).replacesLink()) {
        addSeam(domain, f, moments.get(f), seams);
      } else if (withPlainFacets
          || !TraceStabilization.isPlain(domain, facets.get(f), moments.get(f))) {
        add(domain, f, moments.get(f));
      }
    }
    Combination[][] sides = traces;
    conductors.addAll(new TraceStabilization(domain, moments, side -> sides[side]).conductors());
  }

  /**
   * All the sides of a seam see one pressure, which is linear if the element's face moments are.
   */
  private void addSeam(
      Domain domain, int f, FacetMoments moments, Map<List<Integer>, LinearPressure> seams) {
    Facet facet = domain.cut().facets().get(f);
    Simplex cell = domain.basis(facet.a()).cell();
    double[] centroid = cell.position(moments.centroid());
    LinearPressure pressure =
        seams.computeIfAbsent(
            List.of(facet.face(), facet.seam(), facet.isOutlet() ? 1 : 0),
            key -> {
              Combination[] gradient = new Combination[centroid.length];
              Arrays.fill(gradient, Combination.ZERO);
              double[][] offsets = {cell.vector(facet.part().centre(), facet.part().corners()[0])};
              for (double[] tangent :
                  domain.element().faceDegree() > 0
                      ? FacetMoments.tangents(facet.normal(), offsets)
                      : List.<double[]>of()) {
                Combination slope = unknowns.add(0, facet.a());
                Arrays.setAll(
                    gradient, axis -> gradient[axis].plus(tangent[axis] / cell.size(), slope));
              }
              return new LinearPressure(centroid, unknowns.add(1, facet.a()), gradient);
            });
    traces[2 * f] = pressure.moments(moments, centroid);
    traces[2 * f + 1] = traces[2 * f];
  }

  private void add(Domain domain, int f, FacetMoments moments) {
    Facet facet = domain.cut().facets().get(f);
    InterfaceTerms terms = domain.terms(facet);
    double xi = terms.xi();
    double across = moments.resistance();
    double into = xi * across;
    double rock = moments.rockResistance();
    double covered = facet.coverage();
    if (covered > 0 && covered < 1) {
      // At a tip, flow also passes the open part of the facet, and must converge on the covered
      // part.
      double detour = rock * facet.measure() / domain.basis(facet.a()).cell().size() / 2;
      across = 1 / (1 / across + (1 - covered) / (covered * detour));
      into = (into + (1 - covered) * detour / 2) / covered;
    }
    int count = moments.unit().length;
    exchangeConductors[f] = new int[count];
    Combination[] inner =
        terms.conducts() ? fractures.pressureMoments(f, moments) : new Combination[count];
    traces[2 * f] = new Combination[count];
    traces[2 * f + 1] = new Combination[count];
    for (int a = 0; a < count; a++) {
      Combination pressure = terms.conducts() ? inner[a] : Combination.known(moments.pressure()[a]);
      Combination mean;
      Combination jump;
      if (across >= rock) {
        Combination first = unknowns.add(moments.unit()[a], facet.a());
        Combination second = unknowns.add(moments.unit()[a], facet.b());
        mean = Combination.ZERO.plus(0.5, first).plus(0.5, second);
        jump = first.plus(-1, second);
      } else {
        boolean free = xi == 0 || into >= rock;
        mean =
            free
                ? unknowns.add(moments.unit()[a], facet.a())
                : into == 0 ? pressure : pressure.plus(1, unknowns.add(0, facet.a()));
        jump = across == 0 ? Combination.ZERO : unknowns.add(0, facet.a());
      }
      traces[2 * f][a] = mean.plus(0.5, jump);
      traces[2 * f + 1][a] = mean.plus(-0.5, jump);
      if (across > 0) {
        conductors.add(new Conductor(facet.measure() / across, jump));
      }
      if (xi == 0) {
        leaks.add(
            new Conductor(
                LEAK
                    * moments.scale()[a]
                    * moments.scale()[a]
                    / (Math.max(rock, across) * moments.faceMeasure()),
                mean));
      } else if (into > 0) {
        exchangeConductors[f][a] = conductors.size();
        exchanges[f] = exchanges[f].plus(moments.unit()[a], Combination.unknown(conductors.size()));
        conductors.add(new Conductor(facet.measure() / into, mean.plus(-1, pressure)));
      }
    }
  }

  public Unknowns unknowns() {
    return unknowns;
  }

  public List<Conductor> conductors() {
    return conductors;
  }

  /**
   * Returns conductors that belong in the matrix but not in the residual, so refinement undoes
   * them.
   */
  public List<Conductor> leaks() {
    return leaks;
  }

  public FractureFlow fractures() {
    return fractures;
  }

  /** Returns the moments of the pressure on one side of a facet. */
  public Combination[] traces(int facet, int side) {
    return traces[2 * facet + side];
  }

  /** The network's part of a solution: its unknowns, and the flow through each conductor. */
  public record State(InterfaceNetwork network, double[] values, double[] flows) {
    public State(InterfaceNetwork network) {
      this(network, new double[network.unknowns.count()], new double[network.conductors.size()]);
    }

    /**
     * Adds a solution, or without its data a correction, whose first unknowns are the network's.
     */
    public void add(double[] unknowns, boolean withData) {
      for (int i = 0; i < values.length; i++) {
        values[i] += unknowns[i];
      }
      for (int i = 0; i < flows.length; i++) {
        Conductor conductor = network.conductors.get(i);
        flows[i] += conductor.conductance() * conductor.drop().at(unknowns, withData);
      }
    }

    /** Returns the flow from the rock into a fracture's facet, that through any bypass included. */
    public double exchange(int facet) {
      return network.exchanges[facet].at(flows, false);
    }

    /**
     * Returns the first moment of that flow about its element's centre, as far as p̂ has a slope.
     */
    public double[] exchangeMoment(int facet, FacetMoments moments, double[] centroid) {
      double[] moment = new double[centroid.length];
      int[] conductors = network.exchangeConductors[facet];
      for (int a = 0; a < conductors.length && network.fractures.isSloped(facet); a++) {
        Vectors.add(moment, flows[conductors[a]], moments.lever()[a]);
        Vectors.add(
            moment,
            flows[conductors[a]] * moments.unit()[a],
            Vectors.minus(centroid, network.fractures.onFacet(facet).pressure().centre()));
      }
      return moment;
    }

    /** Adds to each unknown's row what the supplies and conductors bring to it. */
    public void addInflows(double[] residual) {
      for (int i = 0; i < flows.length; i++) {
        network.conductors.get(i).drop().spread(-flows[i], residual);
      }
      network
          .fractures
          .supplies()
          .forEach(supply -> supply.into().spread(supply.amount(), residual));
    }
  }
}
