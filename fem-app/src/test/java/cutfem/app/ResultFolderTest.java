package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a run may replace or remove. */
class ResultFolderTest {
  private static final String CASE =
      """
      mesh: {type: box, min: [0, 0], max: [1, 1], cells: [3, 3]}
      boundaries: [{at: all, pressure: x}]
      """;

  @TempDir Path folder;

  private Fem run(String command, String more) throws IOException {
    return Fem.call(
        command, Files.writeString(folder.resolve("a.yaml"), CASE + more), "--out", folder);
  }

  @ParameterizedTest
  @CsvSource({"run, faults", "study, study"})
  void noResultReplacesAnInput(String command, String name) throws IOException {
    Path input = Files.writeString(folder.resolve(name + ".csv"), "0,0.5,1,0.5");
    Fem fem =
        run(
            command,
            "interfaces: {f: {geometry: {type: segments, file: "
                + name
                + ".csv}, model: contact}}\noutput: {probes: {faults: {points: [[0.2, 0.2]]}}}\nstudy: {vary: {viscosity: [1]}}");
    assertThat(fem.err()).contains(name + ".csv: found an input");
    assertThat(fem.status()).isEqualTo(2);
    assertThat(input).hasContent("0,0.5,1,0.5");
  }

  @Test
  void aRunRemovesTheLastOnesFilesButNotTheUsers() throws IOException {
    run(
        "run",
        "interfaces: {f: {geometry: {type: level-set, formula: x - 0.4}, model: contact}}\noutput: {matrix: true, probes: {old: {points: [[0.2, 0.2]]}, edited: {points: [[0.2, 0.2]]}}}");
    Files.writeString(folder.resolve("edited.csv"), "mine now");
    Files.writeString(folder.resolve("notes.csv"), "mine");
    assertThat(run("run", "").err()).contains("still holds edited.csv,");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "a.yaml",
            "edited.csv",
            "notes.csv",
            "solution.vtu",
            "report.html",
            "summary.json",
            ".fem-results");
  }

  @Test
  void aStudyNoticesThatAnIncludedFileChanged() throws IOException {
    String study =
        "regions: {rock: {permeability: {type: eclipse, file: deck, keyword: PERMX, min: [0, 0], max: [1, 1], cells: [1, 1]}}}\nstudy: {vary: {viscosity: [1]}}";
    Files.writeString(folder.resolve("deck"), "INCLUDE\n'k.inc' /");
    Files.writeString(folder.resolve("k.inc"), "PERMX\n1 /");
    run("study", study);
    assertThat(run("study", study).err()).contains("resuming");
    Files.writeString(folder.resolve("k.inc"), "PERMX\n2 /");
    assertThat(run("study", study).err()).doesNotContain("resuming");
  }
}
