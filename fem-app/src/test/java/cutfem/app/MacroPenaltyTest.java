package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cutfem.api.flow.Side;
import cutfem.app.embed.Case;
import cutfem.app.embed.Result;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.la4j.LinearAlgebra;
import org.la4j.Matrix;
import org.la4j.Vector;

/**
 * The macro partition and its penalties, against a closed form. In uniform flow Method 2 has the
 * exact velocity, and its pressure solves (p_h, q) + Σ τ h |F| [p_h] [q] = (p, q) over the
 * stabilised faces F.
 */
class MacroPenaltyTest {
  private static final String ROW =
      """
      definitions: {c: 0.1, tau: 1}
      mesh: {type: box, min: [-2, 0], max: [2, 1], cells: [4, 1]}
      interfaces:
        wall: {geometry: {type: level-set, formula: x - c}, model: {type: prescribed-pressure, pressure: -c, resistance: 0}}
      boundaries: [{at: all, pressure: -x}]
      discretization: {stabilization: [ghost-velocity, {type: mixed-divergence, tau: tau}]}
      """;

  /**
   * The line x = c leaves of the square [0, 1]² a lower piece with the share c² of its cell, and an
   * upper one with 2c - c². The lower one joins the upper across the diagonal. The upper one, if it
   * has under a quarter, joins the whole cell on its left. The pieces on the right are large.
   */
  @ParameterizedTest
  @CsvSource({"0.1, 1, 1", "0.1, 0.01, 1", "0.13, 3, 1", "0.14, 3, 0", "0.3, 1, 0", "0.001, 1, 1"})
  void thePressureIsTheProjectionThatThePenaltiesDefine(double c, double tau, int upperIsSmall) {
    double[] areas = {0.5, c - c * c / 2, c * c / 2};
    Vector moments =
        Vector.fromArray(new double[] {1.0 / 6, c * c * c / 3 - c * c / 2, -c * c * c / 3});
    double side = upperIsSmall * tau;
    double diagonal = Math.sqrt(2) * tau;
    Vector expected =
        Matrix.from2DArray(
                new double[][] {
                  {areas[0] + side, -side, 0},
                  {-side, areas[1] + side + diagonal, -diagonal},
                  {0, -diagonal, areas[2] + diagonal}
                })
            .withSolver(LinearAlgebra.FORWARD_BACK_SUBSTITUTION)
            .solve(moments);

    Result result =
        Case.parse(ROW).set("definitions.c", "" + c).set("definitions.tau", "" + tau).run();
    assertThat(result.pressure(-0.2, 0.3)).isCloseTo(expected.get(0), within(1e-11));
    assertThat(result.pressure(c / 2, 0.8)).isCloseTo(expected.get(1), within(1e-11));
    assertThat(result.pressure(0.9 * c, 0.1 * c)).isCloseTo(expected.get(2), within(1e-11));
    assertThat(result.flow().sides().stream().filter(Side::isStabilized)).hasSize(1 + upperIsSmall);
  }
}
