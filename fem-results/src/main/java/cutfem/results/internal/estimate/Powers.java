package cutfem.results.internal.estimate;

import cutfem.api.element.Polynomial;
import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.api.mesh.QuadratureRule;
import cutfem.api.plugin.Parallel;
import cutfem.cut.internal.geometry.CutSide;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.mesh.Frame;
import cutfem.darcy.internal.algebra.Tables;
import cutfem.darcy.internal.domain.Connection;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Junctions;
import cutfem.darcy.internal.domain.Part;
import cutfem.darcy.internal.problem.InterfaceTerms;
import cutfem.darcy.internal.problem.Region;
import cutfem.darcy.internal.problem.Resistivity;
import cutfem.darcy.internal.solution.Field;
import cutfem.darcy.internal.solution.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The dissipated power a(·, ·) of the flow u, which balances, and of the flow u_c that the
 * conforming pressure drives. By Prager and Synge, the squared errors of the two add up to the gap
 * a(u - u_c, u - u_c).
 *
 * @param flow a(u, u)
 * @param mixed a(u, u_c)
 * @param conforming a(u_c, u_c)
 * @param gaps by cell of the background mesh, its part of the gap, and of the error of a source
 *     that its polynomials miss
 */
record Powers(double flow, double mixed, double conforming, double[] gaps) {
  private static final int CHUNK = 2048;

  double gap() {
    return Vectors.sum(gaps);
  }

  static Powers of(Solution solution, ConformingPressure pressure) {
    ConformingSpace space = pressure.space;
    Domain domain = solution.domain();
    int d = domain.dimension();
    boolean constant =
        !domain.cut().isBent()
            && domain.problem().regions().stream()
                .allMatch(
                    region ->
                        region.resistivity().isConstant()
                            && region.source().constant().isPresent()
                            && region.force().stream().allMatch(f -> f.constant().isPresent()));
    int degree = 2 * domain.element().velocityDegree();
    List<Samples> samples =
        IntStream.rangeClosed(0, d)
            .mapToObj(
                n ->
                    Samples.of(
                        space,
                        n,
                        n == d && constant
                            ? degree
                            : 2 * Math.max(space.degree, domain.element().faceDegree() + 1) + 2))
            .toList();
    double[] byMember = new double[space.memberCount()];
    List<Sums> parts =
        Parallel.map(
            (space.ofNode(0) + CHUNK - 1) / CHUNK,
            chunk -> {
              Sums sums = new Sums(solution, pressure, samples);
              for (int member = chunk * CHUNK;
                  member < Math.min(space.ofNode(0), (chunk + 1) * CHUNK);
                  member++) {
                sums.add(member);
                byMember[member] = sums.takeGap();
              }
              return sums;
            });
    Sums total = new Sums(solution, pressure, samples);
    for (int i = 0; i < space.junctions.couplings().size(); i++) {
      total.addCoupling(i);
      byMember[space.ofNode(space.junctions.couplings().get(i).node())] = total.takeGap();
    }
    for (int i = 0; i < domain.connections().size(); i++) {
      total.addConnection(i);
      byMember[space.member(domain.connections().get(i))] += total.takeGap();
    }
    for (Sums part : parts) {
      total.flow += part.flow;
      total.mixed += part.mixed;
      total.conforming += part.conforming;
    }
    double[] gaps = new double[domain.cut().background().cellCount()];
    for (int member = 0; member < byMember.length; member++) {
      int side = space.side(member);
      gaps[domain.cut().backgroundCell(space.piece(member))] += byMember[member] / 2;
      gaps[
              domain
                  .cut()
                  .backgroundCell(side < 0 ? space.piece(member) : domain.cut().side(side).b())] +=
          byMember[member] / 2;
    }
    return new Powers(total.flow, total.mixed, total.conforming, gaps);
  }

  private static final class Sums {
    private final Solution solution;
    private final Domain domain;
    private final ConformingPressure pressure;
    private final ConformingSpace space;
    private final List<Samples> samples;

