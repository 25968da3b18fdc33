package cutfem.mesh.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cutfem.api.mesh.Mesh;
import cutfem.api.mesh.MeshSource;
import cutfem.api.plugin.Options;
import cutfem.testkit.MeshSourceContract;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoxMeshTest extends MeshSourceContract {
  @Override
  protected MeshSource source() {
    return new BoxMesh()
        .create(
            Options.defaults()
                .with(BoxMesh.MIN, List.of(0.0, 1.0, 2.0))
                .with(BoxMesh.MAX, List.of(1.0, 3.0, 5.0))
                .with(BoxMesh.CELLS, List.of(2.0, 3.0, 4.0)));
  }

  @Test
  void aBoxHasTheRightCountsAndSides() {
    Mesh mesh = source().mesh();
    assertThat(mesh.cellCount()).isEqualTo(6 * 24);
    assertThat(mesh.faceCount()).isEqualTo((4 * 6 * 24 + 4 * (6 + 8 + 12)) / 2);
    assertThat(IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::measure).sum())
        .isCloseTo(6, within(1e-13));
    assertThat(
            mesh.boundaries().stream()
                .map(side -> side.names().get(0) + " " + side.members().length))
        .containsExactly("xmin 24", "xmax 24", "ymin 16", "ymax 16", "zmin 12", "zmax 12");
  }
}
