package cutfem.darcy.internal.forms;

import cutfem.api.field.ScalarField;
import cutfem.api.internal.Vectors;
import cutfem.cut.internal.fracture.FractureMesh;
import cutfem.cut.internal.geometry.Facet;
import cutfem.cut.internal.geometry.Link;
import cutfem.cut.internal.geometry.SegmentSheet;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.problem.BoundaryCondition;
import cutfem.darcy.internal.problem.InterfaceTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Darcy's law along the fractures, as a hybrid mixed method with a pressure at each element's
 * centre and on each node. The gradient G = Σ |e| n_e (p_e - p̂) / |F| is exact for a linear
 * pressure, and the energy is |F| k |G|² plus a penalty on what is not linear. Each unknown's
 * equation is a mass balance.
 */
public final class FractureFlow {
  /**
   * A prescribed pressure is a conductor this much stiffer than its element, whose flow is the
   * outflow.
   */
  private static final double RIGID = 1e16;

  /**
   * An element's pressure, its aperture, and that times its mobility.
   *
   * @param firstConductor where its conductors start: the gradient's, if any, then one for each
   *     ridge
   */
  public record Field(
      LinearPressure pressure,
      double aperture,
      double transmissivity,
      double source,
      int firstConductor) {}

  /**
   * A given flow into a fracture.
   *
   * @param link the boundary link that it enters by, or -1 for a source
   */
  public record Supply(Combination into, int piece, int link, double amount) {}

  /** A fracture's end at a prescribed pressure. Its conductor's flow leaves through the link. */
  public record Drain(int conductor, int link) {}

  private final Domain domain;
  private final FractureMesh mesh;
  private final Unknowns unknowns;
  private final List<Conductor> conductors;
  private final Combination[] nodes;
  private final Map<Integer, List<FractureMesh.Element>> junctions = new HashMap<>();
  private final List<Field> fields = new ArrayList<>();
  private final List<Supply> supplies = new ArrayList<>();
  private final List<Drain> drains = new ArrayList<>();

  FractureFlow(Domain domain, FractureMesh mesh, Unknowns unknowns, List<Conductor> conductors) {
    this.domain = domain;
    this.mesh = mesh;
    this.unknowns = unknowns;
    this.conductors = conductors;
    nodes = new Combination[mesh.nodeCount()];
    FractureMesh.Element[] first = new FractureMesh.Element[nodes.length];
    for (FractureMesh.Element element : mesh.elements()) {
      for (FractureMesh.Ridge ridge : element.ridges()) {
        if (first[ridge.node()] == null) {
          first[ridge.node()] = element;
        } else if (!first[ridge.node()].sheet().equals(element.sheet())) {
          List<FractureMesh.Element> met =
              junctions.computeIfAbsent(
                  ridge.node(), node -> new ArrayList<>(List.of(first[node])));
          if (met.stream().noneMatch(other -> other.sheet().equals(element.sheet()))) {
            met.add(element);
          }
        }
      }
    }
    mesh.elements().forEach(this::add);
  }

  private InterfaceTerms.Conduit conduit(FractureMesh.Element element) {
    return Objects.requireNonNull(domain.problem().terms(element.sheet()).conduit());
  }

  private static double at(ScalarField field, double[] position) {
    return field.constant().isPresent() ? field.constant().getAsDouble() : field.at(position);
  }

  private void add(FractureMesh.Element element) {
    double[] centre = element.centre();
    double aperture = at(conduit(element).aperture(), centre);
    double k = aperture * at(conduit(element).mobility(), centre);
    Combination pressure = unknowns.add(1, element.piece());
    Combination[] gradient = new Combination[centre.length];
    Arrays.fill(gradient, Combination.ZERO);
    List<Combination> drops = new ArrayList<>();
    for (FractureMesh.Ridge ridge : element.ridges()) {
      Combination drop = branch(element, ridge, k * shapeFactor(element, ridge)).plus(-1, pressure);
      drops.add(drop);
      Arrays.setAll(
          gradient,
          axis ->
              gradient[axis].plus(
                  ridge.measure() * ridge.conormal()[axis] / element.measure(), drop));
    }
    LinearPressure field = new LinearPressure(centre, pressure, gradient);
    double source = at(conduit(element).source(), centre) * element.measure();
    fields.add(new Field(field, aperture, k, source, conductors.size()));
    // On a straight line the two terms of the energy add up to one conductor for each end.
    boolean straight = element.sheet() instanceof SegmentSheet;
    for (int axis = 0; axis < gradient.length && !straight; axis++) {
      conductors.add(new Conductor(k * element.measure(), gradient[axis]));
    }
    for (int i = 0; i < drops.size(); i++) {
      FractureMesh.Ridge ridge = element.ridges().get(i);
      Combination drop =
          straight
              ? drops.get(i)
              : drops.get(i).plus(-1, field.at(0, Vectors.minus(ridge.centre(), centre)));
      conductors.add(new Conductor(k * shapeFactor(element, ridge), drop));
    }
    if (source != 0) {
      supplies.add(new Supply(pressure, element.piece(), -1, source));
    }
  }

  /** Returns a ridge's measure over its distance from the centre. */
  private static double shapeFactor(FractureMesh.Element element, FractureMesh.Ridge ridge) {
    double thickness =
        element.measure()
            / element.ridges().stream().mapToDouble(FractureMesh.Ridge::measure).sum();
    return ridge.measure()
        / (element.sheet() instanceof SegmentSheet
            ? thickness
            : Math.max(thickness, Vectors.norm(Vectors.minus(ridge.centre(), element.centre()))));
  }

