package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnsembleTest {
  private static final Path CASE = Cases.EXAMPLES.resolve("uses/ensemble.yaml");

  @TempDir Path folder;

  private Fem study(String out, String... more) {
    return Fem.call(
        Stream.concat(
                Stream.of(
                    "study",
                    CASE,
                    "--out",
                    folder.resolve(out),
                    "--set=study.samples=7",
                    "--set=mesh.cells=[6, 6]",
                    "--set=interfaces.joints.geometry.sets[0].count=8",
                    "--set=output.estimate=false"),
                Stream.of(more))
            .toArray());
  }

  private List<Map<String, String>> table(String file) throws IOException {
    List<String[]> lines =
        Files.readAllLines(folder.resolve(file)).stream()
            .map(line -> line.replaceAll("\"[^\"]*\"", "quoted").split(",", -1))
            .toList();
    return lines.stream()
        .skip(1)
        .map(
            line ->
                IntStream.range(0, line.length)
                    .filter(i -> !lines.get(0)[i].startsWith("seconds."))
                    .boxed()
                    .collect(Collectors.toMap(i -> lines.get(0)[i], i -> line[i])))
        .toList();
  }

  private Map<String, String> statistic(String out, String figure) throws IOException {
    return table(out + "/statistics.csv").stream()
        .filter(row -> row.get("figure").equals(figure))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void theStatisticsAreThoseOfTheRows() throws IOException {
    assertThat(study("a").out()).contains("boundaries.xmax.flux", "standard_error");
    double[] x =
        table("a/study.csv").stream()
            .mapToDouble(row -> Double.parseDouble(row.get("boundaries.xmax.flux")))
            .sorted()
            .toArray();
    double mean = Arrays.stream(x).sum() / 7;
    double deviation =
        Math.sqrt((Arrays.stream(x).map(value -> value * value).sum() - 7 * mean * mean) / 6);
    Map<String, String> row = statistic("a", "boundaries.xmax.flux");
    assertThat(x).hasSize(7).doesNotHaveDuplicates();
    assertThat(
            Stream.of("mean", "deviation", "standard_error", "p10", "p50", "p90")
                .mapToDouble(key -> Double.parseDouble(row.get(key)))
                .toArray())
        .containsExactly(
            new double[] {
              mean,
              deviation,
              deviation / Math.sqrt(7),
              0.4 * x[0] + 0.6 * x[1],
              x[3],
              0.6 * x[5] + 0.4 * x[6]
            },
            within(1e-10 * mean));
    assertThat(folder.resolve("a/report.html"))
        .content()
        .contains("An ensemble of 7 samples", "two standard errors");
  }

  @Test
  void aSampleDependsOnlyOnTheSeedAndItsNumber() throws IOException {
    study("a");
    study("b", "--set=study.samples=3", "--threads=1");
    study("c", "--set=study.seed=2");
    assertThat(table("a/study.csv"))
        .startsWith(table("b/study.csv").get(0))
        .containsAll(table("b/study.csv"))
        .doesNotContainAnyElementsOf(table("c/study.csv"));
    Map<String, String> row = table("a/study.csv").get(5);
    assertThat(
            Cases.figure(
                Cases.run(
                    Cases.example("uses/ensemble"),
                    "mesh.cells=[6, 6]",
                    "interfaces.joints.geometry.sets[0].count=8",
                    "interfaces.joints.geometry.seed="
                        + row.get("interfaces.joints.geometry.seed")),
                "boundaries.xmax.flux"))
        .isEqualTo(Double.parseDouble(row.get("boundaries.xmax.flux")));
  }

  @Test
  void shardsGiveTheRowsOfASingleRun() throws IOException {
    study("single");
    assertThat(study("shards", "--shard=1/2").out()).contains("3 rows");
    assertThat(folder.resolve("shards/study.csv")).doesNotExist();
    study("shards", "--set=viscosity=2").assertRefused("the shards of another case");
    study("shards", "--set=viscosity=2", "--shard=0/2").assertRefused("the shards of another case");
    assertThat(study("shards", "--shard=0/4").status()).isZero();
    assertThat(study("shards", "--shard=1/2").err()).contains("3 of 3 rows");
    assertThat(study("shards").err()).contains("2 of 7 rows missing", "sample 2, sample 6");
    assertThat(table("shards/study.csv")).isEqualTo(table("single/study.csv"));
    assertThat(folder.resolve("shards/statistics.csv"))
        .hasSameTextualContentAs(folder.resolve("single/statistics.csv"));
    assertThat(study("shards", "--set=viscosity=2").status()).isZero();
  }

  /** A fracture of over 50 m gets a negative aperture. */
  @Test
  void aFailedSampleIsCountedAndNamed() throws IOException {
    Fem fem =
        study(
            "a",
            "--set=interfaces.joints.model.aperture=1e-5*(50 - size)",
            "--set=study.samples=20");
    List<String> failed =
        table("a/study.csv").stream()
            .filter(row -> row.get("status").equals("failed"))
            .map(row -> "sample " + row.get("sample"))
            .toList();
    assertThat(failed).hasSizeBetween(1, 10);
    assertThat(fem.status()).isEqualTo(2);
    assertThat(fem.err()).contains(String.join(", ", failed));
    assertThat(statistic("a", "cells"))
        .containsEntry("failed", "" + failed.size())
        .containsEntry("samples", "" + (20 - failed.size()));
  }

  @Test
  void anyFigureIsGathered() throws IOException {
    study(
        "a",
        "--set=study.samples=2",
        "--set=upscale.blocks=[2, 1]",
        "--set=wells.W={at: [50, 50], radius: 5, pressure: 0}",
        "--set=transport={time: {end: 1, steps: 1}, initial: 1}",
        "--set=output.probes.p.points=[[5, 5]]",
        "--set=study.vary={viscosity: [1, 2]}");
    assertThat(table("a/statistics.csv"))
        .filteredOn(row -> row.get("viscosity").equals("2"))
        .extracting(row -> row.get("figure"))
        .contains(
            "permeability.0.1",
            "blocks.1.0.0",
            "wells.W.rate",
            "regions.rock.mass",
            "probes.p.0.pressure");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
   --shard=2/2 | I from 0 to N - 1
   --sbatch=--time=1 | without --slurm
   --slurm=0 | expected 1 to
   --set=interfaces={} | no plugin of the type random
   --set=study.samples=0 | study.samples
   --set=study={seed: 1} | a seed without samples
   """)
  void badInputIsNamed(String argument, String message) {
    study("a", argument).assertRefused(message);
  }
}
