package org.example;

import cutfem.api.flow.Analysis;
import cutfem.api.flow.Findings;
import cutfem.api.flow.Flow;
import cutfem.api.flow.Subcell;
import cutfem.api.geometry.Polytope;
import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.Simplex;
import cutfem.api.plugin.Option;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The flow through the rock across a plane, or in 2D a line, towards its normal. */
public final class PlaneFlux extends Plugin<Analysis> {
  static final Option<List<Double>> POINT = Option.numbers("point", "a point of the plane");
  static final Option<List<Double>> NORMAL =
      Option.numbers("normal", "the direction that counts as positive");

  public PlaneFlux() {
    super(Analysis.class, "plane-flux", "The flow through the rock across a plane", POINT, NORMAL);
  }

  @Override
  public Analysis create(Options options) {
    double length = Math.sqrt(options.get(NORMAL).stream().mapToDouble(n -> n * n).sum());
    if (length == 0) {
      throw NORMAL.refuse("a zero vector", "a direction");
    }
    return new Plane(
        options.get(POINT), options.get(NORMAL).stream().map(n -> n / length).toList());
  }

  private record Plane(List<Double> point, List<Double> normal) implements Analysis {
    @Override
    public void check(Setting setting) {
      Mesh mesh = setting.mesh();
      if (point.size() != mesh.dimension() || normal.size() != mesh.dimension()) {
        throw POINT.refuse(
            "a plane of another dimension", mesh.dimension() + " numbers here and in normal");
      }
    }

    @Override
    public void analyse(Flow flow, Findings findings) {
      findings.figure(
          "rock_flux",
          flow.pieces().stream()
              .flatMap(piece -> piece.subcells().stream())
              .mapToDouble(this::flux)
              .sum());
    }

    /** Uses the midpoint rule, which is exact where the velocity is linear. */
    private double flux(Subcell subcell) {
      double[] behind =
          Arrays.stream(subcell.corners()).mapToDouble(this::distanceBehind).toArray();
      // A plane along a face belongs to the subcell behind it.
      List<double[][]> section =
          Polytope.cell(point.size())
              .clip(behind)
              .flatMap(part -> part.side(behind))
              .map(Polytope::simplices)
              .orElse(List.of());
      double flux = 0;
      for (double[][] corners : section) {
        double measure = new Simplex(subcell.corners()).measure(corners);
        double[] middle = new double[behind.length];
        Arrays.setAll(
            middle,
            i -> Arrays.stream(corners).mapToDouble(corner -> corner[i]).average().orElseThrow());
        double[][] u = subcell.velocity(new double[][] {middle});
        flux +=
            measure
                * IntStream.range(0, u.length)
                    .mapToDouble(axis -> u[axis][0] * normal.get(axis))
                    .sum();
      }
      return flux;
    }

    private double distanceBehind(double[] x) {
      return IntStream.range(0, x.length)
          .mapToDouble(axis -> (point.get(axis) - x[axis]) * normal.get(axis))
          .sum();
    }
  }
}
