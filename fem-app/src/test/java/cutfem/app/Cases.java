package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;

import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.plugins.PluginRegistry;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.result.Summary;
import cutfem.app.internal.run.Session;
import cutfem.app.internal.run.Simulation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** Runs cases for tests. Overrides are written as for {@code --set}. */
final class Cases {
  static final Path EXAMPLES = Path.of("..", "examples");
  static final PluginRegistry PLUGINS = PluginRegistry.of(List.of());
  static final Session SESSION = new Session(PLUGINS, warning -> {});

  private Cases() {}

  static CaseFile example(String name, String... overrides) {
    return with(CaseFile.read(EXAMPLES.resolve(name + ".yaml")), overrides);
  }

  static CaseFile parse(String yaml, String... overrides) {
    return with(CaseFile.parse(yaml, EXAMPLES), overrides);
  }

  static CaseFile with(CaseFile file, String... overrides) {
    CaseFile changed = file;
    for (String override : overrides) {
      int equals = override.indexOf('=');
      changed = changed.set(override.substring(0, equals), override.substring(equals + 1), "--set");
    }
    return changed;
  }

  static Outcome run(CaseFile file, String... overrides) {
    return Simulation.run(with(file, overrides), SESSION);
  }

  static List<String> warnings(CaseFile file, String... overrides) {
    List<String> warnings = new ArrayList<>();
    Simulation.run(with(file, overrides), new Session(PLUGINS, warnings::add));
    return warnings;
  }

  static double figure(Outcome outcome, String path) {
    return Objects.requireNonNull(Summary.numbers(Summary.of(outcome)).get(path), path);
  }

  static String cells(int dimension, int n) {
    return "mesh.cells=" + Collections.nCopies(dimension, n);
  }

  static String element(String type, int degree) {
    return "discretization.element={type: " + type + ", degree: " + degree + "}";
  }

  /** Takes the paper's method: 1, 2, or 0 for no stabilisation. */
  static String method(int method) {
    return "discretization.stabilization="
        + List.of("[]", "[ghost-velocity, ghost-pressure]", "[ghost-velocity, mixed-divergence]")
            .get(method);
  }

  static double rate(Outcome coarse, Outcome fine, String path) {
    double refinement =
        Math.pow(figure(fine, "cells") / figure(coarse, "cells"), 1.0 / fine.domain().dimension());
    return Math.log(figure(coarse, path) / figure(fine, path)) / Math.log(refinement);
  }

  static void assertConservative(Outcome outcome, double tolerance) {
    assertThat(figure(outcome, "conservation.imbalance")).isLessThan(tolerance);
    assertThat(figure(outcome, "conservation.flux_jump")).isLessThan(tolerance);
  }

  static void assertExact(Outcome outcome, double tolerance) {
    assertThat(figure(outcome, "errors.pressure_l2")).isLessThan(tolerance);
    assertThat(figure(outcome, "errors.velocity_l2")).isLessThan(tolerance);
    assertConservative(outcome, 1e-8);
  }
}
