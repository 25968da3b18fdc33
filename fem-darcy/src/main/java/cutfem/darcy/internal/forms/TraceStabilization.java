package cutfem.darcy.internal.forms;

import cutfem.api.internal.Vectors;
import cutfem.api.mesh.Simplex;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.geometry.Facet;
import cutfem.cut.internal.geometry.Link;
import cutfem.cut.internal.util.Buckets;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.problem.BoundaryCondition;
import cutfem.darcy.internal.problem.InterfaceTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Conductors that keep the pressure on facets determined. They only move flow between pressures of
 * the same rock, so they conserve mass and let nothing through a barrier.
 */
final class TraceStabilization {
  /** Their conductance, as a share of that of one cell's width of rock. */
  private static final double WEAK = 0.05;

  /** An enclave's outlet conducts this many times better: about as well as the rock around it. */
  private static final double OUTLET = 100;

  /** A prescribed pressure controls its facets up to this resistance, in cell widths of rock. */
  private static final double TIGHT = 1e4;

  /** One side of a facet is 2 facet + (0 or 1). */
  private final IntFunction<Combination[]> traces;

  private final Domain domain;
  private final List<Facet> facets;
  private final List<FacetMoments> moments;

  TraceStabilization(Domain domain, List<FacetMoments> moments, IntFunction<Combination[]> traces) {
    this.domain = domain;
    this.facets = domain.cut().facets();
    this.moments = moments;
    this.traces = traces;
  }

  /** Tells whether a facet has just the paper's terms: a prescribed pressure that controls it. */
  static boolean isPlain(Domain domain, Facet facet, FacetMoments moments) {
    return domain.terms(facet).fixesPressure()
        && facet.coverage() == 1
        && moments.resistance() <= TIGHT * moments.rockResistance();
  }

  List<Conductor> conductors() {
    List<Conductor> conductors = bypasses();
    int[] loose = IntStream.range(0, facets.size()).filter(this::isLoose).toArray();
    if (loose.length > 0) {
      Buckets linksOf = Link.endsByPiece(domain.cut().links(), domain.pieces());
      Buckets sidesOf = Facet.sidesByPiece(facets, domain.pieces());
      Parallel.map(loose.length, i -> smoothing(stencil(2 * loose[i], linksOf, sidesOf), sidesOf))
          .forEach(conductors::addAll);
    }
    return conductors;
  }

  private int piece(int side) {
    return facets.get(side / 2).piece(side % 2);
  }

  private double conductance(int side, double measure) {
    double eta = domain.region(piece(side)).resistivity().at(domain.pieces().centre(piece(side)));
    return WEAK * measure / (eta * domain.basis(piece(side)).cell().size());
  }

  /**
   * A piece at a tip, or in a corner with prescribed fluxes, can have more sides than its
   * polynomials have free fluxes. So one of its facets, an open one if it has any, is tied to each
   * of the others.
   */
  private List<Conductor> bypasses() {
    Map<Integer, Integer> hubs = new HashMap<>();
    for (int side = 0; side < 2 * facets.size(); side++) {
      Facet facet = facets.get(side / 2);
      if (facet.coverage() == 0 || (facet.coverage() < 1 && facet.face() >= 0)) {
        hubs.putIfAbsent(piece(side), side);
      }
    }
    Map<Integer, Integer> walls = new HashMap<>();
    for (int i = 0; i < domain.cut().links().size(); i++) {
      Link link = domain.cut().links().get(i);
      if (link.isBoundary()
          && !domain.pieces().isWhole(link.a())
          && domain.condition(i).kind() == BoundaryCondition.Kind.FLUX) {
        walls.merge(link.a(), 1, Integer::sum);
      }
    }
    for (int side = 0; side < 2 * facets.size() && !walls.isEmpty(); side++) {
      if (walls.getOrDefault(piece(side), 0) >= domain.dimension()
          && !domain.terms(facets.get(side / 2)).fixesPressure()) {
        hubs.putIfAbsent(piece(side), side);
      }
    }
    List<Conductor> conductors = new ArrayList<>();
    for (int side = 0; side < 2 * facets.size() && !hubs.isEmpty(); side++) {
      int hub = hubs.getOrDefault(piece(side), side);
      if (hub != side && !domain.terms(facets.get(side / 2)).fixesPressure()) {
        double measure =
            facets.get(hub / 2).isOutlet()
                ? OUTLET * facets.get(hub / 2).measure()
                : facets.get(side / 2).measure();
        conductors.add(new Conductor(conductance(side, measure), mean(side).plus(-1, mean(hub))));
      }
    }
    return conductors;
  }

  private Combination mean(int side) {
    Combination mean = Combination.ZERO;
    for (int a = 0; a < traces.apply(side).length; a++) {
      mean = mean.plus(moments.get(side / 2).unit()[a], traces.apply(side)[a]);
    }
    return mean;
  }

  /** Tells whether a facet prescribes its flux rather than its pressure, as all but conduits do. */
  private boolean isLoose(int index) {
    Facet facet = facets.get(index);
    FacetMoments own = moments.get(index);
    if (facet.face() >= 0 || facet.coverage() < 1 || isPlain(domain, facet, own)) {
      return false;
    }
    InterfaceTerms.Conduit conduit = domain.terms(facet).conduit();
    if (conduit == null || own.resistance() > own.rockResistance()) {
      return true;
    }
    Simplex cell = domain.basis(facet.a()).cell();
    double[] centroid = cell.position(own.centroid());
    return conduit.aperture().at(centroid) * conduit.mobility().at(centroid) * own.rockResistance()
        < WEAK * cell.size() * cell.size();
  }

