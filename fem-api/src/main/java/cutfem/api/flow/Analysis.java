package cutfem.api.flow;

import cutfem.api.mesh.Mesh;
import cutfem.api.plugin.InputException;

/** Extension point: results of its own from the solved flow, chosen by {@code analyses.<name>}. */
@FunctionalInterface
public interface Analysis {
  /**
   * Reads the flow, and adds what it finds.
   *
   * @throws InputException if the case does not suit this analysis
   */
  void analyse(Flow flow, Findings findings);

  /**
   * Checks the analysis against the mesh before anything is solved.
   *
   * @throws InputException if they do not fit
   */
  default void check(Mesh mesh) {}
}
