package cutfem.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.InputException;
import cutfem.app.internal.input.CaseFile;
import cutfem.app.internal.input.CaseReader;
import cutfem.app.internal.result.Outcome;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Gmsh files from PETSc, scikit-fem, Nutils and GridapGmsh, and SPE10 (Christie and Blunt, 2001).
 */
@Tag(PublishedData.TAG)
class RealDataTest {
  private static CaseFile onMesh(String name) {
    return Cases.parse(
        "mesh: {type: gmsh, file: '" + PublishedData.file("gmsh/" + name + ".msh") + "'}");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          petsc__square, 42, 1, 8:4 9:4 10:4 11:4 7:42
          petsc__square_bin, 42, 1, 8:4 9:4 10:4 11:4 7:42
          petsc__square_bin_physnames, 242, 1, bottom:10 rightside:10 top:10 leftside:10 interior:242
          petsc__gmsh-3d-ascii-64, 364, 1, boundary:160 domain:364
          petsc__gmsh-3d-binary-64, 364, 1, boundary:160 domain:364
          petsc__gmsh-3d-binary-32, 364, 1, boundary:160 domain:364
          petsc__mesh-3d-box-innersphere_bin, 577, 1, 1:168 1:485 2:92
          scikit-fem__annulus, 98, 0.7352671039, exter:15 inter:7 all:98
          scikit-fem__internal, 274, 1, top:10 bottom:10 left:10 right:10 domain:274
          scikit-fem__oriented_squares, 266, 1, poly_box:16 background:250
          scikit-fem__tagged_gmsh4, 80, 0.55, all:80
          scikit-fem__cylinder_stokes, 293, 48.45047094, ''
          scikit-fem__quadratic_tri, 119, 0.7756657171, ''
          scikit-fem__quadratic_sphere_tet, 722, 0.5053970589, ''
          scikit-fem__box, 1105, 1, front:104 back:104 top:104 all:1105
          nutils__mesh2d_p2_v2, 138, 2, neumann:10 dirichlet:20 extra:10 left:68 right:70
          nutils__mesh3d_p1_v4, 1453, 2, neumann:136 dirichlet:268 extra:136 left:716 right:737
          GridapGmsh__t1, 774, 0.03, 2:40 My_surface:774
          """)
  void gmshFilesGiveTheirMeasuresAndUniformFlow(
      String name, int cells, double measure, String groups) {
    Mesh mesh = CaseReader.read(onMesh(name), Cases.PLUGINS, warning -> {}).problem().mesh();
    String exact =
        mesh.dimension() == 2
            ? "{pressure: -x - 2*y, velocity: [1, 2]}"
            : "{pressure: -x - 2*y + z, velocity: [1, 2, -1]}";
    Outcome outcome =
        Cases.run(
            onMesh(name), "regions.rock.exact=" + exact, "boundaries=[{at: all, pressure: exact}]");
    assertThat(mesh.cellCount()).isEqualTo(cells);
    assertThat(Cases.figure(outcome, "regions.rock.measure"))
        .isCloseTo(measure, within(1e-9 * measure));
    assertThat(Cases.figure(outcome, "errors.velocity_l2")).isLessThan(1e-10);
    assertThat(
            Stream.concat(mesh.boundaries().stream(), mesh.cellGroups().stream())
                .map(
                    group -> group.names().get(0).replace(' ', '_') + ":" + group.members().length))
        .containsAll(
            Pattern.compile(" ").splitAsStream(groups).filter(group -> !group.isEmpty()).toList());
  }

  @ParameterizedTest
  @CsvSource({"petsc__surfacesphere_bin, a surface in 3D", "petsc__hybrid_triquad, quadrilaterals"})
  void otherGmshFilesAreRefusedByName(String name, String cause) {
    CaseFile file = onMesh(name);
    assertThatThrownBy(() -> Cases.run(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "PERM_SPE10MODEL1.INC, keyword: PERMX, 100, 20, 2500, 50, x, 119.646",
    "PERM_SPE10MODEL1.INC, keyword: PERMX, 100, 20, 2500, 50, y, 2.85001",
    "layer_85.csv, column: kx_mD, 60, 220, 1200, 2200, x, 79.9992",
    "layer_85.csv, column: kx_mD, 60, 220, 1200, 2200, y, 96.8244"
  })
  void spe10EffectivePermeability(
      String name,
      String choice,
      int nx,
      int ny,
      double width,
      double height,
      String axis,
      double expected) {
    String grid =
        "min: [0, 0], max: [" + width + ", " + height + "], cells: [" + nx + ", " + ny + "]";
    CaseFile file =
        Cases.parse(
            "mesh: {type: box, " + grid + "}",
            "regions.rock.permeability={type: grid, file: '"
                + PublishedData.file("spe10/" + name)
                + "', "
                + choice
                + ", "
                + grid
                + "}",
            "boundaries=[{at: " + axis + "min, pressure: 1}, {at: " + axis + "max, pressure: 0}]");
    for (String solver : List.of("direct", "amg")) {
      Outcome outcome = Cases.run(file, "solver=" + solver);
      double effective =
          Cases.figure(outcome, "boundaries." + axis + "max.flux")
              * (axis.equals("x") ? width / height : height / width);
      assertThat(effective).isCloseTo(expected, within(1e-5 * expected));
      assertThat(outcome.solved().iterations()).isLessThan(150);
    }
  }
}
