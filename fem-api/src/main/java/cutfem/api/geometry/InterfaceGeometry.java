package cutfem.api.geometry;

import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.InputException;

/** Extension point: where an interface lies, chosen by {@code interfaces.<name>.geometry}. */
@FunctionalInterface
public interface InterfaceGeometry {
  /**
   * Describes the interface for this mesh.
   *
   * @throws InputException if it does not suit the mesh
   */
  Shape shape(Mesh mesh);
}
