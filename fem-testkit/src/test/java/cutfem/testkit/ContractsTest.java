package cutfem.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Each contract must fail on a plugin broken for it, and say why. */
class ContractsTest {
  @ParameterizedTest
  @CsvSource({
    "FlippedFaceSign, unisolvence, normal continuity",
    "MissingBubble, the commuting diagram, largest difference",
    "MissingBubble, polynomial reproduction, the interpolation rate",
    "SmallPressureSpace, outside the pressure space, polynomial reproduction",
    "WrongDerivative, derivatives match finite differences, derivative 2 of the velocity",
    "DependentSpan, not unisolvent, triangle",
    "LowDegree, exact to its stated degree, exponents",
    "NoSlivers, the part's measure, exact to its stated degree",
    "NoSlivers, the divergence theorem, E-7",
    "OneRoundOnly, holds a large cell, grid positions",
    "Lopsided, the form is symmetric, Entry",
    "SumForJump, zero on polynomials, relative value",
    "Idle, not zero on fields that jump, adds nothing",
    "WrongSign, has the sign, pressure against itself",
    "DiagonalOnly, the residual meets, a singular system is refused"
  })
  void aBrokenPluginFails(String plugin, String first, String second) {
    List<String> failures = failures(plugin);
    assertThat(String.join("\n", failures)).contains(first, second);
    assertThat(failures)
        .allSatisfy(
            message ->
                assertThat(message)
                    .contains(
                        "Broken invariant: ",
                        "Shrunk counterexample: [",
                        "Seed: " + Contract.SEED));
  }

  @Test
  void onlyTheBrokenInvariantFailsAndItsCellShrinks() {
    assertThat(failures("WrongDerivative"))
        .singleElement()
        .asString()
        .contains("triangle (0, 0) (1, 0) (0, 1)");
  }

  private static List<String> failures(String plugin) {
    List<String> messages = new ArrayList<>();
    TestExecutionListener listener =
        new TestExecutionListener() {
          @Override
          public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            result.getThrowable().ifPresent(failure -> messages.add(failure.getMessage()));
          }
        };
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(Broken.class.getName() + "$" + plugin))
                .configurationParameter("jqwik.database", "")
                .configurationParameter("jqwik.reporting.usejunitplatform", "true")
                .build(),
            listener);
    return messages;
  }
}
