package cutfem.results.internal.estimate;

import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.mesh.Frame;
import cutfem.cut.internal.util.DoubleList;
import cutfem.cut.internal.util.IntList;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Connection;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Junctions;
import cutfem.darcy.internal.domain.Part;
import cutfem.darcy.internal.domain.Sources;
import cutfem.darcy.internal.problem.Fields;
import cutfem.darcy.internal.problem.InterfaceTerms;
import cutfem.darcy.internal.problem.Region;
import cutfem.darcy.internal.problem.Resistivity;
import cutfem.darcy.internal.problem.Well;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The energy that the conforming pressure makes least, as conductances between nodes and loads on
 * them:
 *
 * <pre>½ ∫ η⁻¹ |∇p - f|² - (g, p) + (u_B, p) + ½ ∫_Γ [p]² / η + ({p} - p̂)² / (ξ η)</pre>
 *
 * with the first terms again in each fracture. Every row sums to zero, so only the couplings are
 * kept. One object gathers a run of members.
 */
final class ConformingForms {
  /** A coupling below this share of the diagonal is the round-off of a right angle. */
  private static final double ROUND_OFF = 1e-15;

  /**
   * By dimension: a rule that is exact for constant data's gradients, and one for everything else.
   */
  record Rules(List<Samples> gradients, List<Samples> data) {
    static Rules of(ConformingSpace space) {
      IntFunction<List<Samples>> each =
          degree ->
              IntStream.rangeClosed(0, space.domain.dimension())
                  .mapToObj(n -> Samples.of(space, n, degree))
                  .toList();
      return new Rules(each.apply(2 * space.degree - 2), each.apply(2 * space.degree + 2));
    }
  }

  /** Pairs of nodes, with the matrix's entry for each pair. */
  final IntList pairs = new IntList();

  final DoubleList entries = new DoubleList(16);

  final IntList loaded = new IntList();
  final DoubleList loads = new DoubleList(16);

  private final ConformingSpace space;
  private final Domain domain;
  private final Sources sources;
  private final Rules rules;

  ConformingForms(ConformingSpace space, Sources sources, Rules rules) {
    this.space = space;
    domain = space.domain;
    this.sources = sources;
    this.rules = rules;
  }

  void addMember(int member) {
    int side = space.side(member);
    if (member < domain.pieces().count()) {
      Region region = domain.region(member);
      double correction = sources.sourceCorrection(member);
      addDarcy(
          member,
          region.resistivity(),
          region.force(),
          correction == 0
              ? region.source()
              : Fields.sum(region.source(), ScalarField.of(correction)));
    } else if (side >= 0) {
      InterfaceTerms terms = domain.terms(side);
      if (terms.conduit() != null) {
        addDarcy(
            member,
            terms.conduit().resistivity(),
            domain.problem().weight(),
            terms.conduit().source());
      }
      if (!space.isGlued(side)) {
        addInterface(member, side, terms);
      }
    }
  }

  /** Adds the given flows through the boundary, the junctions' resistances, and the wells. */
  void addRest() {
    domain.connections().forEach(this::addConnection);
    for (int i = 0; i < domain.problem().wells().size(); i++) {
      Well well = domain.problem().wells().get(i);
      loaded.add(space.ofBore(i));
      loads.add(well.byRate() ? well.given() : 0);
    }
    for (int side = 0; side < domain.cut().sides().size(); side++) {
      if (domain.cut().side(side).isBoundary() && !domain.condition(side).fixesPressure()) {
        addLoad(
            domain.cut().side(side).a(),
            domain.cut().fans().ofSide(side),
            -1,
            domain.boundaryData(side));
      }
    }
    for (Junctions.Outflow end : space.junctions.outflows()) {
      addLoad(space.ofNode(end.node()), space.fan(space.ofNode(end.node())), -1, end.flux());
    }
    for (Junctions.Coupling coupling : space.junctions.couplings()) {
      int[] members = {space.ofNode(coupling.node()), space.ofNode(coupling.centre())};
      addDrops(
          members,
          space.fan(members[0]),
          new double[][] {{1, -1}},
          ScalarField.of(coupling.resistance()),
          0);
    }
  }

  /** Adds ½ conductance (p_bore + head - mean p)². */
  private void addConnection(Connection connection) {
    int[] own = space.nodes(space.member(connection));
    int[] nodes = Arrays.copyOf(own, own.length + 1);
    double[] weights = Arrays.copyOf(space.meanWeights(space.member(connection)), nodes.length);
    nodes[own.length] = space.ofBore(connection.well());
    weights[own.length] = -1;
    for (int i = 0; i < nodes.length; i++) {
      loaded.add(nodes[i]);
      loads.add(connection.conductance() * connection.head() * weights[i]);
      for (int j = 0; j < i; j++) {
        couple(nodes[i], nodes[j], connection.conductance() * weights[i] * weights[j]);
      }
    }
  }

