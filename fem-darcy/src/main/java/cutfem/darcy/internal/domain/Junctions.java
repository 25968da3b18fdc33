package cutfem.darcy.internal.domain;

import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.cut.internal.geometry.CutMesh;
import cutfem.cut.internal.geometry.Fan;
import cutfem.cut.internal.geometry.Ridges;
import cutfem.cut.internal.mesh.Frame;
import cutfem.darcy.internal.problem.Fields;
import cutfem.darcy.internal.problem.InterfaceTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes where the fractures' elements meet: points in 2D, edges in 3D.
 *
 * <p>Each ridge has a centre, which a pressure boundary or a drain fixes. Drains, and interfaces
 * that are tighter than the rock, divide the space around the ridge into sectors. Fractures in one
 * sector share a node, which half a divider's resistance parts from the centre. One tight arm alone
 * divides nothing, so only a barrier that crosses a conduit blocks it, or one that meets it on a
 * wall.
 */
public final class Junctions {
  /** A resistance below this share of the elements' own is left out. */
  private static final double NEGLIGIBLE = 1e-10;

  /**
   * A pressure on a ridge.
   *
   * @param piece a piece of rock beside it
   * @param centre the node at the centre of its ridge, which may be itself
   * @param given the pressure, if that is prescribed
   * @param outlet the side of a drain or of the boundary that it lies on, or -1
   */
  public record Node(int[] ridge, int piece, int centre, @Nullable ScalarField given, int outlet) {}

  /** A sector's node and its centre, with the resistance of a unit length of ridge between them. */
  public record Coupling(int node, int centre, double resistance) {}

  /** A given flow out of a node, per unit length of ridge, through a side of the boundary. */
  public record Outflow(int node, int boundary, ScalarField flux) {}

  private record Arm(int side, int ridge) {}

  private final Domain domain;
  private final CutMesh cut;
  private final int[] elements;
  private final List<Node> nodes = new ArrayList<>();
  private final List<Coupling> couplings = new ArrayList<>();
  private final List<Outflow> outflows = new ArrayList<>();

  /** By side, where its ridges' nodes start in the next array. */
  private final int[] firstEnd;

  private final int[] nodeOfEnd;

  public Junctions(Domain domain) {
    this.domain = domain;
    cut = domain.cut();
    elements =
        Arrays.stream(cut.interfaceSides()).filter(side -> domain.terms(side).conducts()).toArray();
    firstEnd = new int[elements.length == 0 ? 0 : cut.sides().size()];

    int ends = 0;
    for (int side : elements) {
      firstEnd[side] = ends;
      ends += cut.ridgeCount(side);
    }
    nodeOfEnd = new int[ends];
    Ridges.forEach(
        cut,
        side -> firstEnd.length > 0 && domain.terms(side).conducts(),
        (ridge, sides) -> {
          List<Arm> around = new ArrayList<>(sides.length);
          for (int side : sides) {
            around.add(new Arm(side, cut.indexOfRidge(side, ridge)));
          }
          join(around);
        });
  }

  private int[] ridge(Arm arm) {
    return cut.ridge(arm.side, arm.ridge);
  }

  private void join(List<Arm> around) {
    List<Arm> fractures = new ArrayList<>(2);
    List<Arm> walls = new ArrayList<>(0);
    List<Arm> fixed = new ArrayList<>(0);
    Arm drain = null;
    for (Arm arm : around) {
      if (cut.side(arm.side).isBoundary()) {
        (domain.condition(arm.side).fixesPressure() ? fixed : walls).add(arm);
      } else if (domain.terms(arm.side).conducts()) {
        fractures.add(arm);
      } else if (domain.terms(arm.side).fixesPressure()) {
        drain = arm;
      }
    }

    int centre = nodes.size();
    if (!fixed.isEmpty()) {
      add(
          fractures.get(0),
          centre,
          Fields.product(
              ScalarField.of(1.0 / fixed.size()),
              fixed.stream()
                  .map(arm -> domain.boundaryData(arm.side))
                  .reduce(Fields::sum)
                  .orElseThrow()),
          fixed.get(0).side);
    } else if (drain != null) {
      add(fractures.get(0), centre, domain.terms(drain.side).pressure(), drain.side);
    } else {
      add(fractures.get(0), centre, null, walls.isEmpty() ? -1 : walls.get(0).side);
    }
    for (Arm arm : fractures) {
      nodeOfEnd[firstEnd[arm.side] + arm.ridge] = centre;
    }
    if (fixed.isEmpty() && (around.size() > 2 || drain != null)) {
      divide(around, fractures, walls, centre);
    }
    for (Arm wall : fixed.isEmpty() ? walls : List.<Arm>of()) {
      for (Arm arm : Fields.isZero(domain.boundaryData(wall.side)) ? List.<Arm>of() : fractures) {
        outflows.add(
            new Outflow(
                node(arm.side, arm.ridge),
                wall.side,
                Fields.product(
                    domain.boundaryData(wall.side),
                    Fields.product(conduit(arm).aperture(), ScalarField.of(1.0 / walls.size())))));
      }
    }
  }

