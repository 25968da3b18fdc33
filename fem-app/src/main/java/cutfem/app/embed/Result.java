package cutfem.app.embed;

import cutfem.api.flow.Flow;
import cutfem.api.flow.Sample;
import cutfem.api.plugin.Numbers;
import cutfem.api.plugin.Words;
import cutfem.app.internal.output.RunFiles;
import cutfem.app.internal.result.Outcome;
import cutfem.app.internal.result.Summary;
import cutfem.app.internal.run.Threads;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A solved case. */
public final class Result {
  private final Outcome outcome;
  private final List<String> warnings;
  private final int threads;
  private final RunFiles files;

  Result(RunFiles files, List<String> warnings, int threads) {
    this.files = files;
    this.outcome = files.outcome();
    this.warnings = warnings;
    this.threads = threads;
  }

  /**
   * Returns a number of summary.json by its dotted path, such as {@code errors.pressure_l2}.
   *
   * @throws IllegalArgumentException if the summary has no such number
   */
  public double figure(String path) {
    Map<String, Double> figures = Summary.numbers(Summary.of(outcome));
    if (figures.containsKey(path)) {
      return figures.get(path);
    }
    throw new IllegalArgumentException(
        "found no number at "
            + Words.quote(path)
            + ", expected "
            + Words.oneOf(figures.keySet(), path));
  }

  /** Returns the text of summary.json. */
  public String summary() {
    return Summary.of(outcome).document();
  }

  /** Returns the warnings that the command line would print. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Returns the pressure at a point of the rock; on an interface, that of either side.
   *
   * @throws IllegalArgumentException if the point is not in the mesh
   */
  public double pressure(double... point) {
    return sample(point).pressure();
  }

  /**
   * Returns the Darcy velocity at a point of the rock; on an interface, that of either side.
   *
   * @throws IllegalArgumentException if the point is not in the mesh
   */
  public double[] velocity(double... point) {
    return sample(point).velocity();
  }

  private Sample sample(double[] point) {
    Sample sample = flow().sample(Collections.singletonList(point)).get(0);
    if (Double.isNaN(sample.pressure())) {
      throw new IllegalArgumentException(Numbers.point(point) + " is not a point of the mesh");
    }
    return sample;
  }

  /**
   * Returns the solved flow: its pieces, the fluxes through sides and boundaries, and the
   * fractures' values.
   */
  public Flow flow() {
    return outcome.flow();
  }

  /** Returns the samples of each of the case's probes, by name. */
  public Map<String, List<Sample>> probes() {
    return outcome.probes();
  }

  /** Writes the result files that the case asks for, and returns their paths. */
  public List<Path> write(Path folder) {
    return Threads.using(threads, () -> files.write(folder, warnings::add));
  }
}