  private void addDarcy(
      int member, Resistivity resistivity, List<ScalarField> force, ScalarField source) {
    Fan fan = space.fan(member);
    int[] nodes = space.nodes(member);
    double[][] matrix = Vectors.table(nodes.length, nodes.length);
    Samples samples =
        (fan.bend() == null
                    && resistivity.isConstant()
                    && force.stream().allMatch(f -> f.constant().isPresent())
                ? rules.gradients
                : rules.data)
            .get(fan.dimension());
    for (int t = 0; t < fan.size(); t++) {
      Part part = Part.of(fan, t, domain.cut().origin());
      int[] places = space.places(member, fan.corners(t));
      double[][] mobility = resistivity.inverseOn(() -> part.positions(samples.rule().points()));
      Frame[] tangents = part.tangents(samples.rule().points());
      double[] stretches = part.stretches(samples.rule().points());
      double[] stiffness =
          part.bend() == null
              ? resistivity.form(
                  part.frame().gradients(), mobility, samples.stiffness(), part.frame().measure())
              : resistivity.form(
                  q -> tangents[q].gradients(),
                  mobility,
                  samples.stiffness(),
                  q -> stretches[q] * part.frame().measure());
      for (int l = 0, at = 0; l < places.length; l++) {
        for (int k = 0; k <= l; k++) {
          matrix[Math.max(places[l], places[k])][Math.min(places[l], places[k])] += stiffness[at++];
        }
      }
      double[][] f = force.isEmpty() ? new double[0][] : samples.force(force, part);
      for (int l = 0; l < places.length && f.length > 0; l++) {
        double load = 0;
        for (int q = 0; q < f.length; q++) {
          double[] gradient = samples.gradient(tangents[q], Vectors.axis(places.length, l), q);
          load +=
              samples.rule().weights()[q]
                  * stretches[q]
                  * resistivity.product(gradient, mobility, resistivity.isConstant() ? 0 : q, f[q]);
        }
        loaded.add(nodes[places[l]]);
        loads.add(part.frame().measure() * load);
      }
    }
    for (int i = 1; i < nodes.length; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(matrix[i][j]) > ROUND_OFF * Math.min(matrix[i][i], matrix[j][j])) {
          couple(nodes[i], nodes[j], matrix[i][j]);
        }
      }
    }
    addLoad(member, fan, 1, source);
  }

  private void couple(int i, int j, double entry) {
    if (i != j && entry != 0) {
      pairs.add(i);
      pairs.add(j);
      entries.add(entry);
    }
  }

  private void addLoad(int member, Fan fan, double sign, ScalarField data) {
    Samples samples = rules.data.get(fan.dimension());
    for (int t = 0; t < fan.size() && !Fields.isZero(data); t++) {
      Part part = Part.of(fan, t, domain.cut().origin());
      double[] weighted =
          Tables.weighted(
              new double[][] {data.at(part.positions(samples.rule().points()))},
              new QuadratureRule(samples.rule().points(), part.weights(samples.rule())))[0];
      int[] nodes = space.nodes(member, fan.corners(t));
      for (int l = 0; l < nodes.length; l++) {
        loaded.add(nodes[l]);
        loads.add(sign * Vectors.dot(weighted, samples.values()[l]));
      }
    }
  }

  private void addInterface(int member, int index, InterfaceTerms terms) {
    CutSide side = domain.cut().side(index);
    double exchange = 1 / Math.sqrt(terms.xi());
    addDrops(
        terms.xi() == 0 ? new int[] {side.a(), side.b()} : new int[] {side.a(), side.b(), member},
        space.fan(member),
        terms.xi() == 0
            ? new double[][] {{1, -1}}
            : new double[][] {{1, -1, 0}, {exchange / 2, exchange / 2, -exchange}},
        terms.resistance(),
        ConformingSpace.THIN * space.thin(index));
  }

  /**
   * Adds ∫ drop² / resistance over a fan for each of some drops, which are combinations of members'
   * pressures. A linear pressure takes it at the vertices, which only raises the energy and keeps
   * the pressure from overshooting.
   *
   * @param least a floor for the resistance
   */
  private void addDrops(
      int[] members, Fan fan, double[][] drops, ScalarField resistance, double least) {
    Samples samples = rules.data.get(fan.dimension());
    for (int t = 0; t < fan.size(); t++) {
      Part part = Part.of(fan, t, domain.cut().origin());
      double[] weights = part.weights(samples.rule());
      double[] conductance = resistance.at(part.positions(samples.rule().points()));
      for (int q = 0; q < conductance.length; q++) {
        conductance[q] = weights[q] / Math.max(conductance[q], least);
      }
      int[][] nodes = new int[members.length][];
      for (int i = 0; i < members.length; i++) {
        nodes[i] = space.nodes(members[i], fan.corners(t));
      }
      for (int l = 0; l < nodes[0].length; l++) {
        for (int k = space.degree == 1 ? l : 0; k <= l; k++) {
          double mass = 0;
          for (int q = 0; q < conductance.length; q++) {
            mass +=
                conductance[q]
                    * samples.values()[l][q]
                    * (space.degree == 1 ? 1 : samples.values()[k][q]);
          }
          for (int i = 0; i < members.length; i++) {
            for (int j = 0; j < (k == l ? i : members.length); j++) {
              double factor = 0;
              for (double[] drop : drops) {
                factor += drop[i] * drop[j];
              }
              couple(nodes[i][l], nodes[j][k], factor * mass);
            }
          }
        }
      }
    }
  }
}