  private int add(Arm arm, int centre, @Nullable ScalarField given, int outlet) {
    nodes.add(new Node(ridge(arm), cut.side(arm.side).a(), centre, given, outlet));
    return nodes.size() - 1;
  }

  private InterfaceTerms.Conduit conduit(Arm arm) {
    return Objects.requireNonNull(domain.terms(arm.side).conduit());
  }

  /** A contact has no width, so any resistance makes it tighter than the rock. */
  private boolean divides(Arm arm) {
    if (cut.side(arm.side).isBoundary()) {
      return false;
    }
    InterfaceTerms terms = domain.terms(arm.side);
    double rock =
        terms.conducts()
            ? domain.at(conduit(arm).aperture(), arm.side)
                * Math.max(domain.resistivity(arm.side, 0), domain.resistivity(arm.side, 1))
            : 0;
    return terms.fixesPressure() || domain.at(terms.resistance(), arm.side) > (1 + 1e-9) * rock;
  }

  /**
   * Where a barrier with a width crosses a conduit, the junction has the harmonic mean of their
   * permeabilities, which halves the resistance.
   */
  private double halfResistance(Arm divider) {
    if (cut.side(divider.side).isBoundary()) {
      return Double.POSITIVE_INFINITY;
    }
    InterfaceTerms terms = domain.terms(divider.side);
    return domain.at(terms.resistance(), divider.side) / (terms.conducts() ? 4 : 2);
  }

  private void divide(List<Arm> around, List<Arm> fractures, List<Arm> walls, int centre) {
    List<Arm> dividers = around.stream().filter(this::divides).toList();
    Map<List<Arm>, List<Arm>> sectors = new LinkedHashMap<>();
    for (Arm arm : dividers.isEmpty() ? List.<Arm>of() : fractures) {
      List<Arm> others =
          dividers.stream()
              .filter(other -> !cut.side(other.side).sheets().equals(cut.side(arm.side).sheets()))
              .toList();
      if (others.size() > 1
          || (others.size() == 1
              && (!walls.isEmpty() || domain.terms(others.get(0).side).fixesPressure()))) {
        List<Arm> bounds = Stream.concat(others.stream(), walls.stream()).toList();
        Comparator<Arm> turning = Comparator.comparingDouble(other -> angle(arm, other));
        List<Arm> ends =
            List.of(Collections.min(bounds, turning), Collections.max(bounds, turning));
        sectors.computeIfAbsent(ends, sector -> new ArrayList<>()).add(arm);
      }
    }
    sectors.forEach(
        (ends, arms) -> {
          double resistance =
              Math.min(halfResistance(ends.get(0)), halfResistance(ends.get(1)))
                  / arms.stream()
                      .mapToDouble(arm -> domain.at(conduit(arm).aperture(), arm.side))
                      .sum();
          double conductance =
              arms.stream()
                  .mapToDouble(
                      arm ->
                          domain.at(conduit(arm).transmissivity(), arm.side)
                              / cut.size(cut.side(arm.side).a()))
                  .sum();
          if (resistance * conductance > NEGLIGIBLE) {
            int node = add(arms.get(0), centre, null, -1);
            couplings.add(new Coupling(node, centre, resistance));
            arms.forEach(arm -> nodeOfEnd[firstEnd[arm.side] + arm.ridge] = node);
          }
        });
  }

  /**
   * Returns the angle about their ridge from one arm to another, between 0 and 2π, in one sense for
   * the whole ridge.
   */
  private double angle(Arm from, Arm to) {
    Frame ridge = cut.fans().ofRidge(ridge(from), cut.side(from.side).a()).frame(0);
    double[] a = Arrays.copyOf(ridge.height(cut.fans().ofSide(from.side).centre()), 3);
    double[] b = Arrays.copyOf(ridge.height(cut.fans().ofSide(to.side).centre()), 3);
    double[] axis =
        ridge.dimension() == 0
            ? Vectors.axis(3, 2)
            : Vectors.times(1 / ridge.measure(), ridge.edges()[0]);
    return Math.PI + Math.atan2(-Vectors.dot(axis, Vectors.cross(a, b)), -Vectors.dot(a, b));
  }

  /** Returns the sides along which fluid flows, ascending. Each is one element of a fracture. */
  public int[] elements() {
    return elements;
  }

  /** Returns the node at one of an element's ridges. */
  public int node(int side, int ridge) {
    return nodeOfEnd[firstEnd[side] + ridge];
  }

  /** Returns the ridge of a node. */
  public Fan fan(int node) {
    return cut.fans().ofRidge(nodes.get(node).ridge(), nodes.get(node).piece());
  }

  public List<Node> nodes() {
    return nodes;
  }

  public List<Coupling> couplings() {
    return couplings;
  }

  public List<Outflow> outflows() {
    return outflows;
  }
}
