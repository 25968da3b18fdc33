package cutfem.api.stabilization;

import java.util.BitSet;

/** Extension point: which faces are stabilised, chosen by {@code discretization.partitioner}. */
@FunctionalInterface
public interface Partitioner {
  /**
   * Returns the faces to stabilise. The cells that they connect form a macro-element, and each
   * macro-element must hold a large cell if its part of the active mesh has one.
   */
  BitSet stabilizedFaces(ActiveMesh mesh);
}
