package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.study.Study;
import cutfem.app.internal.studyfiles.StudyFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
  private static final Path CIRCLE = Cases.EXAMPLES.resolve("circle.yaml");
  private static final String STUDY =
      "study={variants: {'=low': {}, high: {discretization.element.degree: 1}}, vary: {mesh.cells: [[16, 16], [32, 32]]}}";

  @TempDir Path folder;

  private Fem study(String... overrides) {
    List<Object> arguments = new ArrayList<>(List.of("study", CIRCLE, "--out", folder));
    Stream.of(overrides).forEach(override -> arguments.addAll(List.of("--set", override)));
    return Fem.call(arguments.toArray());
  }

  private List<String> column(String name) throws IOException {
    List<List<String>> lines =
        Files.readAllLines(folder.resolve("study.csv")).stream()
            .map(line -> List.of(line.replaceAll("\"[^\"]*\"", "quoted").split(",", -1)))
            .toList();
    return lines.stream().skip(1).map(line -> line.get(lines.get(0).indexOf(name))).toList();
  }

  @Test
  void variantsConvergeAtTheirOwnRates() throws IOException {
    Fem fem = study(STUDY);
    assertThat(fem.status()).isZero();
    assertThat(fem.out()).contains("variant", "rate", "[32, 32]");
    assertThat(column("variant")).containsExactly("'=low", "'=low", "high", "high");
    List<String> rates = column("rates.pressure_l2");
    assertThat(rates.get(0) + rates.get(2)).isEmpty();
    assertThat(Double.parseDouble(rates.get(1))).isCloseTo(1, within(0.1));
    assertThat(Double.parseDouble(rates.get(3))).isCloseTo(2, within(0.15));
  }

  @Test
  void aFailedRunIsAMarkedRow() throws IOException {
    Fem fem = study("study.vary={mesh.cells: [[8, 8], [0, 8], [16, 16]]}");
    fem.assertRefused("mesh.cells[1][0]: found 0");
    assertThat(fem.out()).contains("FAILED", "1 of 3 runs failed");
    assertThat(column("status")).containsExactly("ok", "failed", "ok");
    assertThat(column("rates.pressure_l2").get(2)).isNotEmpty();
  }

  @Test
  void anInterruptedStudyResumesUnlessTheCaseHasChanged() throws IOException {
    CaseFile file = Cases.example("circle", STUDY);
    Study.Progress interruption =
        (run, count) -> {
          if (run == 3) {
            throw new IllegalStateException("interrupted");
          }
        };
    assertThatThrownBy(
            () ->
                new Study(file, Cases.SESSION, folder)
                    .run(new StudyFiles(file, folder, warning -> {}), interruption))
        .hasMessage("interrupted");
    List<String> times = column("seconds.total");
    assertThat(times).hasSize(3);
    assertThat(study(STUDY).err()).contains("3 of 4 rows");
    assertThat(column("seconds.total")).hasSize(4).startsWith(times.toArray(String[]::new));
    List<String> errors = column("errors.pressure_l2");
    assertThat(study(STUDY, "definitions.R=0.3").err()).isEmpty();
    assertThat(column("errors.pressure_l2")).doesNotContainAnyElementsOf(errors);
    assertThat(folder.resolve("rows").toFile().list()).hasSize(4);
  }

  @Test
  void aBrokenCaseKeepsTheEarlierStudy() throws IOException {
    study(STUDY);
    String earlier = Files.readString(folder.resolve("study.csv"));
    study(STUDY, "viscosity=-1").assertRefused("viscosity");
    study("study.vary={mesh.cells: []}").assertRefused("at least one value");
    study().assertRefused("no key 'study'");
    assertThat(folder.resolve("study.csv")).hasContent(earlier);
  }
}
