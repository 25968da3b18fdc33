package cutfem.results.internal.estimate;

import cutfem.api.field.ScalarField;
import cutfem.api.math.Vectors;
import cutfem.cut.internal.geometry.Fan;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.domain.Part;
import cutfem.darcy.internal.problem.Well;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The prescribed pressures, interpolated at the nodes of the conforming space. */
final class GivenPressures {
  /**
   * Data are extrapolated to a node from this far inside its simplex, so that they may jump there.
   */
  private static final double INSIDE = 1e-4;

  private record Stretch(int member, Fan fan, ScalarField data) {}

  private final ConformingSpace space;
  private final List<Stretch> stretches = new ArrayList<>();
  private final int[] counts;
  private final double[] values;

  GivenPressures(ConformingSpace space) {
    this.space = space;
    Domain domain = space.domain;
    for (int index = 0; index < domain.cut().sides().size(); index++) {
      ScalarField drain =
          domain.cut().side(index).isInterface() ? domain.terms(index).pressure() : null;
      if (drain != null) {
        stretches.add(new Stretch(space.ofSide(index), domain.cut().fans().ofSide(index), drain));
      } else if (domain.condition(index).fixesPressure()) {
        stretches.add(
            new Stretch(
                domain.cut().side(index).a(),
                domain.cut().fans().ofSide(index),
                domain.boundaryData(index)));
      }
    }
    for (int node = 0; node < space.junctions.nodes().size(); node++) {
      ScalarField given = space.junctions.nodes().get(node).given();
      if (given != null) {
        stretches.add(new Stretch(space.ofNode(node), space.fan(space.ofNode(node)), given));
      }
    }
    counts = new int[space.size()];
    values = new double[space.size()];
    stretches.forEach(this::interpolate);
    for (int i = 0; i < domain.problem().wells().size(); i++) {
      Well well = domain.problem().wells().get(i);
      counts[space.ofBore(i)] = well.byRate() ? 0 : 1;
      values[space.ofBore(i)] = well.given();
    }
  }

  private void interpolate(Stretch stretch) {
    double[][] points = space.lagrange(stretch.fan.dimension()).points();
    for (int t = 0; t < stretch.fan.size(); t++) {
      Part part = Part.of(stretch.fan, t, space.domain.cut().origin());
      double[] near = stretch.data.at(part.positions(part.inwards(points, INSIDE)));
      double[] far = stretch.data.at(part.positions(part.inwards(points, 2 * INSIDE)));
      int[] nodes = space.nodes(stretch.member, stretch.fan.corners(t));
      for (int l = 0; l < nodes.length; l++) {
        values[nodes[l]] += (2 * near[l] - far[l] - values[nodes[l]]) / ++counts[nodes[l]];
      }
    }
  }

  DoubleSummaryStatistics range() {
    return IntStream.range(0, values.length)
        .filter(this::fixes)
        .mapToDouble(this::value)
        .summaryStatistics();
  }

  boolean fixes(int node) {
    return counts[node] > 0;
  }

  double value(int node) {
    return values[node];
  }

  /**
   * Returns the different values that the data take, as far as three, or nothing if a pressure does
   * not have them all to round-off.
   */
  Optional<double[]> levels(ConformingPressure pressure) {
    DoubleSummaryStatistics range = range();
    double tolerance =
        1e-9 * (range.getMax() - range.getMin())
            + 1e-14 * Math.max(range.getMax(), -range.getMin());
    SortedSet<Double> levels = new TreeSet<>();
    for (Stretch stretch : stretches) {
      double[][] points =
          space
              .domain
              .discretization()
              .rule(stretch.fan.dimension(), 2 * space.degree + 2)
              .points();
      for (int t = 0; t < stretch.fan.size(); t++) {
        double[] data =
            stretch.data.at(stretch.fan.frame(t).positions(points, space.domain.cut().origin()));
        if (!(Vectors.maxNorm(
                Vectors.minus(data, pressure.at(stretch.member, stretch.fan.corners(t), points)))
            <= tolerance)) {
          return Optional.empty();
        }
        for (double value : data) {
          if (levels.size() < 3
              && levels.stream().allMatch(level -> Math.abs(level - value) > tolerance)) {
            levels.add(value);
          }
        }
      }
    }
    return Optional.of(levels.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
