package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import cutfem.api.solver.LinearSolver;
import cutfem.app.embed.Case;
import cutfem.app.embed.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What users stored or compiled with a release still opens and runs; see releases/README.md. */
class ReleasedFilesTest {
  private static final Path RELEASES = Path.of("..", "releases");
  private static final Path FIRST = RELEASES.resolve("8fb8d81");

  private static final Path SECOND = RELEASES.resolve("4cb4ba9");

  @TempDir Path folder;

  private static List<Path> filesBelow(Path root, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .filter(file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
          .sorted()
          .toList();
    }
  }

  static List<Path> namesOfResults() throws IOException {
    return filesBelow(RELEASES, ".names");
  }

  @ParameterizedTest
  @MethodSource("namesOfResults")
  void aReleasedCaseRunsAndItsResultsKeepTheirNames(Path names) throws IOException {
    String command = names.endsWith("upscale.names") ? "upscale" : "run";
    Fem fem = Fem.call(command, names.toString().replace(".names", ".yaml"), "--out", folder);
    assertThat(fem.status()).as(fem.err()).isZero();
    for (String line : Files.readAllLines(names)) {
      List<String> words = List.of(line.split("\t"));
      assertThat(namesIn(folder.resolve(words.get(0))))
          .as(words.get(0))
          .containsAll(words.subList(1, words.size()));
    }
  }

  private static List<String> namesIn(Path file) throws IOException {
    String text = Files.readString(file);
    return switch (file.toString().replaceFirst(".*\\.", "")) {
      case "json" -> paths(text);
      case "csv" -> List.of(text.lines().findFirst().orElseThrow().split(","));
      default ->
          Pattern.compile("Name=\"([^\"]*)\"")
              .matcher(text)
              .results()
              .map(n -> n.group(1))
              .toList();
    };
  }

  /** Returns the dotted path of each key, without the indices of lists. */
  private static List<String> paths(String json) throws IOException {
    List<String> paths = new ArrayList<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      while (parser.nextToken() != null) {
        Deque<String> keys = new ArrayDeque<>();
        for (JsonStreamContext at = parser.getParsingContext(); at != null; at = at.getParent()) {
          if (at.hasCurrentName()) {
            keys.push(at.getCurrentName());
          }
        }
        if (parser.currentToken() == JsonToken.FIELD_NAME) {
          paths.add(String.join(".", keys));
        }
      }
    }
    return paths;
  }

  @Test
  void aReleasedStudyResumesAndNewRowsKeepItsColumns() throws IOException {
    Path stored = FIRST.resolve("study/folder");
    for (Path file : filesBelow(stored, "")) {
      Path copy = folder.resolve(stored.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
    assertThat(Fem.call("study", FIRST.resolve("study/case.yaml"), "--out", folder).err())
        .contains("4 of 4 rows");
    assertThat(folder.resolve("study.csv")).hasSameTextualContentAs(stored.resolve("study.csv"));
    for (Path row : filesBelow(folder, ".json")) {
      Files.delete(row);
    }
    Fem fem = Fem.call("study", FIRST.resolve("study/case.yaml"), "--out", folder);
    assertThat(fem.status()).as(fem.err()).isZero();
    assertThat(namesIn(folder.resolve("study.csv")))
        .containsSubsequence(namesIn(stored.resolve("study.csv")));
    assertThat(Files.readAllLines(folder.resolve("study.csv"))).hasSize(5);
  }

  @Test
  void aReleasedEnsembleKeepsItsSeedsAndColumns() throws IOException {
    Path stored = SECOND.resolve("study/folder");
    Fem fem = Fem.call("study", SECOND.resolve("study/case.yaml"), "--out", folder);
    assertThat(fem.status()).as(fem.err()).isZero();
    for (String table : List.of("study.csv", "statistics.csv")) {
      assertThat(namesIn(folder.resolve(table)))
          .containsSubsequence(namesIn(stored.resolve(table)));
    }
    assertThat(seeds(folder.resolve("study.csv")))
        .hasSize(3)
        .isEqualTo(seeds(stored.resolve("study.csv")));
  }

  private static List<String> seeds(Path table) throws IOException {
    int column = namesIn(table).indexOf("interfaces.joints.geometry.seed");
    return Files.readAllLines(table).stream()
        .skip(1)
        .map(row -> row.split(",", -1)[column])
        .toList();
  }

  /** What enters at xmin passes the plane on its way to the drain. */
  @Test
  void aReleasedPenaltyAndAnalysisRun() {
    Result result =
        Case.parse(
                """
          mesh: {type: box, min: [0, 0], max: [1, 1], cells: [8, 8]}
          interfaces:
            drain:
              geometry: {type: level-set, formula: x + 0.1*y - 0.8}
              model: {type: prescribed-pressure, pressure: 0, resistance: 1}
          boundaries: [{at: xmin, flux: -2}]
          discretization: {stabilization: [patch, mixed-divergence]}
          analyses: {gate: {type: plane-flux, point: [0.3, 0], normal: [1, 0]}}
          """)
            .withPlugins(SECOND.resolve("plugins"))
            .run();
    assertThat(result.figure("analyses.gate.rock_flux")).isCloseTo(2, within(1e-10));
    assertThat(result.warnings()).isEmpty();
  }

  /** BDFM_2 x Q_1 holds a linear pressure exactly. */
  @Test
  void aPluginCompiledAgainstTheReleaseRuns() {
    Result result =
        Case.empty()
            .set("mesh", "{type: box, min: [0, 0], max: [1, 1], cells: [3, 3]}")
            .set("boundaries", "[{at: all, pressure: x + 2*y}]")
            .set("discretization.element", "bdfm")
            .withPlugins(FIRST.resolve("plugins"))
            .run();
    assertThat(result.pressure(0.4, 0.1)).isCloseTo(0.6, within(1e-12));
    assertThat(result.warnings()).isEmpty();
  }

  /**
   * The comparison of APIs cannot tell whether an interface's new supertype asks more of plugins.
   */
  @Test
  void aReleasedInverseStillNeedsOnlyItsSolve() {
    try (LinearSolver.Inverse inverse = b -> new LinearSolver.Answer(b, "identity", 0, 0)) {
      assertThat(inverse.solveRoughly(new double[] {2}, 0.1).values()).containsExactly(2);
    }
  }
}
