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
   * Returns the grid of a mesh that can be built in parts, as a run over several processes needs.
   */
  default Optional<Structured> structured() {
    return Optional.empty();
  }

  /** A mesh of a box whose cells lie within those of a grid. */
  interface Structured {
    /** Returns, for each axis, the ascending coordinates of the grid's planes. */
    double[][] planes();

    /**
     * Builds the mesh on other planes. On a run of its own planes, vertices and cells keep their
     * order. The faces on the whole box's boundary have their names, and no others have any.
     */
    Mesh on(double[][] planes);
  }

  /**
   * The size of a mesh that is not yet built.
   *
   * @param dimension 2 or 3
   * @param cells the number of triangles or tetrahedra
   */
  record Size(int dimension, double cells) {}
}
