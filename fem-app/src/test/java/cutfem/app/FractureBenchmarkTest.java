package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cutfem.api.flow.Sample;
import cutfem.api.math.Vectors;
import cutfem.api.plugin.Table;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Outcome;
import cutfem.cut.internal.mesh.Frame;
import cutfem.darcy.internal.domain.Domain;
import cutfem.darcy.internal.problem.Interface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The benchmarks of Flemisch et al. (2018) and Berre et al. (2021), against their published curves.
 * Each test prints its distance.
 */
@Tag(PublishedData.TAG)
class FractureBenchmarkTest {
  /** Points with a pressure each. */
  private record Curve(List<double[]> points, double[] pressures) {
    /** The files have the pressure first and the point last. */
    static Curve read(String name) {
      Table table = Table.read(PublishedData.file("fractures/" + name));
      int x = table.columnCount() - 3;
      return new Curve(
          IntStream.range(0, table.rowCount())
              .mapToObj(row -> new double[] {table.number(row, x), table.number(row, x + 1)})
              .toList(),
          IntStream.range(0, table.rowCount()).mapToDouble(row -> table.number(row, 0)).toArray());
    }

    Curve sampled(Outcome outcome) {
      return new Curve(
          points, outcome.flow().sample(points).stream().mapToDouble(Sample::pressure).toArray());
    }

    double range() {
      return Arrays.stream(pressures).max().orElseThrow()
          - Arrays.stream(pressures).min().orElseThrow();
    }

    double rms(Curve other, Predicate<double[]> counted) {
      return Math.sqrt(
          IntStream.range(0, pressures.length)
              .filter(i -> counted.test(points.get(i)))
              .mapToDouble(i -> Math.pow(pressures[i] - other.pressures[i], 2))
              .average()
              .orElseThrow());
    }
  }

  /** Returns the RMS difference over the curve's range, away from the barriers by a cell. */
  private static double percent(Outcome outcome, Curve curve, String name) {
    Cases.assertConservative(outcome, 1e-8);
    Domain domain = outcome.domain();
    List<Frame> barriers = new ArrayList<>();
    for (Interface one : domain.problem().interfaces()) {
      for (int row = 0; row < one.surface().rows().size(); row++) {
        if (one.terms(row).resistance().at(0.0, 0.0)
            > domain.region(0).resistivity().at(new double[2]) / 2) {
          one.surface()
              .rows()
              .get(row)
              .parts()
              .forEach(
                  s ->
                      barriers.add(
                          new Frame(new double[] {s[0], s[1]}, new double[] {s[2], s[3]})));
        }
      }
    }
    double h = Cases.figure(outcome, "mesh_size");
    return print(
        name,
        100
            * curve.rms(
                curve.sampled(outcome),
                point ->
                    barriers.stream()
                        .allMatch(
                            barrier ->
                                Vectors.norm(Vectors.minus(barrier.nearest(point), point)) > h))
            / curve.range());
  }

  private static double print(String name, double distance) {
    System.out.printf(Locale.ROOT, "distance of %s: %.3f%n", name, distance);
    return distance;
  }

  @ParameterizedTest
  @CsvSource({
    "64, 1e4, conductive_y_eq_0.7, 0.7",
    "67, 1e4, conductive_y_eq_0.7, 0.7",
    "64, 1e-4, blocking_0_0.1_to_0.9_1, 1",
    "67, 1e-4, blocking_0_0.1_to_0.9_1, 1"
  })
  void regular(int n, String permeability, String name, double limit) {
    Curve curve = Curve.read("regular/mfd_geiger_" + name + ".csv");
    Outcome outcome =
        Cases.run(
            Cases.example("fractures/regular"), Cases.cells(2, n), "definitions.K=" + permeability);
    assertThat(percent(outcome, curve, "regular, n = " + n + ", K = " + permeability))
        .isLessThan(limit);
    assertThat(Cases.figure(outcome, "boundaries.xmax.flux")).isCloseTo(1.0001, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"complex, REF_0p50p9.csv", "hydrocoin, mfd_hydrocoin_200.csv"})
  void withinTwoPercent(String name, String file) {
    Curve curve = Curve.read(name + "/" + file);
    assertThat(percent(Cases.run(Cases.example("fractures/" + name)), curve, name)).isLessThan(2);
  }

  @Test
  void sotra() {
    CaseFile file =
        Cases.parse(
            """
            mesh: {type: box, min: [0, 0], max: [700, 600], cells: [140, 120]}
            interfaces: {mapped: {geometry: {type: segments, file: '%s'}, model: {type: fracture, aperture: 1e-2, permeability: 1e-8}}}
            regions: {rock: {permeability: 1e-14}}
            boundaries: [{at: xmin, pressure: 1013250}, {at: xmax, pressure: 0}]
            """
                .formatted(PublishedData.file("fractures/sotra/fractures.csv")));
    Outcome coarse = Cases.run(file);
    Outcome fine = Cases.run(file, "mesh.cells=[280, 240]");
    // An independent code's bounds are 6.20 and 6.26.
    double unit = 1e-14 * 1013250 * 1013250;
    assertThat(print("sotra's lower bound", Cases.figure(fine, "estimate.power_min") / unit))
        .isLessThan(6.26);
    assertThat(print("sotra's upper bound", Cases.figure(fine, "estimate.power_max") / unit))
        .isGreaterThan(6.20);
    for (String line : List.of("y500", "x625")) {
      Curve curve = Curve.read("sotra/mortardfm_real_" + line + ".csv");
      assertThat(percent(fine, curve, "sotra " + line)).isLessThan(5);
      assertThat(percent(coarse, curve.sampled(fine), "sotra " + line + " from the coarser mesh"))
          .isLessThan(2);
    }
  }

  /** The limits are the best participants' distances, for which they had ten times the cells. */
  @ParameterizedTest
  @CsvSource({"conductive, 1e4, 1.9", "blocking, 1e-4, 1.2"})
  void regularIn3d(String kind, double permeability, double limit) {
    Table table = Table.read(PublishedData.file("fractures3d/regular/pressure_" + kind + ".csv"));
    Curve curve =
        new Curve(
            IntStream.range(0, table.rowCount())
                .mapToDouble(row -> table.number(row, 0) / Math.sqrt(3))
                .mapToObj(s -> new double[] {s, s, s})
                .toList(),
            IntStream.range(0, table.rowCount())
                .mapToDouble(row -> table.number(row, table.find("estimate").orElseThrow()))
                .toArray());
    Outcome outcome =
        Cases.run(
            Cases.example("fractures/regular-3d"),
            "adapt.tolerance=0.015",
            "definitions.K=" + permeability);
    Cases.assertConservative(outcome, 1e-8);
    assertThat(print(kind, 100 * curve.rms(curve.sampled(outcome), point -> true) / curve.range()))
        .isLessThan(limit);
  }
}
