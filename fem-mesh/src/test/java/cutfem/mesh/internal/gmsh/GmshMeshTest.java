package cutfem.mesh.internal.gmsh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.InputException;
import cutfem.api.plugin.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GmshMeshTest {
  private static final String SQUARE =
      """
      $MeshFormat
      2.2 0 8
      $EndMeshFormat
      $PhysicalNames
      2
      1 5 "left side"
      2 6 "rock"
      $EndPhysicalNames
      $Nodes
      5
      40 0 0 7
      3 2 0 7
      900 2 1 7
      11 0 1 7
      12 9 9 9
      $EndNodes
      $Elements
      5
      1 1 2 5 1 11 40
      2 1 2 8 1 40 900
      3 2 2 6 1 40 3 900
      4 2 2 6 1 40 11 900
      5 2 2 7 1 40 11 900
      $EndElements
      """;

  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();

  private Mesh read(Path file) {
    return new GmshMesh()
        .create(Options.defaults().with(GmshMesh.FILE, file).warningTo(warnings::add))
        .mesh();
  }

  private Mesh read(String text) throws IOException {
    return read(Files.writeString(folder.resolve("a.msh"), text));
  }

  private static List<String> describe(List<Mesh.Group> groups) {
    return groups.stream().map(group -> group.names() + " " + group.members().length).toList();
  }

  @Test
  void aCellInTwoGroupsIsOneCell() throws IOException {
    Mesh mesh = read(SQUARE);
    assertThat(List.of(mesh.dimension(), mesh.vertexCount(), mesh.cellCount()))
        .containsExactly(2, 4, 2);
    assertThat(describe(mesh.cellGroups())).containsExactly("[rock, 6] 2", "[7] 1");
    assertThat(describe(mesh.boundaries())).containsExactly("[left side, 5] 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2.2 0 8 | 4 0 8 | a.msh:2: found MSH version '4'",
        "$Nodes\\n5 | $Nodes\\n2000000000 | a.msh:10: found a count of 2000000000 nodes",
        "40 3 900 | 40 4 900 | a.msh:21: found an element with node 4",
        "3 2 2 6 1 40 3 900 | 3 3 2 6 1 40 3 900 11 | quadrilaterals",
        "900 2 1 7 | 900 2 1 8 | a surface in 3D",
        "900 2 1 7 | 900 1 0 7 | a flat cell",
        "$EndElements | '' | found the end of the file, expected $EndElements"
      })
  void faultsAreNamed(String good, String bad, String message) {
    assertThatThrownBy(() -> read(SQUARE.replace(good.translateEscapes(), bad.translateEscapes())))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  /** Gmsh 4.8.4 wrote these from blocks.geo: two unit cubes side by side. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2-text",
        "2-binary",
        "2-parametric",
        "4-text",
        "4-binary",
        "4-parametric",
        "4-partitioned",
        "4-quadratic"
      })
  void readsWhatGmshWrites(String form) {
    Mesh mesh = read(Path.of("src/test/resources/gmsh/blocks-" + form + ".msh"));
    assertThat(measures(mesh.cellGroups(), mesh::measure)).containsExactly("left 1.0", "both 2.0");
    assertThat(measures(mesh.boundaries(), face -> area(mesh, face)))
        .containsExactly("inlet 1.0", "9 2.0");
    assertThat(warnings).hasSize(form.equals("4-quadratic") ? 1 : 0);
  }

  private static Stream<String> measures(List<Mesh.Group> groups, IntToDoubleFunction measure) {
    return groups.stream()
        .map(
            group ->
                group.names().get(0)
                    + " "
                    + Math.round(1e9 * Arrays.stream(group.members()).mapToDouble(measure).sum())
                        / 1e9);
  }

  private static double area(Mesh mesh, int face) {
    return mesh.simplex(mesh.cell(face, 0)).faceMeasure(mesh.localFace(mesh.cell(face, 0), face));
  }
}
