package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cutfem.api.plugin.InputException;
import cutfem.app.embed.AssembledSystem;
import cutfem.app.embed.Case;
import cutfem.app.embed.Result;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.la4j.LinearAlgebra;
import org.la4j.Matrix;
import org.la4j.Vector;

class EmbeddingTest {
  private static final Case CHANNEL =
      Case.empty()
          .set("mesh", "{type: box, min: [0, 0], max: [2, 1], cells: [4, 3]}")
          .set("regions.rock.permeability", "3")
          .set("boundaries", "[{at: [xmin, xmax], pressure: 5 - x}]");

  @Test
  void aBuiltCaseRunsAndIsEvaluated(@TempDir Path folder) {
    Result result = CHANNEL.set("discretization.element.degree", "1").withThreads(1).run();
    assertThat(result.pressure(0.3, 0.9)).isCloseTo(4.7, within(1e-12));
    assertThat(result.velocity(2, 1)).containsExactly(new double[] {3, 0}, within(1e-12));
    assertThat(result.figure("boundaries.xmax.flux")).isCloseTo(3, within(1e-12));
    assertThat(result.write(folder)).contains(folder.resolve("summary.json"));
    assertThatThrownBy(() -> result.pressure(3, 0)).hasMessageContaining("(3, 0)");
    assertThatThrownBy(() -> result.figure("cell")).hasMessageContaining("did you mean 'cells'");
    assertThatThrownBy(() -> CHANNEL.set("viscosity", "-1").run())
        .isInstanceOf(InputException.class);
  }

  @Test
  void theAssembledSystemGivesTheCellMeansOfThePressure() {
    AssembledSystem system = CHANNEL.assemble();
    Matrix matrix = system.matrix();
    assertThat(matrix).isEqualTo(matrix.transpose());
    Vector x =
        matrix
            .toDenseMatrix()
            .withSolver(LinearAlgebra.FORWARD_BACK_SUBSTITUTION)
            .solve(system.rightHandSide());
    // Each pressure function is 1 / sqrt(|T|), and 5 - x has the integral 8.
    assertThat(x.sliceRight(system.velocityCount()).sum() * Math.sqrt(2.0 / 24))
        .isCloseTo(8, within(1e-10));
  }

  @Test
  void la4jAgreesWithTheDirectSolver() {
    Case circle = Case.load(Cases.EXAMPLES.resolve("circle.yaml")).set("mesh.cells", "[9, 9]");
    assertThat(circle.set("solver", "la4j").run().pressure(0.4, 0.45))
        .isCloseTo(circle.run().pressure(0.4, 0.45), within(1e-11));
    assertThatThrownBy(() -> circle.set("solver", "la4j").set("mesh.cells", "[40, 40]").run())
        .hasMessageContaining("solver: found a system of");
  }

  @Test
  void aCaseIsWrittenBackWithItsFilesAndItsText(@TempDir Path folder) {

    Case layers =
        Case.load(Cases.EXAMPLES.resolve("layers.yaml"))
            .set("viscosity", "2")
            .set(
                "output.probes",
                "{'null': {points: [[1, 1]]}, '... a: #b \"c\" é': {points: [[1, 1]]}}");
    Result result = layers.run();
    layers.save(folder.resolve("deep/er/copy.yaml"));
    for (Case copy :
        List.of(Case.parse(layers.toYaml()), Case.load(folder.resolve("deep/er/copy.yaml")))) {
      assertThat(copy.toYaml()).isEqualTo(layers.toYaml());
      assertThat(copy.run().probes().keySet()).isEqualTo(result.probes().keySet());
      assertThat(copy.run().figure("conservation.throughput"))
          .isEqualTo(result.figure("conservation.throughput"));
    }
  }
}
