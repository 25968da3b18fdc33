package cutfem.api.mesh;

import cutfem.api.plugin.InputException;
import java.util.Optional;

/** Extension point: the background mesh, chosen by {@code mesh}. */
@FunctionalInterface
public interface MeshSource {
  /**
   * Builds or reads the mesh.
   *
   * @throws InputException if it cannot be used
   */
  Mesh mesh();

  /**
   * Returns the mesh's size if it is known beforehand, so that a run that cannot fit stops early.
   */
  default Optional<Size> size() {
    return Optional.empty();
  }

  /**
   * The size of a mesh that is not yet built.
   *
   * @param dimension 2 or 3
   * @param cells the number of triangles or tetrahedra
   */
  record Size(int dimension, double cells) {}
}