  /**
   * Returns the pressure at an element's own end, which a blocked junction sets apart from the
   * node's.
   */
  private Combination branch(
      FractureMesh.Element element, FractureMesh.Ridge ridge, double conductance) {
    Combination node = node(element, ridge, conductance);
    double resistance = junctionResistance(element, ridge);
    if (!(resistance * conductance > 1e-12)) {
      return node;
    }
    Combination end =
        resistance * conductance < 1
            ? node.plus(1, unknowns.add(0, element.piece()))
            : unknowns.add(1, element.piece());
    conductors.add(new Conductor(1 / resistance, end.plus(-1, node)));
    return end;
  }

  /**
   * A junction has the harmonic mean of its fractures' mobilities, each other one's being that
   * across it. Returns what half the junction's width resists beyond the fracture's own material.
   */
  private double junctionResistance(FractureMesh.Element element, FractureMesh.Ridge ridge) {
    List<FractureMesh.Element> met = junctions.get(ridge.node());
    if (met == null) {
      return 0;
    }
    double own = 1 / at(conduit(element).mobility(), element.centre());
    double excess = 0;
    double width = 0;
    for (FractureMesh.Element other : met) {
      if (!other.sheet().equals(element.sheet())) {
        excess += (1 / at(conduit(other).normalMobility(), other.centre()) - own) / met.size();
        width = Math.max(width, at(conduit(other).aperture(), other.centre()));
      }
    }
    return excess
        * width
        / 2
        / (at(conduit(element).aperture(), element.centre()) * ridge.measure());
  }

  /**
   * Returns a node's pressure. On the boundary it takes the mean condition there; a pressure wins.
   */
  private Combination node(
      FractureMesh.Element element, FractureMesh.Ridge ridge, double conductance) {
    List<Integer> links = mesh.boundaryLinks(ridge.node());
    List<Integer> fixed =
        links.isEmpty()
            ? links
            : links.stream()
                .filter(link -> domain.condition(link).kind() == BoundaryCondition.Kind.PRESSURE)
                .toList();
    if (nodes[ridge.node()] == null) {
      nodes[ridge.node()] = unknowns.add(fixed.isEmpty() ? 1 : 0, element.piece());
      if (!fixed.isEmpty()) {
        drains.add(new Drain(conductors.size(), fixed.get(0)));
        conductors.add(new Conductor(RIGID * conductance, nodes[ridge.node()]));
        nodes[ridge.node()] =
            nodes[ridge.node()].plus(
                1,
                Combination.known(
                    fixed.stream().mapToDouble(link -> data(link, ridge)).average().orElseThrow()));
      }
    }
    for (int link : fixed.isEmpty() ? links : List.<Integer>of()) {
      double area =
          at(conduit(element).aperture(), element.centre()) * ridge.measure() / links.size();
      supplies.add(
          new Supply(nodes[ridge.node()], element.piece(), link, -data(link, ridge) * area));
    }
    return nodes[ridge.node()];
  }

  private double data(int index, FractureMesh.Ridge ridge) {
    Link link = domain.cut().links().get(index);
    int cell = domain.pieces().cell(link.a());
    double[] normal =
        domain.mesh().simplex(cell).normal(domain.mesh().localFace(cell, link.face()));
    return domain.condition(index).data(domain.region(link.a()), normal).at(ridge.centre());
  }

  /** Returns the field of the element that holds a fracture's facet. */
  public Field onFacet(int facet) {
    return fields.get(mesh.elementOf(facet));
  }

  /** Returns the moments of p̂ on a facet. */
  Combination[] pressureMoments(int index, FacetMoments moments) {
    Facet facet = domain.cut().facets().get(index);
    LinearPressure pressure = onFacet(index).pressure;

    return (isSloped(index) ? pressure : pressure.flat())
        .moments(moments, domain.basis(facet.a()).cell().position(moments.centroid()));
  }

  public FractureMesh mesh() {
    return mesh;
  }

  public Field field(int element) {
    return fields.get(element);
  }

  /**
   * Returns the flow out of each of an element's ridges: the energy's derivative by the pressure
   * there, negated.
   *
   * @param inflow the first moment, about the centre, of the flow from the rock that the element's
   *     slope sees
   */
  public double[] outflows(int index, double[] flows, double[] inflow) {
    FractureMesh.Element element = mesh.elements().get(index);
    boolean straight = element.sheet() instanceof SegmentSheet;
    int first = fields.get(index).firstConductor;
    double[] byGradient = Vectors.times(-1, inflow);
    for (int axis = 0; axis < inflow.length && !straight; axis++) {
      byGradient[axis] += flows[first++];
    }
    List<FractureMesh.Ridge> ridges = element.ridges();
    for (int i = 0; i < ridges.size() && !straight; i++) {
      Vectors.add(
          byGradient, -flows[first + i], Vectors.minus(ridges.get(i).centre(), element.centre()));
    }
    double[] outflows = new double[ridges.size()];
    for (int i = 0; i < outflows.length; i++) {
      outflows[i] =
          -flows[first + i]
              - ridges.get(i).measure()
                  / element.measure()
                  * Vectors.dot(ridges.get(i).conormal(), byGradient);
    }
    return outflows;
  }

  /**
   * Tells whether p̂ has its element's slope on a facet. That does not reach beyond the element, or
   * a tip.
   */
  boolean isSloped(int index) {
    Facet facet = domain.cut().facets().get(index);
    return facet.coverage() == 1
        && facet.measure() <= 2 * mesh.elements().get(mesh.elementOf(index)).measure();
  }

  public List<Supply> supplies() {
    return supplies;
  }

  public List<Drain> drains() {
    return drains;
  }
}