    /** By dimension, the element's velocities at the samples. */
    private final double[][][] tables;

    private double flow;
    private double mixed;
    private double conforming;
    private double gap;

    Sums(Solution solution, ConformingPressure pressure, List<Samples> samples) {
      this.solution = solution;
      this.pressure = pressure;
      this.samples = samples;
      domain = solution.domain();
      space = pressure.space;
      tables = new double[samples.size()][][];
    }

    double takeGap() {
      double taken = gap;
      gap = 0;
      return taken;
    }

    void add(int member) {
      Fan fan = space.fan(member);
      int side = space.side(member);
      if (side < 0) {
        Region region = domain.region(member);
        List<Field> fields = solution.fields(member);
        boolean onFan = domain.cut().isBare(member) ? fan.size() == 1 : domain.isComposite();
        for (int t = 0; t < fan.size(); t++) {
          Field field = fields.get(onFan ? t : 0);
          addDarcy(
              member,
              fan.corners(t),
              onFan ? field.part() : Part.of(fan, t, domain.cut().origin()),
              field,
              onFan,
              region.resistivity(),
              region.force());
        }
        fields.forEach(field -> addOscillation(member, field));
        return;
      }
      InterfaceTerms terms = domain.terms(side);
      List<Field> fields = terms.conducts() ? solution.fractureFields(side) : List.of();
      for (int t = 0; t < fan.size(); t++) {
        if (terms.conduit() != null) {
          addDarcy(
              member,
              fan.corners(t),
              fields.get(t).part(),
              fields.get(t),
              true,
              terms.conduit().resistivity(),
              domain.problem().weight());
        }
        addInterface(member, side, terms, fan.corners(t), Part.of(fan, t, domain.cut().origin()));
      }
    }

    /** Takes a simplex, and a field that lives on just that or else around it. */
    private void addDarcy(
        int member,
        int[] corners,
        Part part,
        Field field,
        boolean own,
        Resistivity resistivity,
        List<ScalarField> force) {
      int n = corners.length - 1;
      Samples at = samples.get(n);
      double[][] points = at.rule().points();
      if (tables[n] == null) {
        tables[n] = field.element().velocity(points);
      }
      double[][] velocity =
          own
              ? field.velocity(points, tables[n])
              : field.velocity(
                  at.rule()
                      .onto(
                          Arrays.stream(part.frame().corners())
                              .map(field.part().frame()::barycentric)
                              .toArray(double[][]::new),
                          1)
                      .points());
      double[][] eta = resistivity.on(() -> part.positions(points));
      double[][] mobility = resistivity.inverseOn(() -> part.positions(points));
      double[][] drives = at.force(force, part);
      double[] nodal = pressure.nodal(member, corners);
      double[] u = new double[velocity.length];
      double[] gradient = u;
      double[] weights = part.weights(at.rule());
      Frame[] tangents = part.bend() == null ? null : part.tangents(points);
      for (int q = 0; q < points.length; q++) {
        double weight = weights[q];
        int point = resistivity.isConstant() ? 0 : q;
        gradient =
            tangents != null
                ? at.gradient(tangents[q], nodal, q)
                : q > 0 && space.degree == 1 ? gradient : at.gradient(part.frame(), nodal, q);
        double[] drive = drives[q];
        Vectors.add(drive, -1, gradient);
        for (int i = 0; i < u.length; i++) {
          u[i] = velocity[i][q];
        }
        flow += weight * resistivity.product(u, eta, point, u);
        mixed += weight * Vectors.dot(u, drive);
        conforming += weight * resistivity.product(drive, mobility, point, drive);
        for (int i = 0; i < u.length; i++) {
          for (int j = 0; j < u.length; j++) {
            u[i] -= mobility[i * u.length + j][point] * drive[j];
          }
        }
        gap += weight * resistivity.product(u, eta, point, u);
      }
    }

