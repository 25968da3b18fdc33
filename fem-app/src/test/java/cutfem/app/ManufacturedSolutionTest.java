package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.result.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManufacturedSolutionTest {
  /**
   * An interface φ = 0 from the bottom to the top, with a full tensor on one side. Given both
   * pressures, the resistance and p̂ follow from the two interface conditions.
   */
  private static final String OBLIQUE =
      """
      definitions:
        phi: x - 0.43 - 0.17*y
        norm: sqrt(diff(phi, x)^2 + diff(phi, y)^2)
        p1: -x + 0.1*cos(x + 2*y)
        p2: 3 - 2*x + 0.2*x*sin(y)
        u1: -(3*diff(p1, x) + 0.5*diff(p1, y))
        v1: -(0.5*diff(p1, x) + 2*diff(p1, y))
        u2: -0.5*diff(p2, x)
        v2: -0.5*diff(p2, y)
        un1: -(u1*diff(phi, x) + v1*diff(phi, y))/norm
        un2: -(u2*diff(phi, x) + v2*diff(phi, y))/norm
        eta: (p1 - p2)/((un1 + un2)/2)
      mesh: {type: box, min: [0, 0], max: [1, 1], cells: [16, 16]}
      viscosity: 2
      interfaces:
        crack:
          geometry: {type: level-set, formula: phi}
          model: {type: prescribed-pressure, resistance: eta, pressure: (p1 + p2)/2 - eta*(un1 - un2)/5, xi: 1/5}
      regions:
        right:
          side: {crack: positive}
          permeability: [[6, 1], [1, 4]]
          source: diff(u1, x) + diff(v1, y)
          exact: {pressure: p1, velocity: [u1, v1]}
        left:
          source: diff(u2, x) + diff(v2, y)
          exact: {pressure: p2, velocity: [u2, v2]}
      boundaries:
        - {at: [xmin, ymin], flux: exact}
        - {at: xmax, pressure: exact}
        - {at: ymax, region: left, pressure: exact}
        - {at: ymax, region: right, flux: exact}
      """;

  private static final String SEALED =
      """
      definitions: {p: 7 + cos(pi*x)*cos(pi*y) + x}
      mesh: {type: box, min: [0, 0], max: [1, 1], cells: [8, 8]}
      regions:
        rock:
          permeability: [2, 1 + x]
          force: [y, 0]
          source: diff(2*(y - diff(p, x)), x) - diff((1 + x)*diff(p, y), y)
          exact:
            pressure: p
            velocity: ["2*(y - diff(p, x))", "-(1 + x)*diff(p, y)"]
      boundaries: [{at: all, flux: exact}]
      """;

  /**
   * A curved interface's flat facets have normals that are off by O(h). Where the flow crosses it
   * obliquely, that puts an O(h) error into a layer of width h, which is h^1.5 in L².
   */
  @ParameterizedTest
  @CsvSource({
    "0.17*y, rt, 0, 1, 1",
    "0.17*y, bdm, 1, 1, 2",
    "0.17*y, rt, 1, 2, 2",
    "0.1*sin(2*y), rt, 0, 1, 1",
    "0.1*sin(2*y), rt, 1, 2, 1.5"
  })
  void anInterfaceThatMeetsTheBoundaryConverges(
      String shape, String element, int degree, double pressureRate, double velocityRate) {
    CaseFile file =
        Cases.parse(OBLIQUE, "definitions.phi=x - 0.43 - " + shape, Cases.element(element, degree));
    Outcome coarse = Cases.run(file);
    Outcome fine = Cases.run(file, Cases.cells(2, 64));
    assertThat(Cases.rate(coarse, fine, "errors.pressure_l2")).isGreaterThan(pressureRate - 0.1);
    assertThat(Cases.rate(coarse, fine, "errors.velocity_l2")).isGreaterThan(velocityRate - 0.1);
    Cases.assertConservative(fine, 1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "rt, 0, 1, 1",
    "rt, 1, 2, 2",
    "rt, 2, 3, 3",
    "rt, 3, 4, 4",
    "bdm, 1, 1, 2",
    "bdm, 2, 2, 3",
    "bdm, 3, 3, 4"
  })
  void aSealedDomainWithoutAnInterfaceConvergesAtFullOrder(
      String element, int degree, int pressureRate, int velocityRate) {
    CaseFile file = Cases.parse(SEALED, Cases.element(element, degree));
    Outcome coarse = Cases.run(file);
    Outcome fine = Cases.run(file, Cases.cells(2, 16));
    assertThat(Cases.rate(coarse, fine, "errors.pressure_l2")).isGreaterThan(pressureRate - 0.1);
    assertThat(Cases.rate(coarse, fine, "errors.velocity_l2")).isGreaterThan(velocityRate - 0.1);
  }

  @Test
  void aSealedDomainHasZeroMeanPressure() {
    CaseFile file =
        Cases.parse(SEALED, Cases.element("rt", 3), "output.probes.centre.points=[[0.5, 0.3]]");
    // p less its mean, 7.5
    assertThat(Cases.run(file).probes().get("centre").get(0).pressure()).isCloseTo(0, within(1e-4));
    MethodProperties.assertBothPathsAgree(file);
  }

  @Test
  void aPrescribedInterfacePressureFixesTheLevel() {
    Outcome outcome =
        Cases.run(
            Cases.example("circle"), "boundaries=[{at: all, flux: exact}]", Cases.element("rt", 1));
    assertThat(outcome.solution().sources().sealedCount()).isZero();
    assertThat(Cases.figure(outcome, "errors.pressure_l2")).isLessThan(0.01);
  }
}