  /** Returns a side and its neighbours, and theirs too if a linear function would fit them all. */
  private int[] stencil(int side, Buckets linksOf, Buckets sidesOf) {
    Set<Integer> sides = new LinkedHashSet<>(List.of(side));
    for (int ring = 0; ring < 4 && sides.size() <= domain.dimension() + 1; ring++) {
      List.copyOf(sides).forEach(inner -> addNeighbours(inner, linksOf, sidesOf, sides));
    }
    return sides.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Adds the same side of each next facet that has the same rock around it. */
  private void addNeighbours(int side, Buckets linksOf, Buckets sidesOf, Set<Integer> sides) {
    Set<Integer> opposite = linked(piece(side ^ 1), linksOf);
    for (int piece : linked(piece(side), linksOf)) {
      for (int next : sidesOf.get(piece)) {
        Facet other = facets.get(next / 2);
        if (other.sheet().equals(facets.get(side / 2).sheet())
            && other.coverage() == 1
            && opposite.contains(piece(next ^ 1))
            && traces.apply(next).length > 0) {
          sides.add(next);
        }
      }
    }
  }

  private Set<Integer> linked(int piece, Buckets linksOf) {
    Set<Integer> pieces = new TreeSet<>();
    for (int end : linksOf.get(piece)) {
      Link link = domain.cut().links().get(end / 2);
      if (!link.isBoundary()) {
        pieces.add(link.piece(1 - end % 2));
      }
    }
    return pieces;
  }

  /**
   * Fluxes prescribed on every facet of a closed interface are redundant: the level set itself is a
   * stream function that none of them sees. Pressures could then alternate along it for free. So
   * this penalises the part of a facet's pressure that no linear function fits on it and its
   * neighbours.
   */
  private List<Conductor> smoothing(int[] stencil, Buckets sidesOf) {
    FacetMoments own = moments.get(stencil[0] / 2);
    int count = own.unit().length;
    // On a short arc a slope across it would fit any pressures, which only a seam makes safe.
    boolean slopeAcross = stencil.length > domain.dimension() + 1 || hasSeam(stencil, sidesOf);
    List<double[]> linear = linearPressures(stencil, count, slopeAcross);
    List<Conductor> conductors = new ArrayList<>();
    for (int a = 0; a < count; a++) {
      double[] weights = Vectors.axis(stencil.length * count, a);
      Vectors.orthogonalize(weights, linear);
      for (int flip = 0; flip < 2 && Vectors.norm(weights) > 1e-6; flip++) {
        Combination misfit = Combination.ZERO;
        for (int i = 0; i < weights.length; i++) {
          misfit = misfit.plus(weights[i], traces.apply(stencil[i / count] ^ flip)[i % count]);
        }
        conductors.add(new Conductor(conductance(stencil[0] ^ flip, own.faceMeasure()), misfit));
      }
    }
    return conductors;
  }

  private boolean hasSeam(int[] stencil, Buckets sidesOf) {
    return Arrays.stream(stencil)
        .flatMap(side -> IntStream.of(side, side ^ 1))
        .flatMap(side -> Arrays.stream(sidesOf.get(piece(side))))
        .anyMatch(side -> facets.get(side / 2).replacesLink());
  }

  /** Returns an orthonormal basis of the moments that linear pressures have on a stencil. */
  private List<double[]> linearPressures(int[] stencil, int count, boolean slopeAcross) {
    double[][] offsets = new double[stencil.length][];
    Arrays.setAll(
        offsets,
        i ->
            domain
                .basis(facets.get(stencil[i] / 2).a())
                .cell()
                .position(moments.get(stencil[i] / 2).centroid()));
    double[] origin = offsets[0];
    Arrays.setAll(offsets, i -> Vectors.minus(offsets[i], origin));
    double[] normal = facets.get(stencil[0] / 2).normal();
    List<double[]> axes = new ArrayList<>(FacetMoments.tangents(normal, offsets));
    if (slopeAcross) {
      axes.add(normal);
    }
    double extent = Arrays.stream(offsets).mapToDouble(Vectors::norm).max().orElse(0);
    List<double[]> basis = new ArrayList<>();
    for (int t = -1; t < axes.size(); t++) {
      double[] values = new double[stencil.length * count];
      for (int i = 0; i < values.length; i++) {
        FacetMoments facet = moments.get(stencil[i / count] / 2);
        double unit = facet.unit()[i % count];
        values[i] =
            t < 0
                ? unit
                : unit * Vectors.dot(axes.get(t), offsets[i / count])
                    + Vectors.dot(axes.get(t), facet.lever()[i % count]);
      }
      double size = t < 0 ? 1 : Math.max(extent, Vectors.norm(values));
      Vectors.orthogonalize(values, basis);
      if (Vectors.norm(values) > 1e-10 * size) {
        basis.add(Vectors.times(1 / Vectors.norm(values), values));
      }
    }
    return basis;
  }
}