    /**
     * By Poincaré's inequality, a source that the divergence misses drives at most (h / π)² η ‖g -
     * div u‖².
     */
    private void addOscillation(int piece, Field field) {
      Region region = domain.region(piece);
      if (region.source().constant().isEmpty()) {
        QuadratureRule rule =
            field.part().rule(domain.discretization(), domain.discretization().dataDegree());
        double[] missed =
            Vectors.minus(
                region.source().at(field.part().positions(rule.points())),
                field.divergence(rule.points()));
        Arrays.setAll(missed, q -> missed[q] * missed[q]);
        gap +=
            Math.pow(domain.cut().size(piece) / Math.PI, 2)
                * region.resistivity().at(domain.cut().centre(piece))
                * rule.integrate(missed);
      }
    }

    private void addInterface(
        int member, int index, InterfaceTerms terms, int[] corners, Part part) {
      Frame frame = part.frame();
      CutSide side = domain.cut().side(index);
      Samples at = samples.get(frame.dimension());
      double[][] positions = new double[at.rule().size()][];
      for (int q = 0; q < positions.length; q++) {
        positions[q] = frame.position(at.rule().points()[q]);
      }
      double[] first = solution.outflowDensity(index, 0, positions);
      double[] second = solution.outflowDensity(index, 1, positions);
      double[] eta = terms.resistance().at(part.positions(at.rule().points()));
      double[] stretches = part.stretches(at.rule().points());
      int middle = terms.xi() == 0 ? side.b() : member;
      double[] firstDrop = drop(side.a(), middle, corners, at);
      double[] secondDrop = drop(side.b(), middle, corners, at);
      for (int q = 0; q < positions.length; q++) {
        double weight = at.rule().weights()[q] * frame.measure() * stretches[q];
        first[q] /= stretches[q];
        second[q] /= stretches[q];
        addResistor(weight, eta[q], (first[q] - second[q]) / 2, firstDrop[q] - secondDrop[q]);
        addResistor(
            weight, terms.xi() * eta[q], first[q] + second[q], (firstDrop[q] + secondDrop[q]) / 2);
      }
    }

    private double[] drop(int from, int to, int[] corners, Samples at) {
      return Tables.combine(
          at.values(),
          Vectors.minus(pressure.nodal(from, corners), pressure.nodal(to, corners)),
          0);
    }

    void addCoupling(int index) {
      Junctions.Coupling coupling = space.junctions.couplings().get(index);
      Fan ridge = space.fan(space.ofNode(coupling.node()));
      Samples at = samples.get(ridge.dimension());
      double[] drop =
          drop(
              space.ofNode(coupling.node()), space.ofNode(coupling.centre()), ridge.corners(0), at);
      double[] moments = solution.couplingFlow(index);
      double[] density = Vectors.filled(drop.length, moments[0]);
      for (int a = 1; a < moments.length; a++) {
        Vectors.add(
            density,
            moments[a],
            Polynomial.orthonormal(ridge.dimension(), moments.length - 1)
                .get(a)
                .at(at.rule().points()));
      }
      for (int q = 0; q < drop.length; q++) {
        addResistor(
            at.rule().weights()[q] * ridge.measure(),
            coupling.resistance(),
            density[q] / ridge.measure(),
            drop[q]);
      }
    }

    void addConnection(int index) {
      Connection connection = domain.connections().get(index);
      double bore = pressure.values[space.ofBore(connection.well())];
      double[] drops =
          Arrays.stream(space.nodes(space.member(connection)))
              .mapToDouble(node -> bore - pressure.values[node])
              .toArray();
      addResistor(
          1,
          1 / connection.conductance(),
          solution.inflow(index),
          connection.head() + Vectors.dot(drops, space.meanWeights(space.member(connection))));
    }

    private void addResistor(double weight, double resistance, double flux, double drop) {
      if (resistance > 0) {
        flow += weight * resistance * flux * flux;
        mixed += weight * flux * drop;
        conforming += weight * drop * drop / resistance;
        gap += weight * (resistance * flux - drop) * (resistance * flux - drop) / resistance;
      }
    }
  }
}
