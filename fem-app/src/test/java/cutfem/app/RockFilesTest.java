package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cutfem.api.plugin.InputException;
import cutfem.app.internal.input.CaseFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Decks, gridded tables and Gmsh files. Along beds the flow is the mean of their permeabilities.
 */
class RockFilesTest {
  /** Three beds of two cells: 2 × (1 + 2), 2 × 7 and 2 × 5. */
  static final String DECK =
      """
      RUNSPEC
      TITLE
      PERMX of a test
      DIMENS
      2 3 1 /
      GRID
      RPTGRID
      PERMX
      /
      PERMY -- a comment /
      2*1 2*50 2*5 / more comment
      PORO
      6*0.2 /
      COPY
      'PERMY' PERMX /
      /
      BOX
      1 2 2 2 1 1 /
      PERMX
      7 7.0d0 /
      ENDBOX
      ADD
      PERMX 1.5 2* 1 1 /
      PERMX 0.5 /
      /
      MULTIPLY
      PERMX 2 /
      /
      PROPS
      INCLUDE
      'never-opened' /
      """;

  @TempDir Path folder;

  private CaseFile rock(String options, String text) throws IOException {
    Files.writeString(folder.resolve("data"), text);
    return CaseFile.parse(
        """
        mesh: {type: box, min: [0, 0], max: [1, 1], cells: [2, 3]}
        regions: {rock: {permeability: {file: data, min: [0, 0], max: [1, 1], cells: [2, 3], %s}}}
        boundaries: [{at: xmin, pressure: 1}, {at: xmax, pressure: 0}]
        output: {probes: {top: {points: [[0.3, 0.9]]}}}
        """
            .formatted(options),
        folder);
  }

  private CaseFile deck(String text) throws IOException {
    return rock("type: eclipse, keyword: PERMX", text.replace(';', '\n'));
  }

  private static double outflow(CaseFile file) {
    return Cases.figure(Cases.run(file), "boundaries.xmax.flux");
  }

  private static double atTheTop(CaseFile file, String... overrides) {
    return Cases.run(file, overrides).probes().get("top").get(0).velocity()[0];
  }

  @Test
  void editsActInOrderEachOnItsBoxOrTheLast() throws IOException {
    for (String text :
        List.of(
            DECK, DECK.toLowerCase(Locale.ROOT), DECK.replace("\n", "\r\n").replace(' ', '\t'))) {
      assertThat(outflow(deck(text))).isCloseTo(10, within(1e-9));
      assertThat(Cases.warnings(deck(text))).isEmpty();
    }
  }

  @Test
  void theFirstLayerIsTheTop() throws IOException {
    CaseFile file = deck("PERMX;2*100 2*10 2*1 /");
    String at = "regions.rock.permeability.";
    assertThat(atTheTop(file)).isCloseTo(1, within(1e-9));
    assertThat(atTheTop(file, at + "section=true")).isCloseTo(100, within(1e-9));
    String[] solid =
        Stream.of("mesh.", at)
            .flatMap(
                key ->
                    Stream.of(
                        key + "min=[0, 0, 0]", key + "max=[1, 1, 1]", key + "cells=[2, 1, 3]"))
            .toArray(String[]::new);
    CaseFile space =
        Cases.with(Cases.with(file, solid), "output.probes.top.points=[[0.3, 0.2, 0.9]]");
    assertThat(atTheTop(space)).isCloseTo(100, within(1e-9));
    assertThat(Cases.warnings(space, at + "type=grid"))
        .singleElement()
        .asString()
        .contains("type: eclipse");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ACTNUM;2*1 2*0 2*1 /;PERMX;2*2 2*-999 2*7 /",
        "PERMX;2*2 2*0 2*7 /",
        "PERMX;2*2 2*50 2*7 /;EQUALS;PORO 0 1 2 2 2 /;/"
      })
  void inactiveCellsCarryNoFlow(String text) throws IOException {
    assertThat(outflow(deck(text))).isCloseTo(3, within(1e-8));
  }

  @Test
  void includesStartFromTheMainFile() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("props")).resolve("a.inc"),
        "INCLUDE\n'props/b.inc' /\nMULTIPLY\nPERMX 2 /\n/");
    Files.writeString(folder.resolve("props/b.inc"), "PERMX\n6*4 /");
    assertThat(outflow(deck("INCLUDE;'props\\a.inc' /"))).isCloseTo(8, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MULTX;0 5*1 /",
        "NTG;6*0.5 /",
        "MULTIREG;PERMX 5 2 M /;/",
        "ZCORN;48*1 /",
        "DX;1 2 1 2 1 2 /",
        "NOVEL"
      })
  void aKeywordThatIsNotAppliedIsNamed(String text) throws IOException {
    assertThat(Cases.warnings(deck(text + ";PERMX;6*1 /")))
        .singleElement()
        .asString()
        .contains(text.replaceFirst(";.*", ""), "data:1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      PERMX;5*1 / | data:2: found 5 values
      PERMX;999999999*1 / | data:2: found more than 6
      PERMX;5*1 -1 / | -1 for PERMX in the active cell 2 3 1
      PERMX;6*1 | the end of the file
      MULTIPLY;PERMX 2 /;/ | no value for PERMX
      BOX;1 3 1 1 1 1 / | data:2: found '3' for i2
      DIMENS;2 1 3 / | section: true
      INCLUDE;data / | within itself
      INCLUDE;lost.inc / | lost.inc
      """)
  void aBadDeckIsRefusedAtItsFault(String text, String message) throws IOException {
    CaseFile file = deck(text);
    assertThatThrownBy(() -> Cases.run(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void positionsPlaceATablesValues() throws IOException {
    String rows = "x,y,k (mD)\n10,30,9\n10,20,2\n10,10,1\n20,30,9\n20,20,2\n20,10,1\n";
    CaseFile file = rock("type: grid, column: k", rows);
    assertThat(outflow(file)).isCloseTo(4, within(1e-9));
    assertThat(atTheTop(file)).isCloseTo(9, within(1e-9));
    assertThat(Cases.warnings(rock("type: grid, column: k", rows.replace("20,10", "20,20"))))
        .singleElement()
        .asString()
        .contains("order");
  }

  /** The unit square in two triangles, and a third on nodes of its own. */
  @ParameterizedTest
  @CsvSource({
    "0.2, 1, overlap",
    "1, 1, do not share their nodes",
    "1.01, 1, ''",
    "1.01, 0, Mesh.SaveAll"
  })
  void aGmshFilesLoosePartsAndEmptyGroupsAreNamed(double x, int tag, String warning)
      throws IOException {
    Files.writeString(
        folder.resolve("a.msh"),
        """
        $MeshFormat 2.2 0 8 $EndMeshFormat $PhysicalNames 1
        2 1 "rock"
        $EndPhysicalNames $Nodes 7
        1 0 0 0
        2 1 0 0
        3 1 1 0
        4 0 1 0
        5 X 0.3 0
        6 1.5 0.5 0
        7 X 0.6 0
        $EndNodes $Elements 3
        1 2 2 T 1 1 2 3
        2 2 2 T 1 1 3 4
        3 2 2 T 1 5 6 7
        $EndElements
        """
            .replace("X", Double.toString(x))
            .replace("T", Integer.toString(tag))
            .replace(" $", "\n$")
            .replaceAll("(Format|Names|Nodes|Elements) ", "$1\n"));
    assertThat(
            String.join(
                "", Cases.warnings(CaseFile.parse("mesh: {type: gmsh, file: a.msh}", folder))))
        .contains(warning)
        .matches(all -> all.isEmpty() == warning.isEmpty());
  }
}
